import type { Context } from "../../analysis/context";
import { exitsOf } from "../../analysis/jumps";
import { childHolding } from "../../analysis/load-order";
import { narrowedPathsOf, type NarrowedPath } from "../../analysis/narrowed-paths";
import { reliesOnNarrowing } from "../../analysis/narrowing";
import {
  isConst,
  isWrite,
  referencesTo,
  rootDeclaration,
  scopeOf,
  writesTo,
} from "../../analysis/references";
import { dependencyListAround } from "../../analysis/tool-readers";
import { isSameType, typeSource, type TypeSource } from "../../analysis/types";
import { thisScopeOf, usesOf } from "../../analysis/uses";
import {
  canCopyBack,
  firstAssignment,
  isUnset,
  keepsItsValue,
  variablesOf,
  type Variable,
} from "../../analysis/variables";
import type { Arm, Chain } from "../../chains/chain";
import { refuse } from "../../proposals/refusals";
import { rootOf } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { isInside, ownerOf } from "../../syntax/nodes";
import { isVisible } from "../placement";
import type { Handlers, Local, Parameter, Placement } from "../plan";
import { narrowingOf, pathParameters } from "./path-parameters";
import { liveWrites, type ResultPlan } from "./result";
import { leavesGaps } from "./traits";

type UsesByArm = Map<Arm, readonly ts.Node[]>;

