// Subjects that a bundler knows, so that it drops the branches for other values.
import { isAccess } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, unwrap } from "../syntax/nodes";
import { constantOf } from "./constants";
import type { Context } from "./context";
import {
  declarationOf,
  isConst,
  isReference,
  rootDeclaration,
  symbolOf,
  withoutAlias,
} from "./references";

const SETTINGS = /^(process|import\.meta)\.env$/;

function declarationOfName(context: Context, node: ts.Node): ts.Declaration | undefined {
  const symbol = isReference(node)
    ? symbolOf(context, node)
    : isAccess(node) && context.checker.getSymbolAtLocation(node);
  return symbol ? declarationOf(withoutAlias(context, symbol)) : undefined;
}

const IN_CAPITALS = /^_*[A-Z][A-Z\d_]+$/;
const OF_GLOBAL_OBJECT = /^(globalThis|global|window|self)\._*[A-Z][A-Z\d_]+$/;

/** A global such as `BUILD_TARGET`, which no code assigns, or a member of one. */
function isDefinedByBundler(context: Context, node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node))
    return OF_GLOBAL_OBJECT.test(node.getText()) || isDefinedByBundler(context, node.expression);
  if (!isReference(node) || !IN_CAPITALS.test(node.text)) return false;
  const declaration = declarationOfName(context, node);
  return (
    !declaration ||
    declaration.getSourceFile().isDeclarationFile ||
    !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient)
  );
}

function isSetting(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return /^__\w+__$/.test(node.text);
  return isAccess(node) && (SETTINGS.test(node.getText()) || isSetting(node.expression));
}

/** What a minifier puts in for a constant, or for a member of an object at the top level. */
function valueOfName(context: Context, node: ts.Node): ts.Expression | undefined {
  const declaration = declarationOfName(context, node);
  if (!declaration) return undefined;
  const root = rootDeclaration(declaration);
  if (ts.isVariableDeclaration(root)) {
    const isFollowed = root === declaration || SETTINGS.test(root.initializer?.getText() ?? "");
    return isFollowed && isConst(root) ? root.initializer : undefined;
  }
  if (ts.findAncestor(declaration, isDeferred)) return undefined;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  return ts.isPropertyAssignment(declaration) ? declaration.initializer : undefined;
}

/** A minifier follows `const mode = process.env.MODE` through other names, also from another module. */
function leadsToSetting(context: Context, expression: ts.Expression): boolean {
  const values = new Set<ts.Expression>([expression]);
  const isOpaque = (node: ts.Node): boolean =>
    ts.isCallOrNewExpression(node) || ts.isPropertyAccessExpression(node) || isDeferred(node);
  const visit = (node: ts.Node): boolean => {
    const value = valueOfName(context, node);
    if (value) values.add(value);
    return isSetting(node);
  };
  for (const value of values)
    if (isDefinedByBundler(context, unwrap(value)) || findNode([value], visit, isOpaque))
      return true;
  return false;
}

/** A constant of another module or in capitals, such as a script writes for each brand or edition. */
function isWrittenForBuild(context: Context, node: ts.Expression): boolean {
  const home = declarationOfName(context, node)?.getSourceFile();
  const isOfBuild = home && (home !== context.file || IN_CAPITALS.test(node.getText()));
  const constant = isOfBuild ? constantOf(context, node) : undefined;
  return !!constant?.value && !constant.isShared;
}

export function isBuildSetting(context: Context, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  // Few builds define the platform, and those would leave a `switch` on it whole.
  if (node.getText() === "process.platform") return !ts.isSwitchStatement(node.parent);
  return leadsToSetting(context, node) || isWrittenForBuild(context, node);
}
