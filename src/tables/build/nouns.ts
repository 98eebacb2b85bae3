// What a table is called: what it holds, and then its key.
import type { Context } from "../../analysis/context";
import type { KeyDomain } from "../../analysis/keys";
import { declarationOf, isInStandardLibrary } from "../../analysis/references";
import type { Chain } from "../../chains/chain";
import { LINKS, phraseOf } from "../../code/names/verbs";
import {
  isVague,
  keyWords,
  plural,
  situationWords,
  wordsOf,
  type Words,
} from "../../code/names/words";
import { isCapitalized, lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { containerNames, nameOfFunction } from "../../syntax/declaration-names";
import { isAssignment, isDeferred, unwrap } from "../../syntax/nodes";
import type { Dispatch, TypeChoices } from "../plan";
import type { Noun, PayloadCode } from "./parts";

/** Words that could name anything. */
const VAGUE_KEY = /^(key|value|val|type|name|id|str|string|text|input|arg|item|data|option)$/;
const FILLER = /^(original|current|selected|active|given|raw|new|the|my|lower|upper|trimmed)$/;
const VAGUE_TYPE =
  /^(Element|React\w+|JSX|Promise|Record|Readonly\w*|Array|Partial|Function|Maybe|Nullable|FC|T)$/;

/** The name of an enum, of a class or of an alias. */
function wordsOfType(type: ts.Type | undefined): Words {
  const own = type?.getNonNullableType();
  const isNominal = own && (own.flags & ts.TypeFlags.EnumLike || own.isClassOrInterface());
  const symbol = own?.aliasSymbol ?? (isNominal ? own.getSymbol() : undefined);
  const declaration = declarationOf(symbol);
  const name =
    declaration &&
    ts
      .getNameOfDeclaration(ts.isEnumMember(declaration) ? declaration.parent : declaration)
      ?.getText();
  const isPlain =
    !name || VAGUE_TYPE.test(name) || (declaration && isInStandardLibrary(declaration));
  if (isPlain) return [];
  const bare = name.replace(/^([IT]|Base|Abstract)(?=[A-Z][a-z])|(Enum|Def|Definition)$/, "");
  // A `PathType` of texts is a kind of path, but an `IconType` that is a function is an icon.
  return wordsOf(own?.getCallSignatures()[0] ? bare.replace(/\BType$/, "") : bare);
}

/** `column type` for `column.type`, since `type` alone could be any. */
export function wordsOfKey(context: Context, { subject, type }: KeyDomain): Words {
  const words = keyWords(subject).filter(
    (word, index, all) => index === all.length - 1 || !FILLER.test(word),
  );
  if (!VAGUE_KEY.test(words.join())) return words;
  const node = unwrap(subject);
  const owner =
    ts.isPropertyAccessExpression(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword
      ? keyWords(node.expression)
      : [];
  const ofOwner = owner
    .slice(-1)
    .filter((word) => !VAGUE_KEY.test(word) && !/^(props|options|params|args|config)$/.test(word));
  const ofType = context.isChecked ? wordsOfType(type) : [];
  if (ofType.length > 0 && ofType.length <= 3) return ofType;
  return [...ofOwner, ...words];
}

/** The name that a ternary's value is given: a variable, a property, or the CSS property before it. */
function nameOfTernary({ node }: Chain): string | undefined {
  if (!ts.isConditionalExpression(node)) return undefined;
  const passesOn = (each: ts.Node): boolean =>
    ts.isConditionalExpression(each) ||
    ts.isParenthesizedExpression(each) ||
    ts.isJsxExpression(each) ||
    (ts.isArrowFunction(each) && ts.isTemplateSpan(each.parent));
  const holder = ts.findAncestor(node, (each) => !passesOn(each));
  if (!holder) return undefined;
  if (ts.isBinaryExpression(holder))
    return isAssignment(holder) ? lastName(holder.left) : undefined;
  if (ts.isTemplateSpan(holder))
    return /([\w-]+):\s*\$\{$/.exec(
      holder.getSourceFile().text.slice(Math.max(0, holder.pos - 60), holder.pos),
    )?.[1];
  const { name } = holder as ts.NamedDeclaration;
  return name && ts.isIdentifier(name) && !ts.isFunctionLike(holder) ? name.text : undefined;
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

function nameOfOwner({ node }: Chain): string {
  const named = ts.findAncestor(node, (each) => isDeferred(each) && !isVague(nameOfFunction(each)));
  return (named && nameOfFunction(named)) ?? "";
}

/** `digit` for `bitsFromDigit`, whose key is only called `x`. */
function keyInFunctionName(chain: Chain): Words | undefined {
  const words = wordsOf(nameOfOwner(chain));
  const link = words.findIndex((word, index) => index > 0 && LINKS.has(word));
  return link > 0 && link < words.length - 1 ? words.slice(link + 1) : undefined;
}

/** What the function around the chain gives: `label` for `getLabelForStatus`. */
function nounOfFunction(chain: Chain, key: Words): Noun {
  const name = nameOfOwner(chain);
  // `StatusIcon` is a component, and what it gives is an icon.
  const all = isCapitalized(name) ? wordsOf(name).slice(-1) : wordsOf(name);
  const { object, adjective, agent, verb } = phraseOf(all);
  const conversion = object.findIndex((word) => word === "to" || word === "2");
  const link = object.findIndex((word) => LINKS.has(word));
  const words =
    conversion >= 0 ? object.slice(conversion + 1) : link >= 0 ? object.slice(0, link) : object;
  const rest = words.filter((word) => !key.includes(word));
  if (adjective && conversion < 0 && rest.length === 0) {
    return {
      words: [adjective, ...(words[0] ? words : key.slice(-1))],
      agent,
      verb,
      isAboutKey: true,
    };
  }
  // "sql type" needs its "type", and "arrowhead size" can do without its "arrowhead".
  const endsInKey = key.includes(words.at(-1) ?? "") && rest.length > 0 && words.length <= 3;
  return { words: endsInKey ? words : rest, agent, verb };
}

export interface Clues {
  /** The variable, property or parameter that the values go to. */
  destination?: string;
  type?: TypeChoices;
  values: readonly ts.Expression[];
  /** The values are what the function around the chain gives, and not a part of that. */
  isResult: boolean;
}

/** What the chain's values are: by where they go, by their type, by their names, or by the function. */
export function nounOf(context: Context, { chain, domain }: Dispatch, clues: Clues): Noun {
  const key = [...keyWords(chain.subject), ...wordsOfKey(context, domain)];
  const ofFunction = nounOfFunction(chain, key);
  const { agent, verb }: Partial<Noun> = clues.isResult ? ofFunction : {};
  const [type] = clues.type ?? [];
  const resultType = soleItem((type?.signature?.result[0] ?? type)?.types);
  const destination = [clues.destination, clues.isResult ? nameOfTernary(chain) : undefined].find(
    (name) => !isVague(name),
  );
  const saysMore = (words: Words): boolean =>
    words.join("").length > 1 && !words.every((word) => key.includes(word));
  const own = [wordsOf(destination), wordsOfType(resultType), sharedSuffix(clues.values)];
  // `hash` is not the key `parentHash`, though each of its words is in that.
  const isOtherThing =
    !!destination &&
    !wordsOfKey(context, domain)
      .join()
      .startsWith(own[0]?.join() ?? "") &&
    keyWords(chain.subject).length > (own[0]?.length ?? 0);
  const words = own.find(saysMore) ?? (isOtherThing ? own[0] : undefined);
  // `fieldConstructor` says more than its type `Constructor`.
  const isRefined =
    clues.isResult &&
    words !== own[0] &&
    words?.length === 1 &&
    ofFunction.words.length === 2 &&
    ofFunction.words[1] === words[0];
  if (words) return { words: isRefined ? ofFunction.words : words, agent, verb };
  if (clues.isResult && saysMore(ofFunction.words) && !isVague(ofFunction.words.join("")))
    return ofFunction;
  // `logger` picks a `Logger`.
  const sameAsKey = own.find((each) => each.length > 0);
  if (sameAsKey) return { words: sameAsKey, agent, verb, isAboutKey: true };
  const isText = (value: ts.Expression): boolean =>
    ts.isStringLiteralLike(value) && /^\p{Lu}\p{Ll}/u.test(value.text);
  const areLabels = clues.values.length > 0 && clues.values.every(isText);
  if (areLabels) return { words: ["label"] };
  const areTexts =
    clues.isResult && clues.values.length > 0 && clues.values.every(ts.isStringLiteralLike);
  return areTexts ? { words: ["text"] } : { words: ["value"], agent, verb, isVague: true };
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
    ...(verb ? [[verb]] : []),
    isAgent(words) ? words : ["get", ...words],
    ["handler"],
    [...words, "handler"],
  ];
}

/** `label by status`, and longer names for when that one is taken. */
export function tableNames(
  context: Context,
  { chain, domain, second }: Dispatch,
  noun: Noun,
): Words[] {
  const said = wordsOfKey(context, domain);
  const isUnsaid = said.join() === "key" && !/key/i.test(chain.subject.getText());
  const whole = (isUnsaid && keyInFunctionName(chain)) || said;
  // `CURVE_BY_EDGE_TYPE`, and not `CURVE_BY_EDGE_CURVE_TYPE`.
  const own = whole.filter(
    (word, index) => index === whole.length - 1 || !noun.words.includes(word),
  );
  const key = second ? [...own, "and", ...wordsOfKey(context, second.domain)] : own;
  const hasNoWord = isUnsaid && whole === said;
  // `FONT_SIZES`, and not `FONT_SIZE_BY_SIZE`.
  const repeatsKey = key.length === 1 && key[0] === noun.words.at(-1);
  const endsAlike = noun.words.length > 2 && noun.words.at(-1) === key.at(-1);
  // `SORT_BY_FOR_COLUMN`, and not `SORT_BY_BY_COLUMN`.
  const link = noun.words.at(-1) === "by" ? "for" : "by";
  const name =
    (noun.isAboutKey || hasNoWord || repeatsKey) && !second
      ? plural(noun.words)
      : [...(endsAlike ? noun.words.slice(0, -1) : noun.words), link, ...key];
  const containers = containerNames(chain.node)
    .toReversed()
    .map((each) => phraseOf(wordsOf(each)).object);
  const qualifiers = [situationWords(chain.node), ...containers].map((words) =>
    words.filter((word) => !name.includes(word)),
  );
  return [
    name,
    ...qualifiers.filter((words) => words.length > 0).map((words) => [...words, ...name]),
    ["other", ...name],
  ];
}

/** `PriceHandler`, or `PlanHandler` */
export function handlerTypeNames({ noun, site }: PayloadCode): Words[] {
  const topic = noun.words.filter((word) => word !== "handler");
  const key = keyWords(site.dispatch.chain.subject);
  return [...(topic[0] ? [topic] : []), key].map((words) => [...words, "handler"]);
}
