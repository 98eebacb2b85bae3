// Imports that a build for another host may empty or drop, as long as they stay where they are.
import { isBuiltin } from "node:module";
import { nodesOf, type Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, isOperation, isTried } from "../syntax/nodes";
import type { Context } from "./context";
import { importBehind, routeFrom, type Hop } from "./import-routes";
import { fileOfSpecifier } from "./modules";

/** A bundler gives a browser an empty module, or one that throws when it is read. */
export function comesFromNode(context: Context, hop: Hop): boolean {
  return routeFrom(context, hop).some(
    ({ specifier }) => isBuiltin(specifier.text) && !fileOfSpecifier(context.program, specifier),
  );
}

const TESTS_HOST =
  /\bimport\.meta\.(env|server|client)\b|\bprocess\.(env|browser|server|client)\b|\btypeof (window|document|process|require)\b|\bPlatform\.OS\b|\b__[A-Z_]+__\b|\b(is|IS_)(Dev|DEV|Prod|PROD|Server|SERVER|Browser|BROWSER|SSR)(elopment|ELOPMENT|uction|UCTION)?\b/;

function conditionOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node)) return node.expression;
  if (ts.isConditionalExpression(node)) return node.condition;
  const { AmpersandAmpersandToken, BarBarToken } = ts.SyntaxKind;
  const isLogical = isOperation(node, AmpersandAmpersandToken, BarBarToken);
  return isLogical && ts.isBinaryExpression(node) ? node.left : undefined;
}

/** Whether a function around the code tests the build or the host before it. */
function isBehindHostTest(node: ts.Node): boolean {
  const top = ts.findAncestor(
    node,
    (each) => ts.isSourceFile(each.parent) || ts.isClassElement(each),
  );
  const isApart = (each: ts.Node): boolean => isDeferred(each) && each.end <= node.pos;
  const testsFirst = (each: ts.Node): boolean => {
    const condition = conditionOf(each);
    return !!condition && condition.end <= node.pos && TESTS_HOST.test(condition.getText());
  };
  return !!top && TESTS_HOST.test(top.getText()) && !!findNode([top], testsFirst, isApart);
}

export function isImportBehindHostTest(
  context: Context,
  node: ts.Node,
  dependencies: readonly ts.Node[],
): boolean {
  return dependencies.some((each) => importBehind(context, each)) && isBehindHostTest(node);
}

function isLoad(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    /^(import|require|require\.resolve)$/.test(node.expression.getText())
  );
}

/** A bundler takes a load for optional while it is written inside a `try`, with no function between. */
export function optionalLoadIn({ node, branches }: Chain): ts.Node | undefined {
  return isTried(node) ? findNode(branches.flatMap(nodesOf), isLoad, isDeferred) : undefined;
}

/** Whether a branch loads a module that a build drops together with the code around the chain. */
export function loadsBehindHostTest({ node, branches }: Chain): boolean {
  return !!findNode(branches.flatMap(nodesOf), isLoad) && isBehindHostTest(node);
}

/** Metro puts the platform in for `Platform.OS`, and does not look for the modules of the other branches. */
export function choosesModuleByHost({ subject, branches }: Chain): boolean {
  return TESTS_HOST.test(subject.getText()) && !!findNode(branches.flatMap(nodesOf), isLoad);
}
