// What the values of a table are called, and the variable that holds one.
import type { Context } from "../../analysis/context";
import type { Difference } from "../../analysis/differences";
import type { Chain } from "../../chains/chain";
import { phraseOf } from "../../code/names/verbs";
import {
  camelCase,
  isVague,
  keyWords,
  pascalCase,
  sharedWords,
  wordsOf,
} from "../../code/names/words";
import { isCallee, isTagName, lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { nameOfFunction } from "../../syntax/declaration-names";
import { lineCount } from "../../syntax/lines";
import {
  findNode,
  isJsx,
  isOperation,
  ownerOf,
  sameCode,
  unwrap,
  withParentheses,
  withWrappers,
} from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import { areLabels, namesForFunction, nounOf } from "../build/nouns";
import type { Noun } from "../build/parts";
import { VAGUE_KEY, wordsOfKeyHolder } from "../build/subject-words";
import type { Dispatch, Values } from "../plan";
import { resultOfTemplate } from "./action";

const HANDLES = /^(on|handle|do|process)$/;

const OPERAND_ROLES = new Map([
  ["*", "factor"],
  ["/", "divisor"],
  ["+", "offset"],
  ["-", "offset"],
  ["&", "mask"],
  ["|", "flag"],
]);

/** `factor` in `size * 2`, and `text` in `prefix + "by mail"`. */
function roleOfOperand(place: ts.Expression): string | undefined {
  const { parent } = withParentheses(place);
  if (ts.isTemplateSpan(parent)) return "text";
  if (!ts.isBinaryExpression(parent)) return undefined;
  const operator = parent.operatorToken.getText().replace(/=$/, "");
  if (operator !== "+" || !ts.isStringLiteralLike(place)) return OPERAND_ROLES.get(operator);
  // In `"&id=" + id + "&page=" + page`, it is a fragment that no word describes.
  return parent.right === place && !ts.isBinaryExpression(parent.parent) ? "text" : undefined;
}

/** `icon and color`, or `settings` for more. */
function nounOfFields({ differences }: Values): Noun {
  const [first = [], second = []] = differences.map(({ name }) => wordsOf(name));
  return { words: differences.length === 2 ? [...first, "and", ...second] : ["settings"] };
}

const MEASURE = /^(ms|millis|(milli)?seconds|minutes|hours|days|bytes)$/;
const MAX_LINES_OF_NAMESAKE = 100;

/** The name of such a function says nothing about one operand in it. */
function isInLongFunction({ file, node }: Chain): boolean {
  return lineCount(file, spanOf(ownerOf(node))) > MAX_LINES_OF_NAMESAKE;
}

/** `processNextItem` gives no item, so its name says nothing of the values in it. */
function onlyActs({ node }: Chain): boolean {
  const owner = ownerOf(node);
  return ts.isFunctionLike(owner) && HANDLES.test(wordsOf(nameOfFunction(owner))[0] ?? "");
}

/** The words that the functions' names share, if those start with each one's verb. */
function sharedPhrase(values: readonly ts.Expression[]): Noun["words"] {
  const names = values.map((value) => wordsOf(lastName(value)));
  const words = sharedWords(names);
  return names.every(([first]) => first === words[0]) ? words : [];
}

/** `fill form` for `fillEmailForm()` and `fillSlackForm()`, which give nothing, and so no form. */
function nounOfActions(values: readonly ts.Expression[]): Noun {
  const words = sharedPhrase(values);
  const [verb] = words;
  if (!verb || HANDLES.test(verb)) return { words: ["handler"] };
  return { words: words.length > 1 ? words : [verb, "function"], verb: camelCase(words) };
}

/** What does a verb's work, and so needs the noun beside it: a "resource builder". */
const MAKERS = new Map([
  ["build", "builder"],
  ["create", "factory"],
  ["make", "factory"],
  ["get", "getter"],
  ["fetch", "fetcher"],
  ["load", "loader"],
  ["read", "reader"],
  ["render", "renderer"],
  ["extract", "extractor"],
  ["generate", "generator"],
  ["calculate", "calculator"],
  ["collect", "collector"],
  ["find", "finder"],
  ["select", "selector"],
]);

/** Functions that all start with one verb are named for that, and not for what they give. */
function nounOfCallees(values: readonly ts.Expression[], result: Noun): Noun | undefined {
  const shared = sharedPhrase(values);
  const [verb] = shared;
  if (!verb) return undefined;
  if (verb === "is" && shared.length > 1) return { words: shared, verb: camelCase(shared) };
  const { agent } = phraseOf([verb]);
  if (agent) return { words: wordsOf(agent), verb };
  const maker = MAKERS.get(verb);
  const made = result.isVague ? undefined : result.words.at(-1);
  return maker && made ? { words: [made, maker], verb: camelCase([verb, made]) } : undefined;
}

/** For values that are only a part of what the function gives, and have no name of their own. */
function nounOfPart(context: Context, dispatch: Dispatch, values: Values): Noun {
  const whole = nounOf(context, dispatch, { values: [], isResult: true });
  const only = soleItem(values.differences);
  if (!only) return whole.isVague || onlyActs(dispatch.chain) ? nounOfFields(values) : whole;
  const role = only.places[0] && roleOfOperand(only.places[0]);
  if (!role || whole.isAboutKey) return { ...whole, isVague: whole.isVague || !role };
  if (whole.isVague || isInLongFunction(dispatch.chain)) return { words: [role] };
  // What a count is multiplied by to give seconds is a number of seconds itself.
  const measure = whole.words.at(-1) ?? "";
  if (role === "factor" && MEASURE.test(measure)) {
    const key = keyWords(dispatch.chain.subject)
      .slice(-1)
      .map((word) => (VAGUE_KEY.test(word) ? "unit" : word));
    return { words: [measure, "per", ...key], key };
  }
  const saysText = role === "text" && /^(text|string|str)$/.test(whole.words.at(-1) ?? "");
  return { words: saysText ? whole.words : [...whole.words, role] };
}

/** Only then does the name of the function around it say what the variable holds. */
function isReturned(variable: ts.Expression): boolean {
  const givesIt = (node: ts.Node): boolean =>
    ts.isReturnStatement(node) && !!node.expression && sameCode(node.expression, variable);
  return !!findNode([ownerOf(variable)], givesIt);
}

/** `unit = "kg"` in a chain on `unit` or on `unit.toLowerCase()`. */
function replacesKey({ subject }: Chain, target: ts.Expression): boolean {
  const callee = ts.isCallExpression(subject) ? subject.expression : undefined;
  const isAdjusted = callee && ts.isPropertyAccessExpression(callee);
  return sameCode(target, subject) || (!!isAdjusted && sameCode(target, callee.expression));
}

function nounOfReplacement(
  dispatch: Dispatch,
  target: ts.Expression,
  values: readonly ts.Expression[],
): Noun {
  const [words, key] = [keyWords(target), wordsOfKeyHolder(dispatch)];
  if (key.some((word) => !words.includes(word))) return { words, key };
  return areLabels(values)
    ? { words: ["label"] }
    : { words: ["mapped", ...words], isAboutKey: true };
}

export function nounOfValues(context: Context, dispatch: Dispatch, values: Values): Noun {
  const only = soleItem(values.differences);
  const [place] = only?.places ?? [];
  const result = resultOfTemplate(values);
  const use =
    place && isCallee(place)
      ? withWrappers(place).parent
      : place && isTagName(place)
        ? ts.findAncestor(place, isJsx)
        : place;
  if (result?.target && replacesKey(dispatch.chain, result.target) && !isReturned(result.target))
    return nounOfReplacement(dispatch, result.target, only?.values ?? []);
  const isResult = !!result && (!use || unwrap(result.expression) === unwrap(use as ts.Expression));
  const destination = [
    only?.name,
    isResult && result.target ? lastName(result.target) : undefined,
  ].find((name) => !isVague(name));
  const noun = nounOf(context, dispatch, {
    destination,
    type: only?.type,
    values: only?.values ?? [],
    // What goes into `style.color` or a working variable is not what its function gives.
    isResult: isResult && !(destination && result.target && !isReturned(result.target)),
  });
  if (noun.isVague && only?.values.every(ts.isRegularExpressionLiteral))
    return { words: ["pattern"] };
  if (noun.isVague && use && ts.isNewExpression(use) && ts.isThrowStatement(use.parent))
    return { words: ["error", "class"] };
  if (!place || use === place) return noun.isVague ? nounOfPart(context, dispatch, values) : noun;
  if (isTagName(place)) {
    if (noun.isVague) return { words: ["component"] };
    const isUnsaid = noun.isAboutKey && !noun.words.includes("component");
    return isUnsaid ? { ...noun, words: [...noun.words, "component"] } : noun;
  }
  if (use && ts.isNewExpression(use))
    return noun.isAboutKey ? { ...noun, words: [...noun.words, "class"] } : noun;
  if (use && ts.isExpressionStatement(use.parent) && !only?.isMemberName)
    return nounOfActions(only?.values ?? []);
  if (noun.agent) return { words: wordsOf(noun.agent), verb: noun.verb };
  const ofCallees = nounOfCallees(only?.values ?? [], noun);
  if (ofCallees) return ofCallees;
  // `addDays`, `addWeeks` and `addMonths` are what adds, which says nothing of a result.
  const verb = soleItem([...new Set(only?.values.map((value) => wordsOf(lastName(value))[0]))]);
  if (!noun.isVague && verb !== "add") return noun;
  const isHandler = !verb || HANDLES.test(verb);
  return isHandler
    ? { words: ["handler"] }
    : { words: wordsOf(phraseOf([verb]).agent ?? `${verb} function`), verb };
}

/** A class or a component gets a capital: `new Layer(…)`, `<Icon />`. */
export function entryNamesFor(chain: Chain, only: Difference | undefined, noun: Noun): string[] {
  const { words } = noun;
  const longer = [...keyWords(chain.subject), ...words];
  const [place] = only?.places ?? [];
  if (place && isTagName(place)) return [words, [...words, "component"], longer].map(pascalCase);
  const isAdded =
    !!place && isOperation(withParentheses(place).parent, ts.SyntaxKind.PlusEqualsToken);
  const other =
    isAdded && ts.isStringLiteralLike(place) ? [...words, "part"] : ["mapped", ...words];
  if (!place || !isCallee(place) || only?.isMemberName)
    return [words, other, longer, ["entry"]].map(camelCase);
  if (!ts.isNewExpression(withWrappers(place).parent)) return namesForFunction(noun).map(camelCase);
  return [[...words.filter((word) => word !== "class"), "class"], longer].map(pascalCase);
}
