import { targets, type Context } from "../../analysis/context";
import { emitsDeclarations } from "../../analysis/declaration-emit";
import { isInert } from "../../analysis/inert-code";
import { childHolding, isReadyAt } from "../../analysis/load-order";
import { declarationOf } from "../../analysis/references";
import { ts } from "../../syntax/compiler";
import { hasModifier, isInside, ownerOf } from "../../syntax/nodes";
import type { Placement } from "../plan";
import { isOverload, isWithinBounds } from "./scope";

/**
 * Whether a `static #member` would go unnoticed. A decorator runs before it exists, and in a
 * declaration file the first one shows as `#private`. That of JavaScript shows each static one by name.
 */
function canGainHiddenMember(context: Context, node: ts.ClassLikeDeclaration): boolean {
  const hasOne = node.members.some(({ name }) => name && ts.isPrivateIdentifier(name));
  const isDecorated = [node, ...node.members].some(
    (each) => ts.canHaveDecorators(each) && ts.getDecorators(each),
  );
  const isSupported = hasOne || (context.isTypeScript && targets(context, ts.ScriptTarget.ES2022));
  return (
    isSupported && !isDecorated && ((hasOne && context.isTypeScript) || !emitsDeclarations(context))
  );
}

export function inClass(
  context: Context,
  nodes: readonly ts.Node[],
  dependencies: readonly ts.Node[],
): Placement | undefined {
  const container = ts.findAncestor(nodes[0], ts.isClassLike);
  const name = container?.name?.text;
  if (!container || !name || !canGainHiddenMember(context, container)) return undefined;
  if (!isWithinBounds(context, container, nodes)) return undefined;
  const members: readonly ts.Node[] = container.members;
  const indexOf = (node: ts.Node): number => members.indexOf(childHolding(container, node) ?? node);
  const namesTheClass = (node: ts.Node): boolean =>
    declarationOf(context.checker.resolveName(name, node, ts.SymbolFlags.Value, false)) ===
    container;
  if (!nodes.every((node) => indexOf(node) >= 0 && namesTheClass(node))) return undefined;
  const outer = dependencies.filter((dependency) => !isInside(dependency, container));
  if (!outer.every((dependency) => isReadyAt(context, dependency, container))) return undefined;

  const earliest = dependencies.reduce(
    (index, dependency) => Math.max(index, indexOf(dependency) + 1),
    0,
  );
  const runsAtOnce = (member: ts.Node): boolean =>
    !isInert(context, member) ||
    (isStaticCode(member) && nodes.some((node) => ownerOf(node) === member));
  const firstRun = members.findIndex(runsAtOnce);
  const latest = firstRun < 0 ? members.length : firstRun;
  let index = Math.min(Math.max(indexOf(nodes[0] ?? container), earliest), latest);
  while (isOverload(members[index - 1])) index--;
  return earliest <= index ? { kind: "class", container, index } : undefined;
}

function isStaticCode(member: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.SyntaxKind.StaticKeyword)
  );
}
