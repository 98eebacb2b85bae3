import { identifiersIn, scopeOf } from "../../analysis/references";
import { lastName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { isDeferred, isInside, isOperation, unwrap } from "../../syntax/nodes";
import { phraseOf } from "./verbs";

export type Words = readonly string[];

const VAGUE =
  /^(go|fn|f|loop|cb|callback|constructor|default|result|res|ret|out|output|value|val|main|component|data|item|class|run|children|content|array|arr|list|tmp|temp|inp|arg|str|base|search(String|Element|Value)|.)$/;

/** Names with a capital inside, which are one word all the same. */
const COMPOUNDS =
  /[Mm]ySQL|SQLite|[Pp]ostgreSQL|[Mm]ariaDB|[Mm]ongoDB|[Gg]raphQL|[Gg]it(Hub|Lab)|OAuth|RRule|IPv[46]|([Jj]ava|[Tt]ype)Script|[Yy]ouTube|[Ww]ebGL|[Pp]owerShell|[Pp]ayPal|[Oo]penAI|[Mm]acOS|[Cc]lickHouse|[Dd]ynamoDB|[Bb]igQuery|[Oo]penAPI|[Ll]inkedIn|[Ww]ordPress|[Tt]imeStamp|WiFi|[Tt]ikTok|[Ww]hatsApp|[Dd]eepSeek|[Dd]uckDB|[Pp]agerDuty/g;

/** `i18n`, `URL` or `V2`, `Name` or `utf8`, and a number. */
const WORD =
  /[Ii]18n|[Ll]10n|[Kk]8s|[Aa]11y|\p{Lu}[\p{Lu}\d]*(?:(?<=\d)|(?!\p{Ll}))|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu;

export function wordsOf(name: string | undefined): string[] {
  const joined = name?.replace(COMPOUNDS, (word) => word.charAt(0) + word.slice(1).toLowerCase());
  return (joined?.match(WORD) ?? []).map((word) => word.toLowerCase());
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** A name cannot start with a digit. */
function legal(name: string): string {
  return /^\d/.test(name) ? `_${name}` : name;
}

export function pascalCase(words: Words): string {
  return legal(words.map(capitalized).join(""));
}

export function camelCase([first = "", ...rest]: Words): string {
  return legal(first + rest.map(capitalized).join(""));
}

export function constantCase(words: Words): string {
  return legal(words.join("_").toUpperCase());
}

export function plural(words: Words): Words {
  const last = words.at(-1) ?? "";
  if (last === "by") return [...words, "values"];
  if (/[^su]s$|data$|^(info|px)$/.test(last)) return words;
  const ending = /[^aeiou]y$/.test(last)
    ? `${last.slice(0, -1)}ies`
    : `${last}${/(s|x|ch|sh)$/.test(last) ? "es" : "s"}`;
  return [...words.slice(0, -1), ending];
}

/** Nothing, for words that are no regular plural. */
export function singular(words: Words): Words | undefined {
  const last = words.at(-1) ?? "";
  if (!/[^siu]s$/.test(last)) return undefined;
  const one = last.replace(/ies$/, "y").replace(/(?<=ss|x|ch|sh|tus)es$|s$/, "");
  return [...words.slice(0, -1), one];
}

/** The words of the first name that every other has too. */
export function sharedWords([first = [], ...others]: readonly Words[]): Words {
  return first.filter((word) => others.every((other) => other.includes(word)));
}

/** One letter, or only what was done to the value. */
const SILENT_NAME =
  /^(.|(lower|upper)(cased?|Cased?)?|trimmed|normali[sz]ed|cleaned|padded|rounded|clamped|parsed|raw)$/;

/** The same at the end of a name, as in `levelLower`. */
const ADJUSTMENT = /(?<=\p{Ll})((Lower|Upper)([cC]ased?)?|Trimmed|Normali[sz]ed)$/u;

const ADJUSTS_ARGUMENT =
  /^(String|Number|parseInt|Number\.parseInt|Math\.(round|floor|ceil|trunc|abs)|(_\.)?(pad(Start|End)|clamp))$/;

/** Such a name says nothing, so its type or its value speaks for it. */
function wordsBehind(name: ts.Identifier): Words {
  const declaration = identifiersIn(name.getSourceFile())
    .get(name.text)
    ?.map(({ parent }) => parent)
    .filter((each) => ts.isParameter(each) || ts.isVariableDeclaration(each))
    .findLast(
      (each) =>
        each.end <= name.pos && each.name.getText() === name.text && isInside(name, scopeOf(each)),
    );
  const { type, initializer } = declaration ?? {};
  if (type && ts.isTypeReferenceNode(type))
    return wordsOf(type.typeName.getText().split(".").at(-1));
  return initializer ? keyWords(initializer) : ["key"];
}

/** `package manager` for `pm`, from the words of `TsPackageManager`. */
export function fromInitials(word: string, full: Words): Words | undefined {
  const words = full.slice(-word.length);
  const initials = words.map((each) => each.charAt(0)).join("");
  return word.length > 1 && initials === word ? words : undefined;
}

/** What the chain dispatches on: `kind` for `node.kind` and for `node.getKind()`. */
export function keyWords(subject: ts.Expression): Words {
  const node = unwrap(subject);
  if (ts.isTypeOfExpression(node)) return ["type"];
  if (ts.isBinaryExpression(node) && ts.isPropertyAccessExpression(node.left))
    return keyWords(node.left);
  // `status || ""` is about the status.
  if (ts.isBinaryExpression(node) && ts.isStringLiteralLike(node.right) && !node.right.text)
    return keyWords(node.left);
  // So is `step * 5` about the step.
  if (
    isOperation(node, ts.SyntaxKind.AsteriskToken) &&
    ts.isBinaryExpression(node) &&
    ts.isNumericLiteral(node.right)
  )
    return keyWords(node.left);
  if (ts.isCallExpression(node)) {
    const { expression: callee } = node;
    const [first] = node.arguments;
    if (first && ADJUSTS_ARGUMENT.test(callee.getText())) return keyWords(first);
    const adjusts = /^(to[A-Z]\w*|trim\w*|pad(Start|End)|charAt|charCodeAt|shift|pop|at)$/.test(
      lastName(callee) ?? "",
    );
    if (adjusts && ts.isPropertyAccessExpression(callee)) return keyWords(callee.expression);
    // What `normalizeOperator(x)` gives is an operator, and `normalize(operator)` too.
    const { adjective, object } = phraseOf(wordsOf(lastName(callee)));
    if (adjective && object.length > 0 && !object.includes("to")) return object;
    return keyWords((adjective && node.arguments[0]) || callee);
  }
  if (ts.isIdentifier(node) && SILENT_NAME.test(node.text)) return wordsBehind(node);
  const isShort = ts.isIdentifier(node) && /^[a-z]{2,3}$/.test(node.text);
  const inFull = isShort && fromInitials(node.text, wordsBehind(node));
  if (inFull) return inFull;
  const name = lastName(node)?.replace(ADJUSTMENT, "");
  const words = wordsOf(name).filter((word, index) => index > 0 || word !== "get");
  return words.length > 0 && !/^\d/.test(words[0] ?? "") ? words : ["key"];
}

export function isVague(name: string | undefined): boolean {
  return !name || VAGUE.test(camelCase(wordsOf(name)) || "x");
}

/** What sets `node` apart from its like in the same function: the `case` or the `if` around it. */
export function situationWords(node: ts.Node): Words {
  const child = ts.findAncestor(node, ({ parent }) =>
    isDeferred(parent) || ts.isSourceFile(parent)
      ? "quit"
      : ts.isCaseClause(parent) || ts.isIfStatement(parent),
  );
  const around = child?.parent;
  if (!around || !(ts.isCaseClause(around) || ts.isIfStatement(around))) return [];
  const test = unwrap(around.expression);
  const label = ts.isBinaryExpression(test) ? test.right : test;
  const words = wordsOf(ts.isStringLiteralLike(label) ? label.text : lastName(label));
  if (words.join("").length < 3) return [];
  const isElse = ts.isIfStatement(around) && around.elseStatement === child;
  return words[0] && isElse ? ["non", ...words] : words;
}
