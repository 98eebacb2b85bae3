// What a place can see, and where it may be.
import { boundaryOf } from "../../analysis/boundaries";
import type { Context } from "../../analysis/context";
import { scopeOf } from "../../analysis/references";
import { ts } from "../../syntax/compiler";
import { hasModifier, isInside } from "../../syntax/nodes";
import type { Placement } from "../plan";

/** Whether the declared name means the same at the table as in the chain. */
export function isVisible(declaration: ts.Node, placement: Placement): boolean {
  if (ts.isSourceFile(declaration)) return true;
  const scope = scopeOf(declaration);
  // A static member does not see its class's type parameters.
  if (ts.isTypeParameterDeclaration(declaration) && scope === placement.container) return false;
  return isInside(placement.container, scope);
}

/** Whether the table is built once, while its module loads. */
export function isHoisted({ kind }: Placement): boolean {
  return kind === "module" || kind === "class";
}

export function isWithinBounds(
  context: Context,
  container: ts.Node,
  nodes: readonly ts.Node[],
): boolean {
  return nodes
    .map((node) => boundaryOf(context, node))
    .every((boundary) => !boundary || isInside(container, boundary));
}

export function isOverload(node: ts.Node | undefined): boolean {
  const isFunction =
    node &&
    (ts.isFunctionDeclaration(node) ||
      ts.isMethodDeclaration(node) ||
      ts.isConstructorDeclaration(node));
  return (
    !!isFunction &&
    !node.body &&
    !hasModifier(node, ts.SyntaxKind.DeclareKeyword) &&
    !hasModifier(node, ts.SyntaxKind.AbstractKeyword)
  );
}
