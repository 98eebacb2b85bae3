// The part of `recommendation.ts` that syntax alone can answer. It spares plain `check` and `fix` the
// types of most chains. Each test here must follow from that rule, so loosen the two together.
import { isNullish, literalValue } from "../analysis/values";
import { nodesOf, type Arm, type Chain } from "../chains/chain";
import { isAccess } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { lineCount } from "../syntax/lines";
import { childrenOf, ownText, unparenthesize, unwrap } from "../syntax/nodes";
import { resultsIn } from "../syntax/returns";
import { spanOf } from "../syntax/spans";
import type { EngineOptions } from "../types";

/** The branches for `null` and for `undefined` may stay before a table of any kind. */
const MAX_NULLISH_BRANCHES = 2;
const BRANCHES_FOR_EACH_ODD_ONE = 4;

function binds(pattern: ts.BindingName, name: string): boolean {
  if (ts.isIdentifier(pattern)) return pattern.text === name;
  return pattern.elements.some((each) => ts.isBindingElement(each) && binds(each.name, name));
}

/** Such a name means the parameter, or a local that hides it. No table in the module can read either. */
function namesParameter(name: ts.Identifier): boolean {
  return !!ts.findAncestor(
    name,
    (node) =>
      ts.isFunctionLike(node) && node.parameters.some((each) => binds(each.name, name.text)),
  );
}

function mayBeConstant(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (literalValue(node) || ts.isBigIntLiteral(node)) return true;
  if (ts.isIdentifier(node)) return !namesParameter(node);
  if (isAccess(node)) return mayBeConstant(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return mayBeConstant(node.operand);
  if (ts.isBinaryExpression(node)) return mayBeConstant(node.right) && mayBeConstant(node.left);
  return (
    ts.isTemplateExpression(node) &&
    node.templateSpans.every((span) => mayBeConstant(span.expression))
  );
}

function mayBeData(node: ts.Node): boolean {
  if (!ts.isExpression(node)) return false;
  const isMemberName = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  const value = unwrap(node);
  return (
    !isMemberName &&
    (ts.isRegularExpressionLiteral(value) ||
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value) ||
      mayBeConstant(value))
  );
}

/** Whether two pieces of code differ at most in what a table of data could hold. */
function mayDifferInData(these: readonly ts.Node[], those: readonly ts.Node[]): boolean {
  const isAlike = (a: ts.Node, b: ts.Node | undefined): boolean => {
    if (!b) return false;
    if (mayBeData(a) && mayBeData(b)) return true;
    const isSameSort = a.kind === b.kind && ownText(a) === ownText(b);
    return isSameSort && mayDifferInData(childrenOf(a), childrenOf(b));
  };
  return these.length === those.length && these.every((node, index) => isAlike(node, those[index]));
}

function mayBeNullishGuards(arms: readonly Arm[]): boolean {
  const mayBeNullish = (key: ts.Expression): boolean => {
    const value = literalValue(unwrap(key));
    return !value || isNullish(value);
  };
  return (
    arms.length <= MAX_NULLISH_BRANCHES &&
    arms.every(({ keys }) => keys.every(({ node }) => mayBeNullish(node)))
  );
}

function mayBeTableOfData({ branches }: Chain): boolean {
  const room = Math.floor(branches.length / BRANCHES_FOR_EACH_ODD_ONE);
  return branches.slice(0, Math.max(room, MAX_NULLISH_BRANCHES) + 1).some((sample) => {
    const odd = branches.filter((arm) => !mayDifferInData(nodesOf(sample), nodesOf(arm)));
    return odd.length <= room || mayBeNullishGuards(odd);
  });
}

/** Whether the branch gives one value, on one line, and does nothing else. */
function mayBeShortHandler(file: ts.SourceFile, arm: Arm): boolean {
  // A jump that all branches share stays outside the handlers.
  const nodes = nodesOf(arm).filter((node) => !ts.isBreakOrContinueStatement(node));
  const results = arm.expression ? [arm.expression] : nodes.flatMap(resultsIn);
  const isShort = (result: ts.Expression): boolean =>
    lineCount(file, spanOf(unparenthesize(result))) === 1;
  return nodes.length === 1 && results.length === 1 && results.every(isShort);
}

function mayBeTableOfHandlers({ file, branches }: Chain): boolean {
  return mayBeNullishGuards(branches.filter((arm) => !mayBeShortHandler(file, arm)));
}

/** False only if no table on the chain's one key is recommended, whatever the types are. */
export function passesScreen(
  chain: Chain,
  { recommendsUnions }: Pick<EngineOptions, "recommendsUnions">,
): boolean {
  // A union's handlers may then hold any code.
  return recommendsUnions || mayBeTableOfHandlers(chain) || mayBeTableOfData(chain);
}
