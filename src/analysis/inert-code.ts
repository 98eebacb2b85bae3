// Which statements run none of the project's code, so that a table can be built after them.
import { isCapitalized, isPath, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isJump } from "../syntax/completion";
import { findNode, hasModifier, isOperation, plainAssignment, unwrap } from "../syntax/nodes";
import { memoizeIn, oncePerProgram, type Context } from "./context";
import { RUNS_CODE } from "./effects";
import { declarationsNamed } from "./own-syntax";
import { identifiersIn } from "./references";

const { SyntaxKind } = ts;

const HARMLESS_CALL = /^(Symbol(\.for)?|Object\.freeze|Map|Set|WeakMap|WeakSet)$/;

function hasAccessorNamed(name: ts.MemberName): boolean {
  const mentions = identifiersIn(name.getSourceFile()).get(name.text) ?? [];
  return mentions.some(({ parent }) => ts.isAccessor(parent));
}

/** Whether it is imported or comes from a call, so that its setters are out of sight. */
function mayHaveSetters(owner: ts.Expression): boolean {
  const root = rootOf(owner);
  const isForeign = (declaration: ts.Node): boolean =>
    ts.isVariableDeclaration(declaration)
      ? !!declaration.initializer && ts.isCallOrNewExpression(unwrap(declaration.initializer))
      : !ts.isFunctionDeclaration(declaration) && !ts.isClassDeclaration(declaration);
  return (
    ts.isIdentifier(root) && declarationsNamed(root.getSourceFile(), root.text).some(isForeign)
  );
}

/** As in `static get EMPTY()`, they look like the members of an enum. */
const staticGetters = oncePerProgram(
  (context): Set<string> =>
    new Set(
      context
        .filesMentioning("static get ")
        .flatMap(({ text }) => text.match(/(?<=\bstatic get )[A-Z]\w*/g) ?? []),
    ),
);

/** `"Invoice " + invoice` calls a `toString`. */
function joinsObject(node: ts.Node): boolean {
  return (
    ts.isBinaryExpression(node) &&
    isOperation(node, SyntaxKind.PlusToken) &&
    [node.left, node.right].some((each) => isPath(unwrap(each)))
  );
}

function runsCode(context: Context, node: ts.Node): boolean {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const takesLiteral = !node.arguments?.some((each) => ts.isIdentifier(each));
    return !(takesLiteral && HARMLESS_CALL.test(node.expression.getText()));
  }
  // Reading a member could run a getter. Enums and namespaces are capitalised.
  if (ts.isPropertyAccessExpression(node)) {
    const isTarget = plainAssignment(node.parent.parent)?.left === node;
    if (hasAccessorNamed(node.name) || (isTarget && mayHaveSetters(node.expression))) return true;
    if (isTarget || HARMLESS_CALL.test(node.getText())) return false;
    return !isCapitalized(node.name.text) || staticGetters(context).has(node.name.text);
  }
  // Without types, any read may meet a getter, and any `${value}` a `toString`.
  const mayCall =
    ts.isElementAccessExpression(node) ||
    ts.isObjectBindingPattern(node) ||
    ts.isTemplateExpression(node) ||
    joinsObject(node);
  return mayCall || RUNS_CODE.has(node.kind) || isJump(node);
}

function runsLater(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isFunctionLike(parent) && node !== parent.name && !ts.isDecorator(node)) {
    return !(ts.isParameter(node) && ts.getDecorators(node));
  }
  return (
    ts.isPropertyDeclaration(parent) &&
    parent.initializer === node &&
    !hasModifier(parent, SyntaxKind.StaticKeyword)
  );
}

/** Whether running the statement or class member calls nothing, and goes on to the next. */
export const isInert = memoizeIn(
  (context, node: ts.Node): boolean =>
    !findNode([node], (each) => !runsLater(each) && runsCode(context, each), runsLater),
);
