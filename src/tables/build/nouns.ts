// The words for what a table holds.
import type { Context } from "../../analysis/context";
import type { Arm, Chain } from "../../chains/chain";
import { LINKS, type Phrase } from "../../code/names/verbs";
import { isVague, keyWords, wordsOf, type Words } from "../../code/names/words";
import { lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { isAssignment, withParentheses } from "../../syntax/nodes";
import type { Dispatch, TypeChoices } from "../plan";
import { nounOfFunction, phraseOfFunction } from "./function-words";
import type { Noun } from "./parts";
import { FILLER, VAGUE_KEY, wordsOfKey, wordsOfType } from "./subject-words";

const MEDIA_TYPE = /^(application|audio|font|image|text|video)\/[\w.+-]+$/;
const WORDS_OF_SENTENCE = 5;
const MAX_WORDS_OF_TYPE = 3;

function areSentences(values: readonly (ts.Expression | undefined)[]): boolean {
  const sentences = values.filter(
    (value) =>
      value &&
      ts.isStringLiteralLike(value) &&
      /^\p{Lu}/u.test(value.text) &&
      value.text.split(" ").length >= WORDS_OF_SENTENCE,
  );
  return sentences.length * 2 > values.length;
}

const JOINS_CLASSES = /^(cn|cx|clsx|class[nN]ames|twMerge|twJoin)$/;

/** Whether it is a part of a `className`, in a template or in a call that joins such parts. */
function isAmongClasses(holder: ts.Node): boolean {
  if (ts.isCallExpression(holder)) return JOINS_CLASSES.test(holder.expression.getText());
  if (!ts.isTemplateSpan(holder)) return false;
  const user = holder.parent.parent;
  return ts.isJsxExpression(user)
    ? ts.isJsxAttribute(user.parent) && /^class(Name)?$/.test(user.parent.name.getText())
    : isAmongClasses(user);
}

/** The name that a ternary's value is given: a variable, a property, the CSS property before it, or `label` in an element. */
function nameOfTernary({ node, branches }: Chain): string | undefined {
  if (!ts.isConditionalExpression(node)) return undefined;
  const passesOn = (each: ts.Node): boolean =>
    ts.isConditionalExpression(each) ||
    ts.isParenthesizedExpression(each) ||
    ts.isJsxExpression(each) ||
    (ts.isArrowFunction(each) && ts.isTemplateSpan(each.parent));
  const holder = ts.findAncestor(node, (each) => !passesOn(each));
  if (!holder) return undefined;
  if (isAmongClasses(holder)) return "className";
  if (ts.isJsxElement(holder) || ts.isJsxFragment(holder)) {
    const isText = ({ expression }: Arm): boolean =>
      !!expression && ts.isStringLiteralLike(expression);
    if (areSentences(branches.map(({ expression }) => expression))) return "message";
    return branches.every(isText) ? "label" : undefined;
  }
  if (ts.isBinaryExpression(holder))
    return isAssignment(holder) ? lastName(holder.left) : undefined;
  if (ts.isTemplateSpan(holder))
    return /([\w-]+):\s*\$\{$/.exec(
      holder.getSourceFile().text.slice(Math.max(0, holder.pos - 60), holder.pos),
    )?.[1];
  const { name } = holder as ts.NamedDeclaration;
  const isText = name && (ts.isIdentifier(name) || ts.isStringLiteral(name));
  return isText && !ts.isFunctionLike(holder) ? name.text : undefined;
}

/** Whether it fills one of several slots in a template. */
function isAmongSlots({ node }: Chain): boolean {
  const slot = withParentheses(node).parent;
  return ts.isTemplateSpan(slot) && slot.parent.templateSpans.length > 1;
}

/** `Icon` for `TextIcon`, `ImageIcon` and `laserIcon`. */
function sharedSuffix(values: readonly ts.Expression[]): Words {
  const names = values.map((value) =>
    wordsOf(lastName(ts.isNewExpression(value) ? value.expression : value)),
  );
  const last = names[0]?.at(-1);
  // The 50 of `RED_50` and `BLUE_50` names nothing.
  return last &&
    !/^\d/.test(last) &&
    names.every((words) => words.length > 1 && words.at(-1) === last)
    ? [last]
    : [];
}

export interface Clues {
  /** The variable, property or parameter that the values go to. */
  destination?: string;
  type?: TypeChoices;
  values: readonly ts.Expression[];
  /** The values are what the function around the chain gives, and not a part of that. */
  isResult: boolean;
}

/** All that may say what a chain's values are. */
interface Evidence extends Clues {
  /** The words of the subject, and those that the table's name has for it. */
  subject: Words;
  ownKey: Words;
  key: Words;
  phrase: Phrase;
  ofFunction: Noun;
  /** The words of where the values go, of their type, and at the end of their names. */
  own: readonly [destination: Words, type: Words, suffix: Words];
  /** The values are of the key's own type, whose name then does not tell the two apart. */
  hasKeysType: boolean;
  isInSlot: boolean;
}

function saysMore(words: Words, { key }: Evidence): boolean {
  return words.join("").length > 1 && !words.every((word) => key.includes(word));
}

function areAll({ values }: Evidence, pattern: RegExp): boolean {
  return (
    values.length > 0 &&
    values.every((value) => ts.isStringLiteralLike(value) && pattern.test(value.text))
  );
}

/** `formatPlan` gives the label of a plan, and not a plan. */
function fromLabelling(evidence: Evidence): Noun | undefined {
  const { phrase, isResult, subject } = evidence;
  const key = phrase.object.filter((word) => !FILLER.test(word));
  const isLabelling =
    isResult &&
    /^(format|humanize)$/.test(phrase.verb ?? "") &&
    areAll(evidence, /^\p{Lu}/u) &&
    key.length > 0 &&
    (VAGUE_KEY.test(subject.join()) || subject.join() === "mode") &&
    !key.some((word) => LINKS.has(word) || /^(to|label|name|text|title)$/.test(word));
  return isLabelling ? { words: ["label"], key } : undefined;
}

/** Beside such texts, "type" alone could be any. */
function fromMediaTypes(evidence: Evidence): Noun | undefined {
  const said = [...evidence.own.flat(), ...evidence.ofFunction.words];
  const isUnsaid = said.every((word) => word === "type");
  return isUnsaid && areAll(evidence, MEDIA_TYPE) ? { words: ["mime", "type"] } : undefined;
}

function fromOwnNames(evidence: Evidence): Noun | undefined {
  const { own, ofFunction, isResult, hasKeysType, subject, ownKey } = evidence;
  // A `Schema` is not the key's `SchemaFormat`.
  const isOtherThing = (words: Words): boolean =>
    words.length > 0 && ![subject.at(-1), ownKey.at(-1)].includes(words.at(-1));
  const words = own.find((each) =>
    each === own[1]
      ? !hasKeysType && (saysMore(each, evidence) || isOtherThing(each))
      : saysMore(each, evidence),
  );
  if (!words) return undefined;
  // `fieldConstructor` says more than its type `Constructor`.
  const isRefined =
    isResult &&
    words !== own[0] &&
    ofFunction.words.length === 2 &&
    ofFunction.words[1] === words.join();
  // So does `toGrpcRate`, beside the type `TrafficRate`.
  const isNarrower =
    isResult &&
    words === own[1] &&
    ofFunction.words.length > 1 &&
    ofFunction.words.at(-1) === words.at(-1) &&
    evidence.phrase.object.length === ofFunction.words.length &&
    evidence.key.includes(words.at(-1) ?? "");
  // `toSummaryType` says enough of a `DeviceIntegrityStatusSummaryType`.
  const isEnough =
    isResult &&
    words === own[1] &&
    words.length > MAX_WORDS_OF_TYPE &&
    ofFunction.words.length > 1 &&
    words.at(-1) === ofFunction.words.at(-1) &&
    ofFunction.words.every((word) => words.includes(word));
  return { words: isRefined || isNarrower || isEnough ? ofFunction.words : words };
}

/** `hash` is not the key `parentHash`, though each of its words is in that. */
function fromShorterDestination({ own: [words], subject, ownKey }: Evidence): Noun | undefined {
  const isOther = subject.length > words.length && !ownKey.join().startsWith(words.join());
  return isOther ? { words } : undefined;
}

function fromFunction(evidence: Evidence): Noun | undefined {
  const { ofFunction, isResult } = evidence;
  const says = saysMore(ofFunction.words, evidence) && !isVague(ofFunction.words.join(""));
  return isResult && says ? ofFunction : undefined;
}

/** `logger` picks a `Logger`. */
function fromKey({ own }: Evidence): Noun | undefined {
  const words = own.find((each) => each.length > 0);
  return words && { words, isAboutKey: true };
}

/** "IMAP" may stand among labels, but "GET" and "POST" are none. */
export function areLabels(values: readonly ts.Expression[]): boolean {
  const texts = values.map((value) => (ts.isStringLiteralLike(value) ? value.text : ""));
  const words = texts.filter((text) => /^(\p{Lu}\p{Ll}|\d+ \p{L})/u.test(text));
  return texts.every((text) => /^(\p{Lu}|\d+ )/u.test(text)) && words.length * 2 > texts.length;
}

/** `statusToString` and `kindStr` only say that the values are texts. */
function forString(noun: Noun, { values, key }: Evidence): Noun {
  if (!/^(as,)?(str|string)$/.test(noun.words.filter((word) => !key.includes(word)).join()))
    return noun;
  const isPhrase = (value: ts.Expression): boolean => /^.\p{Ll}+ \p{L}/u.test(value.getText());
  const areMessages = areSentences(values) || values.filter(isPhrase).length * 2 > values.length;
  const word = areMessages ? "message" : areLabels(values) ? "label" : "name";
  const areWords = values.every((value) => /^.\p{L}/u.test(value.getText()));
  return areWords ? { words: [word] } : noun;
}

function fromTexts(evidence: Evidence): Noun | undefined {
  const { isResult, phrase, key, ownKey, values } = evidence;
  if (areSentences(values)) return { words: ["message"] };
  if (areLabels(values)) return { words: ["label"] };
  if (!isResult || !areAll(evidence, /^/)) return undefined;
  if (evidence.ofFunction.words.at(-1) === "class" || phrase.object.at(-1) === "class")
    return { words: ["class", "name"] };
  // `getRequestType` turns one spelling of a request's type into another.
  const isRespelling =
    phrase.object.length > 0 && phrase.object.every((word) => key.includes(word));
  return isRespelling
    ? { words: ["mapped", ...phrase.object], isAboutKey: true }
    : { words: ["text"], isVague: VAGUE_KEY.test(ownKey.join()) || evidence.isInSlot };
}

const SOURCES = [
  fromLabelling,
  fromMediaTypes,
  fromOwnNames,
  fromShorterDestination,
  fromFunction,
  fromKey,
  fromTexts,
];

/** What the chain's values are, by the first source that has a word for them. */
export function nounOf(context: Context, { chain, domain }: Dispatch, clues: Clues): Noun {
  const [subject, ownKey] = [keyWords(chain.subject), wordsOfKey(context, domain)];
  const key = [...subject, ...ownKey];
  const holder = clues.isResult ? nameOfTernary(chain) : undefined;
  const destination = [clues.destination, holder].find((name) => !isVague(name));
  // A ternary that is given a name, or fills a slot, is not what its function gives.
  const isInSlot = isAmongSlots(chain);
  const phrase = isVague(holder) && !isInSlot ? phraseOfFunction(chain, key) : { object: [] };
  const ofFunction = nounOfFunction(phrase, key);
  const [type] = clues.type ?? [];
  const resultType = soleItem((type?.signature?.result[0] ?? type)?.types);
  const own = [wordsOf(destination), wordsOfType(resultType), sharedSuffix(clues.values)] as const;
  const hasKeysType = resultType?.getNonNullableType() === domain.type.getNonNullableType();
  const evidence = {
    ...clues,
    subject,
    ownKey,
    key,
    phrase,
    ofFunction,
    own,
    hasKeysType,
    isInSlot,
  };
  const { agent, verb }: Partial<Noun> = clues.isResult ? ofFunction : {};
  const noun = SOURCES.map((source) => source(evidence)).find(Boolean);
  return {
    agent,
    verb,
    ...(noun ? forString(noun, evidence) : { words: ["value"], isVague: true }),
  };
}

/** Whether the words name what does something, as "parser" does, and not what it gives. */
export function isAgent(words: Words): boolean {
  const last = words.at(-1) ?? "";
  return (
    /(er|or|check|factory|function)$/.test(last) && !/(colou?r|order|number|error)$/.test(last)
  );
}

/** What a variable for one of the table's functions is called: `decode`, `validator` or `getPrice`. */
export function namesForFunction({ words, verb }: Noun): Words[] {
  return [
    ...(verb ? [wordsOf(verb)] : []),
    // What is named for its deed, as `loginWithFake` is, gets nothing.
    wordsOf(verb).join() === words.join()
      ? words.slice(0, 1)
      : isAgent(words)
        ? words
        : ["get", ...words],
    ["handler"],
    [...words, "handler"],
  ];
}
