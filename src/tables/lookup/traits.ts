// What the code around a chain says about its lookup.
import type { Context } from "../../analysis/context";
import { childHolding } from "../../analysis/load-order";
import { declarationAt } from "../../analysis/narrowed-paths";
import { declarationOf, symbolOf, writesTo } from "../../analysis/references";
import { literalValue } from "../../analysis/values";
import { isUnset } from "../../analysis/variables";
import { armsOf, nodesOf, type Arm, type Chain } from "../../chains/chain";
import { isPath, lastName } from "../../syntax/access";
import { commentsIn, type Comment } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { nameOfFunction } from "../../syntax/declaration-names";
import { commentsAbove } from "../../syntax/directives";
import { lineCount } from "../../syntax/lines";
import {
  findNode,
  isDeferred,
  isLoop,
  ownerOf,
  siblingOf,
  unparenthesize,
} from "../../syntax/nodes";
import { covers, spanOf } from "../../syntax/spans";
import { hasRemarkOnFallback, valueOfFallback } from "./action";
import type { Entry, TableForm } from "../plan";
import type { Site } from "./lookup";

/** `text.charCodeAt(at)` or `code[pc++]`, itself or by way of a variable. */
function readsCodeUnit(context: Context, subject: ts.Expression): boolean {
  const declaration = ts.isIdentifier(subject) ? declarationAt(context, subject) : undefined;
  const source =
    (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer) || subject;
  const isRead = (node: ts.Node): boolean =>
    ts.isPostfixUnaryExpression(node) ||
    (ts.isIdentifier(node) && /^(charCodeAt|codePointAt)$/.test(node.text));
  return !!findNode([source], isRead);
}

/** A loop in which the key changes: any, for handlers, and for data that of a scanner or interpreter. */
export function isInnerLoop(
  context: Context,
  { dispatch: { chain }, loop }: Site,
  callsHandlers: boolean,
): boolean {
  const around = ts.findAncestor(chain.node, (node) => (isDeferred(node) ? "quit" : isLoop(node)));
  return !!around && !loop && (callsHandlers || readsCodeUnit(context, chain.subject));
}

/** A literal, a template or a member that is not the key: what would read better after `??`. */
function startsAsDefault({ node, subject }: Chain, declaration: ts.Node | undefined): boolean {
  const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  if (!value) return false;
  const isOtherMember =
    isPath(value) &&
    !subject.getText().includes(value.getText()) &&
    siblingOf(declaration.parent.parent, 1) === node;
  return !!literalValue(value) || ts.isTemplateExpression(value) || isOtherMember;
}

/** Whether `let x; x = TABLE.get(key);` or `let x = 0; x = TABLE.get(key) ?? x;` would be left, in place of one declaration. */
export function leavesConstantLet(context: Context, site: Site): boolean {
  const { action, dispatch, lookup, joins } = site;
  const isUnconditional = lookup.kind !== "if" || lookup.order === "miss-first";
  if (joins || !isUnconditional || dispatch.guards.length > 0) return false;
  return (action.assigns ?? []).some((target) => {
    const isKept = "fallback" in lookup && lookup.fallback === target;
    const symbol = ts.isIdentifier(target) ? symbolOf(context, target) : undefined;
    const declaration = declarationOf(symbol);
    if (!symbol || declaration?.parent.parent.parent !== dispatch.chain.node.parent) return false;
    return (
      (isKept && startsAsDefault(dispatch.chain, declaration)) ||
      (isUnset(context, dispatch.chain, symbol) &&
        writesTo(context, symbol).every((write) => covers(dispatch.chain.span, spanOf(write))))
    );
  });
}

/** `(state, action) => …` that gives its state back for any other action. */
export function keepsState(context: Context, chain: Chain): boolean {
  const owner = ownerOf(chain.node);
  const value = valueOfFallback(chain);
  return (
    !!value && ts.isFunctionLike(owner) && declarationAt(context, value) === owner.parameters[0]
  );
}

/** Whether the chain is all that a callback of `useMemo` does, and only picks what is there. */
export function isAllOfMemo(chain: Chain): boolean {
  const owner = ownerOf(chain.node);
  if (!ts.isArrowFunction(owner) || !ts.isCallExpression(owner.parent)) return false;
  const { body, parent } = owner;
  const isAll = ts.isBlock(body)
    ? body.statements[0] === chain.node && body.statements.at(-1) === chain.last
    : unparenthesize(body) === chain.node;
  const picks = (arm: Arm): boolean => {
    const [code] = nodesOf(arm);
    const value = code && ts.isReturnStatement(code) ? code.expression : arm.expression;
    return !!value && (isPath(value) || !!literalValue(value));
  };
  return lastName(parent.expression) === "useMemo" && isAll && armsOf(chain).every(picks);
}

const DECLARES_TEST =
  /^(it|test|describe|(before|after)(Each|All))($|\.(each|for|only|skip|concurrent|describe)\b)/;

function declaresTest(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    node.arguments.some(isDeferred) &&
    DECLARES_TEST.test(node.expression.getText())
  );
}

/** Whether it is in a test, in a helper beside the file's tests, or in a mock. */
export function isInTest({ node, file }: Chain): boolean {
  return (
    file.fileName.includes("/__mocks__/") ||
    !!ts.findAncestor(node, declaresTest) ||
    file.statements.some((each) => ts.isExpressionStatement(each) && declaresTest(each.expression))
  );
}

const FEW_ENTRIES = 5;
const MAX_LINES_TO_FEW = 200;

