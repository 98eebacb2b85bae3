// What kind of code a chain's handlers would be.
import { constantOf } from "../../analysis/constants";
import type { Context } from "../../analysis/context";
import { declarationAt } from "../../analysis/narrowed-paths";
import { isConst, isReference } from "../../analysis/references";
import { isAny } from "../../analysis/types";
import { literalValue } from "../../analysis/values";
import { variablesOf } from "../../analysis/variables";
import { nodesOf, type Chain } from "../../chains/chain";
import { isCallee, isPath, rootOf } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { nameOfFunction } from "../../syntax/declaration-names";
import { lineCount } from "../../syntax/lines";
import {
  childrenOf,
  findNode,
  isDeferred,
  isInside,
  isOperation,
  ownerOf,
  ownText,
  unparenthesize,
  walk,
} from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import type { Dispatch, Entry, Handlers, Parameter } from "../plan";
import { templateOf } from "../values/template";
import { resultsOf } from "./result";

/** What still fits on the line of its key. */
const MAX_BODY_WIDTH = 60;

/** Whether each branch works out one value, and does nothing else. */
export function onlyYieldValues(context: Context, chain: Chain, handlers: Handlers): boolean {
  const { kind } = handlers.resultMode;
  if (kind !== "value" && kind !== "return" && kind !== "assign") return false;
  return chain.branches.every((arm) => {
    const assignments: readonly ts.Node[] = handlers.lastAssignments.get(arm) ?? [];
    const isEffect = (node: ts.Node): boolean =>
      ts.isAwaitExpression(node) ||
      (ts.isExpressionStatement(node) && !assignments.includes(node.expression));
    return (
      resultsOf(context, chain, arm, handlers).length > 0 &&
      !findNode(nodesOf(arm), isEffect, isDeferred)
    );
  });
}

/** `(state, action) => …`: it dispatches on one parameter's member, and gives a new version of another. */
export function isReducer(context: Context, chain: Chain): boolean {
  const owner = ownerOf(chain.node);
  if (!ts.isFunctionLike(owner) || owner.parameters.length < 2) return false;
  const [state] = owner.parameters;
  const isState = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && declarationAt(context, node) === state;
  const copiesState = (node: ts.Node): boolean =>
    (ts.isSpreadAssignment(node) || ts.isSpreadElement(node)) && isState(node.expression);
  return (
    /reduc/i.test(nameOfFunction(owner) ?? "") ||
    (!isState(rootOf(chain.subject)) &&
      (/state$/i.test(state?.name.getText() ?? "") ||
        !!findNode(chain.branches.flatMap(nodesOf), copiesState)))
  );
}

/** Whether a handler would be passed a local helper or constant, which is no input of the chain's. */
export function passesLocals(context: Context, chain: Chain, { parameters }: Handlers): boolean {
  return variablesOf(context, chain).some(({ name, declaration }) => {
    if (!parameters.some(({ path }) => path === name)) return false;
    const value =
      ts.isVariableDeclaration(declaration) && isConst(declaration) && declaration.initializer;
    return value
      ? ts.isFunctionLike(value) || !!constantOf(context, value)
      : ts.isFunctionDeclaration(declaration);
  });
}

/** Whether some handler would need a parameter that it does not use, to reach a later one. */
export function leavesGaps({ branches }: Chain, parameters: readonly Parameter[]): boolean {
  return branches.some((arm) => {
    const used = parameters.map(({ uses }) => uses.has(arm));
    return used.slice(0, used.lastIndexOf(true) + 1).includes(false);
  });
}

/** Whether each key has a handler of its own, and none is a copy of another. */
export function areAllDifferent({ chain: { branches }, entries }: Dispatch): boolean {
  const codes = branches.map((arm) =>
    nodesOf(arm)
      .map((node) => node.getText())
      .join(),
  );
  return new Set(codes).size === entries.length;
}

/** `(t) => t("Open")` only puts off a text. */
function isTranslator({ name, uses }: Parameter): boolean {
  const translates = (use: ts.Node): boolean => isCallee(use) || isCallee(use.parent);
  return (
    /^(t|i18n|intl|translate|formatMessage)$/.test(name) &&
    [...uses.values()].flat().every(translates)
  );
}

export function mostlyTakeInput({ branches }: Chain, { parameters }: Handlers): boolean {
  const inputs = parameters.filter((each) => !isTranslator(each));
  const takers = branches.filter((arm) => inputs.some(({ uses }) => uses.get(arm)?.length));
  return takers.length * 3 >= branches.length * 2;
}

export function areShort(context: Context, chain: Chain, handlers: Handlers): boolean {
  return chain.branches.every((arm) => {
    const result =
      arm.statements.length > 1 ? undefined : soleItem(resultsOf(context, chain, arm, handlers));
    const node = result && unparenthesize(result);
    return !!node && lineCount(chain.file, spanOf(node)) === 1 && node.getWidth() <= MAX_BODY_WIDTH;
  });
}

const WIDTH_AROUND_HANDLER = "  [, () => ],".length;

