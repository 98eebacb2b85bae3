// Imports that a build for another host may empty or drop, as long as nothing reads them at load.
import { isBuiltin } from "node:module";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, isOperation } from "../syntax/nodes";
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
  /\bimport\.meta\.(env|server|client)\b|\bprocess\.(env|browser|server|client)\b|\btypeof (window|document|process|require)\b|\b__[A-Z_]+__\b/;

function conditionOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node)) return node.expression;
  if (ts.isConditionalExpression(node)) return node.condition;
  const { AmpersandAmpersandToken, BarBarToken } = ts.SyntaxKind;
  const isLogical = isOperation(node, AmpersandAmpersandToken, BarBarToken);
  return isLogical && ts.isBinaryExpression(node) ? node.left : undefined;
}

/** Whether code reads an import only after a test of the build or the host, in a function around it. */
export function isImportBehindHostTest(
  context: Context,
  node: ts.Node,
  dependencies: readonly ts.Node[],
): boolean {
  if (!dependencies.some((each) => importBehind(context, each))) return false;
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