/** Whether the table would go to the top of a long class or function. */
export function isFar({ dispatch: { chain }, placement }: Site): boolean {
  const start = childHolding(placement.container, chain.node)?.getStart() ?? chain.span.start;
  return lineCount(chain.file, { start, end: chain.span.start }) > MAX_LINES_TO_FEW;
}

export function isFewAndFar(site: Site): boolean {
  const isCode = site.payload.kind === "handlers";
  return (isCode || site.dispatch.entries.length <= FEW_ENTRIES) && isFar(site);
}

const MAX_WRITTEN_LINE = 1000;

/** Whether its line is longer than people write them, as in a file that is partly minified. */
export function isOnMinifiedLine({ file, span }: Chain): boolean {
  const start = file.text.lastIndexOf("\n", span.start) + 1;
  return file.getLineEndOfPosition(span.start) - start > MAX_WRITTEN_LINE;
}

const NAMES_FORM =
  /\b(the|this|that) `?switch\b|\bswitch`?[ -](statement|case)|\bcase ["'`]|\bif[ /-]else\b/i;

/** Whether a comment on its function, or one that names that function, speaks of the chain's form. */
export function isDescribedByForm({ file, node }: Chain): boolean {
  const owner = ownerOf(node);
  const name = ts.isSourceFile(owner) ? undefined : nameOfFunction(owner);
  const home =
    ts.findAncestor(owner, (each) => ts.isStatement(each) || ts.isClassElement(each)) ?? node;
  const isAbout = (comment: Comment): boolean =>
    covers({ start: home.pos, end: home.end }, comment) || (!!name && comment.text.includes(name));
  return commentsIn(file, { start: 0, end: file.end }).some(
    (comment) => isAbout(comment) && NAMES_FORM.test(comment.text.replace(/\s*\n[\s*]*/g, " ")),
  );
}

/** Whether a plain comment above its function discusses some keys, which would move above that comment. */
export function leavesCommentOnKeys({ dispatch: { chain, entries } }: Site): boolean {
  const home = ts.findAncestor(ownerOf(chain.node), ts.isStatement);
  const comments = home ? commentsAbove(home).filter(({ text }) => text.startsWith("//")) : [];
  const words = new Set(comments.flatMap(({ text }) => text.split(/\W+/)));
  const isNamed = ({ key: { node } }: Entry): boolean => words.has(lastName(node) ?? " ");
  return entries.filter(isNamed).length > 1;
}

/** Whether a comment on the fallback would end up above a statement that serves every key. */
export function displacesRemark(site: Site): boolean {
  const { fallback } = site.dispatch.chain;
  return "fallback" in site.lookup && !fallback?.expression && hasRemarkOnFallback(site);
}

/** Whether a linter would report the chain if its union gained a member. */
export function isLintedSwitch({ lintRules }: Context, { dispatch }: Site): boolean {
  return (
    !!lintRules?.includes("everyCase") &&
    dispatch.isExhaustive &&
    ts.isSwitchStatement(dispatch.chain.node)
  );
}

/** Whether a linter would call the `?.` or the test on a `Record` needless, since its type has every key. */
export function hasLintedTest({ lintRules }: Context, { lookup, readsOwn, action }: Site): boolean {
  const isBare = lookup.kind === "optional" && !readsOwn && !!action.value?.isEntry;
  return !!lintRules?.includes("noNeedlessTest") && !isBare;
}

/** A name with an underscore inside, and not all in capitals. */
const SNAKE_CASE = /^(?=.*[a-z])_*[A-Za-z$][A-Za-z\d$]*(_+[A-Za-z\d$]+)+_*$/;

/** Whether a linter would report a key once it is a member's name. */
export function hasLintedKeys({ lintRules }: Context, { dispatch }: Site): boolean {
  return (
    !!lintRules?.includes("camelCaseKeys") &&
    dispatch.entries.some(
      ({ key: { node } }) => ts.isStringLiteral(node) && SNAKE_CASE.test(node.text),
    )
  );
}

/** By code points, as ESLint compares them, and as a dictionary does. */
function isSorted(names: readonly string[]): boolean {
  return names.every((name, index) => {
    const previous = names[index - 1] ?? "";
    return previous <= name && previous.localeCompare(name, "en") <= 0;
  });
}

/** Whether a linter would want the keys or the fields of the table in another order. */
export function hasLintedOrder(
  { lintRules }: Context,
  { dispatch, payload }: Site,
  form: TableForm,
): boolean {
  if (!lintRules?.includes("sortedKeys")) return false;
  const keys = dispatch.entries.map(({ key: { node } }) =>
    ts.isLiteralExpression(node) ? node.text : node.getText(),
  );
  const fields = payload.kind === "values" ? payload.differences.map(({ name = "" }) => name) : [];
  return !isSorted(fields) || (form !== "map" && !isSorted(keys));
}

/** Whether the test for an entry is `if (entry)`, and not a comparison with `undefined`. */
export function testsBare({ lintRules }: Context, { action }: Site): boolean {
  return action.entryValues === "truthy" && !lintRules?.includes("noObjectTests");
}

/** Whether the lookup compares with `undefined`, where a linter forbids that word. */
export function spellsLintedUndefined(context: Context, site: Site): boolean {
  const testsEntry = "test" in site.lookup && site.lookup.test === "entry";
  return !!context.lintRules?.includes("noUndefined") && testsEntry && !testsBare(context, site);
}

/** Whether a list of suppressions holds the number of a linter's reports in the file, which a table may change. */
export function hasCountedReports({ lintRules, file }: Context): boolean {
  return !!lintRules?.includes(`countedIn:${file.fileName}`);
}
