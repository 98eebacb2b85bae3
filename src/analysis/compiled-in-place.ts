// Code that a framework's compiler gives a meaning by the function that it stands in.
import { nodesOf, type Arm } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, isJsx } from "../syntax/nodes";
import type { Context } from "./context";
import { isMadeByMacro } from "./macros";
import { declarationOf, isConst } from "./references";
import { namesReadCall } from "./tool-readers";
import { usesOf } from "./uses";

/** In Solid, `ref={element}` assigns the variable. */
function isAssignedAsRef(use: ts.Identifier, declaration: ts.Declaration): boolean {
  const attribute = use.parent.parent;
  return (
    ts.isJsxAttribute(attribute) &&
    attribute.name.getText() === "ref" &&
    ts.isVariableDeclaration(declaration) &&
    !isConst(declaration)
  );
}

/** styled-jsx scopes a style to the elements that are written in the same tree. */
function hasScopedStyle(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => isJsx(each) && /<style\s+jsx\b/.test(each.getText()));
}

/** Vue 2's JSX calls the `h` of the function around it, and gives each method one. */
function takesLocalFactory({ declaredPackages }: Context, node: ts.Node): boolean {
  const isVue = !!declaredPackages?.includes("vue");
  return !!ts.findAncestor(
    node,
    (each) =>
      ts.isFunctionLike(each) &&
      (each.parameters[0]?.name.getText() === "h" ||
        (isVue && !ts.isArrowFunction(each) && !ts.isFunctionDeclaration(each))),
  );
}

/** Whether the arm would be compiled to something else outside its function. */
export function isCompiledInPlace(context: Context, arm: Arm): boolean {
  const { variables, thisUses } = usesOf(context, arm);
  const isSpecial = ([symbol, uses]: [ts.Symbol, ts.Identifier[]]): boolean => {
    const declaration = declarationOf(symbol);
    if (!declaration || !ts.findAncestor(declaration.parent, isDeferred)) return false;
    const isCalled = ({ parent }: ts.Node): boolean =>
      ts.isTaggedTemplateExpression(parent) || ts.isCallExpression(parent);
    return (
      (isMadeByMacro(declaration) && uses.some(isCalled)) ||
      uses.some((use) => isAssignedAsRef(use, declaration))
    );
  };
  const element = findNode(nodesOf(arm), isJsx);
  return (
    [...variables].some(isSpecial) ||
    thisUses.some((use) => namesReadCall(context, use)) ||
    (!!element && (hasScopedStyle(element) || takesLocalFactory(context, element)))
  );
}
