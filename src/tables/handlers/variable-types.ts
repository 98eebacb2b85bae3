// The types that variables have at the dispatch, which handlers have to be given.
import type { Context } from "../../analysis/context";
import { childHolding } from "../../analysis/load-order";
import { narrowedPathsOf } from "../../analysis/narrowed-paths";
import { reliesOnNarrowing } from "../../analysis/narrowing";
import {
  isConst,
  isWrite,
  referencesTo,
  rootDeclaration,
  scopeOf,
  writesTo,
} from "../../analysis/references";
import { isSameType, typeSource, type TypeSource } from "../../analysis/types";
import { thisScopeOf } from "../../analysis/uses";
import type { Variable } from "../../analysis/variables";
import type { Arm, Chain } from "../../chains/chain";
import { ts } from "../../syntax/compiler";
import { ownerOf } from "../../syntax/nodes";
import type { Placement } from "../plan";

export type UsesByArm = Map<Arm, readonly ts.Node[]>;

/** The type that the variable has when the chain starts. */
export function typeAtDispatch(
  context: Context,
  chain: Chain,
  variable: Variable,
  uses: UsesByArm,
): ts.Type {
  const { checker } = context;
  const declared = checker.getTypeOfSymbol(variable.symbol);
  const narrowedPath = narrowedPathsOf(context, chain.subject).byPath.get(variable.name);
  if (narrowedPath) return narrowedPath.typeBefore;
  if ([...uses.values()].some((each) => each.some(isWrite))) {
    return declared;
  }
  // After `if (!x) return`, `x.a` sees `x` narrowed and `() => x` may not. The narrowest use
  // shows the type that it has at the dispatch.
  const seen = [...uses.values()].flatMap(([first]) =>
    first ? checker.getTypeAtLocation(first) : [],
  );
  const narrowest = [...new Set(seen)].reduce(
    (best, type) =>
      checker.isTypeAssignableTo(type, best) && !checker.isTypeAssignableTo(best, type)
        ? type
        : best,
    seen[0] ?? declared,
  );
  return narrowest;
}

/** Whether a handler that only closed over the variable would see a wider type than it needs. */
export function losesNarrowing(
  context: Context,
  chain: Chain,
  variable: Variable,
  uses: UsesByArm,
  placement: Placement,
): boolean {
  const { checker } = context;
  const { declaration, symbol } = variable;
  const root = rootDeclaration(declaration);
  if (!context.isChecked || !(ts.isVariableDeclaration(root) || ts.isParameter(root))) return false;
  const isFixed = isConst(root) || (ts.isParameter(root) && !writesTo(context, symbol).length);
  if (isFixed && placement.kind === "local") return false;
  // A constant of the module is narrowed only by an earlier test, and inferring its type is slow.
  const around = childHolding(chain.file, chain.node);
  const isTested = (each: ts.Node): boolean =>
    !!around && around.pos <= each.pos && each.end <= chain.subject.end;
  const isRemote =
    isFixed && ts.isSourceFile(scopeOf(declaration)) && ownerOf(chain.node) !== chain.file;
  if (isRemote && !referencesTo(context, symbol).some(isTested)) return false;
  const declared = checker.getTypeOfSymbol(symbol);
  const evolves = !isFixed && !root.type && !!(declared.flags & ts.TypeFlags.Any);
  return [...uses.values()].some(
    (each) =>
      each[0] &&
      !isWrite(each[0]) &&
      !isSameType(checker.getTypeAtLocation(each[0]), declared) &&
      (evolves || each.some((use) => reliesOnNarrowing(context, use, declared))),
  );
}

export function typeOfThis(context: Context, thisUse: ts.Node): TypeSource {
  const { checker } = context;
  const scope = thisScopeOf(thisUse);
  const own = ts.isFunctionLike(scope) ? scope.parameters[0] : undefined;
  const type = checker.getTypeAtLocation(thisUse);
  if (own?.name.getText() === "this") return typeSource(context, type, own);
  if (ts.isClassLike(scope.parent)) return { types: [checker.getApparentType(type)] };
  const literal = ts.findAncestor(scope, ts.isObjectLiteralExpression);
  return { types: [type], origin: literal?.parent };
}