/** Whether a third of the pairs would be too wide for a line, and so take four each. */
export function wrapsHandlers(
  context: Context,
  { chain, entries }: Dispatch,
  handlers: Handlers,
  width: number,
): boolean {
  const wraps = ({ key, arm }: Entry): boolean => {
    const names = handlers.parameters.filter(({ uses }) => uses.has(arm)).map(({ name }) => name);
    const [result] = resultsOf(context, chain, arm, handlers);
    const code = key.node.getWidth() + names.join(", ").length + (result?.getWidth() ?? 0);
    return code + WIDTH_AROUND_HANDLER > width;
  };
  return entries.filter(wraps).length * 3 >= entries.length;
}

/** A function that is declared to return `unknown` may return an `any`. To a linter, its handler may not. */
export function returnsLintedAny(context: Context, chain: Chain, handlers: Handlers): boolean {
  return (
    !!context.lintRules?.includes("noUnsafeAny") &&
    chain.branches
      .flatMap((arm) => resultsOf(context, chain, arm, handlers))
      .some((result) => isAny(context.checker.getTypeAtLocation(result)))
  );
}

/** A literal, a named value as in `format(messages.guest)`, or the member in `format(all?.guests ?? [])`. */
function isLeaf(node: ts.Node): boolean {
  const { parent } = node;
  const isArgument = (each: ts.Node): boolean =>
    ts.isCallOrNewExpression(each.parent) && !isCallee(each);
  const isMember = ts.isPropertyAccessExpression(parent) && parent.name === node;
  if (isMember && !isCallee(parent))
    return !!ts.findAncestor(parent, (each) => (ts.isExpression(each) ? isArgument(each) : "quit"));
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    (isArgument(node) && isPath(node as ts.Expression))
  );
}

/** `size`, for that name and for `size / 8` or `size * 1024 * 1024`, which are it in another unit. */
function scaledName(node: ts.Node | undefined): string | undefined {
  const product = node && ts.isReturnStatement(node) ? node.expression : node;
  if (!product) return undefined;
  if (!isOperation(product, ts.SyntaxKind.AsteriskToken, ts.SyntaxKind.SlashToken))
    return ts.isIdentifier(product) ? product.text : undefined;
  const { left, right } = product as ts.BinaryExpression;
  return ts.isNumericLiteral(right) ? scaledName(left) : undefined;
}

function givesLiteral(node: ts.Node | undefined): boolean {
  const value = node && ts.isReturnStatement(node) ? node.expression : node;
  return !!value && !!literalValue(value);
}

/** `meta.action` and `meta.agent?.os`: each handler would only read a member of what it is passed, or give a literal. */
export function onlyReadMembers(context: Context, chain: Chain, handlers: Handlers): boolean {
  const results = chain.branches.flatMap((arm) => resultsOf(context, chain, arm, handlers));
  return (
    handlers.parameters.length > 0 && results.every((each) => isPath(each) || givesLiteral(each))
  );
}

/** `t("Guest")` and `t("Admin")`: each handler would be the same code around another constant. */
export function repeatsOneCode(context: Context, dispatch: Dispatch): boolean {
  const isAlike = (a: ts.Node, b: ts.Node | undefined): boolean => {
    if (!b || (isLeaf(a) && isLeaf(b))) return !!b;
    const isSameText = ownText(a) === ownText(b) || ts.isTemplateLiteralToken(a);
    return a.kind === b.kind && isSameText && areAlike(childrenOf(a), childrenOf(b));
  };
  const areAlike = (these: readonly ts.Node[], those: readonly ts.Node[]): boolean =>
    these.length === those.length && these.every((node, index) => isAlike(node, those[index]));
  const all = dispatch.chain.branches.map(nodesOf);
  const [first = [], ...rest] = all;
  // A few plain texts among them change nothing.
  const [code = [], ...moreCode] = all.filter((nodes) => !givesLiteral(soleItem(nodes)));
  const scaled = scaledName(soleItem(first));
  return (
    !!templateOf(context, dispatch)?.isPreferred ||
    rest.every((nodes) => areAlike(first, nodes)) ||
    (moreCode.length > 1 && moreCode.every((nodes) => areAlike(code, nodes))) ||
    (!!scaled && rest.every((nodes) => scaledName(soleItem(nodes)) === scaled))
  );
}

/** Whether a handler leads back to the chain's function within its file, so that each level takes a frame more. */
export function recurses(context: Context, { node, branches }: Chain): boolean {
  const owner = ownerOf(node);
  const reached = new Set<ts.Node>(branches.flatMap(nodesOf));
  for (const code of reached) {
    if (isInside(owner, code)) return true;
    walk(code, (each) => {
      const declaration =
        ts.isIdentifier(each) && isReference(each) && declarationAt(context, each);
      // The compiler takes `exports` to be declared by the whole file.
      if (
        !declaration ||
        declaration.getSourceFile() !== context.file ||
        ts.isSourceFile(declaration)
      )
        return;
      const value =
        (ts.isVariableDeclaration(declaration) && declaration.initializer) || declaration;
      if (findNode([value], isDeferred)) reached.add(value);
    });
  }
  return false;
}