/** The type that the variable has when the chain starts. */
function typeAtDispatch(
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
  // A use in a closure has forgotten the narrowing, so the narrowest is the one at the dispatch.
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
function losesNarrowing(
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

function typeOfThis(context: Context, thisUse: ts.Node): TypeSource {
  const { checker } = context;
  const scope = thisScopeOf(thisUse);
  const own = ts.isFunctionLike(scope) ? scope.parameters[0] : undefined;
  const type = checker.getTypeAtLocation(thisUse);
  if (own?.name.getText() === "this") return typeSource(context, type, own);
  if (ts.isClassLike(scope.parent)) return { types: [checker.getApparentType(type)] };
  const literal = ts.findAncestor(scope, ts.isObjectLiteralExpression);
  return { types: [type], origin: literal?.parent };
}

/** An effect that lists `props.track` would have to list all of `props`, once that is passed on. */
function growsDependencies(
  chain: Chain,
  { name, declaration }: Variable,
  uses: UsesByArm,
): boolean {
  const list = dependencyListAround(chain.node);
  if (!list || isInside(declaration, list.parent) || uses.size === 0) return false;
  const listed = list.elements.filter((each) => rootOf(each).getText() === name);
  return listed.length > 0 && !listed.some((each) => ts.isIdentifier(each));
}

type Inputs = Pick<Handlers, "parameters" | "locals">;

/** What the handlers are passed. It gives nothing where the table's place lacks what they need. */
export function signatureOf(
  context: Context,
  chain: Chain,
  placement: Placement,
  resultPlan: ResultPlan,
  narrowed: ReadonlyMap<NarrowedPath, ts.Expression>,
): Inputs | undefined {
  const { resultMode, lastAssignments } = resultPlan;

  const paths = pathParameters(context, chain, narrowed);
  const moved = new Set<ts.Node>(paths.parameters.flatMap(({ uses }) => [...uses.values()].flat()));
  const isMoved = (node: ts.Node, arm: Arm): boolean =>
    !!lastAssignments.get(arm)?.some((assignment) => isInside(node, assignment.left)) ||
    !!ts.findAncestor(node, (each) => moved.has(each) || (ts.isStatement(each) && "quit"));
  const usesBy = (nodesOf: (arm: Arm) => readonly ts.Node[] | undefined): UsesByArm =>
    new Map(
      chain.branches
        .map((arm) => [arm, nodesOf(arm)?.filter((node) => !isMoved(node, arm)) ?? []] as const)
        .filter(([, nodes]) => nodes.length > 0),
    );
  const narrowingFor = (path: string, uses: UsesByArm): Parameter["narrowing"] => {
    const narrowedPath = [...narrowed.keys()].find((each) => each.path === path);
    return (
      paths.memberPath.get(path) ?? (narrowedPath && narrowingOf(context, narrowedPath, [], uses))
    );
  };

  const parameters: Parameter[] = [];
  const thisUses = usesBy((arm) => usesOf(context, arm).thisUses);
  const [[thisUse] = []] = thisUses.values();
  const ownNarrowing = narrowingFor("this", thisUses);
  if (thisUse && (placement.kind !== "local" || ownNarrowing)) {
    const type = context.isChecked ? typeOfThis(context, thisUse) : { types: [] };
    parameters.push({ name: "self", path: "this", uses: thisUses, type, narrowing: ownNarrowing });
  }

  const locals = new Map<Arm, Local[]>(chain.branches.map((arm) => [arm, []]));
  const goesOn = ["value", "maybe-return"].includes(resultMode.kind);
  const live = goesOn ? liveWrites(context, chain) : [];
  for (const variable of variablesOf(context, chain)) {
    const { name, declaration } = variable;
    const uses = usesBy((arm) => variable.references.get(arm));
    const isOutput = resultMode.kind === "copy" && resultMode.outputs.includes(variable);
    if (uses.size === 0 && !isOutput) continue;
    const narrowing = narrowingFor(name, uses);
    const isRequired = isOutput || !!narrowing || !isVisible(declaration, placement);
    if (!isRequired && !losesNarrowing(context, chain, variable, uses, placement)) continue;

    const isWritten = isOutput || [...uses.values()].flat().some(isWrite);
    const canPass = isWritten
      ? canCopyBack(context, chain, variable) && !live.includes(variable)
      : keepsItsValue(context, chain, variable);
    const isLive = !isRequired && isWritten && liveWrites(context, chain).includes(variable);
    if (!canPass || isLive) {
      if (!isRequired) continue;
      if (placement.kind !== "local") return undefined;
      refuse("lost-narrowing", [...uses.values()][0]?.[0] ?? declaration);
    }
    if (growsDependencies(chain, variable, uses)) return undefined;
    if (isWritten) assignLocals(context, chain, resultPlan, variable, uses, locals);
    if (uses.size === 0) continue;
    const type = context.isChecked
      ? typeSource(context, typeAtDispatch(context, chain, variable, uses), declaration)
      : { types: [] };
    parameters.push({ name, path: name, uses, type, narrowing });
  }

  return { parameters: inOrder(chain, [...parameters, ...paths.parameters]), locals };
}

/** Handlers leave out the parameters after the last one that they use, so the most used go first. */
function inOrder(chain: Chain, parameters: Parameter[]): Parameter[] {
  return leavesGaps(chain, parameters)
    ? parameters.sort((a, b) => b.uses.size - a.uses.size)
    : parameters;
}

/** Leaves in `uses` the arms that need a written variable's value, and gives the others a local. */
function assignLocals(
  context: Context,
  chain: Chain,
  { resultMode, lastAssignments }: ResultPlan,
  variable: Variable,
  uses: UsesByArm,
  locals: Map<Arm, Local[]>,
): void {
  const isOutput = resultMode.kind === "copy" && resultMode.outputs.includes(variable);
  const startsUnset = isUnset(context, chain, variable.symbol);
  for (const arm of chain.branches) {
    const { breaks, reachesEnd } = exitsOf(context, chain, arm);
    const closing = lastAssignments.get(arm)?.find(({ left }) => left.getText() === variable.name);
    const isHandedBack = isOutput && (breaks.length > 0 || (reachesEnd && !closing));
    if (!uses.has(arm) && !isHandedBack) continue;
    const firstAssigned = firstAssignment(arm, variable);
    const opens = firstAssigned && firstAssigned.expression !== closing;
    if (opens || startsUnset) {
      locals.get(arm)?.push({ variable, firstAssigned: opens ? firstAssigned : undefined });
      uses.delete(arm);
    } else if (!uses.has(arm)) uses.set(arm, []);
  }
}
