import type { Context } from "../../analysis/context";
import { exitsOf } from "../../analysis/jumps";
import type { NarrowedPath } from "../../analysis/narrowed-paths";
import { isWrite } from "../../analysis/references";
import { dependencyListAround, isPlaceholder } from "../../analysis/tool-readers";
import { typeSource } from "../../analysis/types";
import { usesOf } from "../../analysis/uses";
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
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { isInside } from "../../syntax/nodes";
import { isVisible } from "../placement/scope";
import type { Handlers, Local, Parameter, Placement } from "../plan";
import { narrowingOf, pathParameters } from "./path-parameters";
import { liveWrites, type ResultPlan } from "./result";
import { leavesGaps } from "./traits";
import { losesNarrowing, typeAtDispatch, typeOfThis, type UsesByArm } from "./variable-types";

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

/** One chain's handlers at one place, while their inputs are worked out. */
interface Handling {
  context: Context;
  chain: Chain;
  placement: Placement;
  resultPlan: ResultPlan;
}

/** A variable that handlers use is in their `scope`, is `passed` to them, or is out of their reach. */
function routeOf(
  { context, chain, placement, resultPlan: { resultMode } }: Handling,
  variable: Variable,
  uses: UsesByArm,
  isNarrowed: boolean,
): "scope" | "passed" | "passed-and-written" | "unreachable" {
  const isOutput = resultMode.kind === "copy" && resultMode.outputs.includes(variable);
  if (uses.size === 0 && !isOutput) return "scope";
  const isRequired = isOutput || isNarrowed || !isVisible(variable.declaration, placement);
  if (!isRequired && !losesNarrowing(context, chain, variable, uses, placement)) return "scope";
  const isWritten = isOutput || [...uses.values()].flat().some(isWrite);
  // In `total += 1; if (done) return x;`, nothing would hand the new `total` back.
  const losesWrites =
    !isRequired || resultMode.kind === "value" || resultMode.kind === "maybe-return";
  const canPass = isWritten
    ? canCopyBack(context, chain, variable) &&
      !(losesWrites && liveWrites(context, chain).includes(variable))
    : keepsItsValue(context, chain, variable);
  if (canPass) return isWritten ? "passed-and-written" : "passed";
  return isRequired ? "unreachable" : "scope";
}

/** The uses that stay in the handlers: not those of a path that is passed, or of the result's target. */
function remainingUses(
  { chain, resultPlan }: Handling,
  passedPaths: ReadonlySet<ts.Node>,
  usesIn: (arm: Arm) => readonly ts.Node[] | undefined,
): UsesByArm {
  const isGone = (node: ts.Node, arm: Arm): boolean =>
    !!resultPlan.lastAssignments.get(arm)?.some((assignment) => isInside(node, assignment.left)) ||
    !!ts.findAncestor(node, (each) => passedPaths.has(each) || (ts.isStatement(each) && "quit"));
  return new Map(
    chain.branches
      .map((arm) => [arm, usesIn(arm)?.filter((node) => !isGone(node, arm)) ?? []] as const)
      .filter(([, nodes]) => nodes.length > 0),
  );
}

/** `this` becomes `self`, unless the handlers stay where `this` means the same. */
function selfParameter(
  { context, placement }: Handling,
  uses: UsesByArm,
  narrowing: Parameter["narrowing"],
): Parameter[] {
  const [first] = [...uses.values()].flat();
  if (!first || (placement.kind === "local" && !narrowing)) return [];
  const type = context.isChecked ? typeOfThis(context, first) : { types: [] };
  return [{ name: "self", path: "this", uses, type, narrowing }];
}

/** What the handlers are passed. It gives nothing where the table's place lacks what they need. */
export function signatureOf(
  context: Context,
  chain: Chain,
  placement: Placement,
  resultPlan: ResultPlan,
  narrowed: ReadonlyMap<NarrowedPath, ts.Expression>,
): Inputs | undefined {
  const handling = { context, chain, placement, resultPlan };
  const paths = pathParameters(context, chain, narrowed);
  const passedPaths = new Set(paths.parameters.flatMap(({ uses }) => [...uses.values()].flat()));
  const narrowingFor = (path: string, uses: UsesByArm): Parameter["narrowing"] => {
    const own = [...narrowed.keys()].find((each) => each.path === path);
    return paths.memberPath.get(path) ?? (own && narrowingOf(context, own, [], uses));
  };
  const thisUses = remainingUses(handling, passedPaths, (arm) => usesOf(context, arm).thisUses);
  const parameters = selfParameter(handling, thisUses, narrowingFor("this", thisUses));

  const placeholder =
    parameters[0] && [...thisUses.values()].flat().find((use) => isPlaceholder(context, use));
  if (placeholder) refuse("read-by-tools", placeholder.parent);

  const locals = new Map<Arm, Local[]>(chain.branches.map((arm) => [arm, []]));
  for (const variable of variablesOf(context, chain)) {
    const { name, declaration } = variable;
    const uses = remainingUses(handling, passedPaths, (arm) => variable.references.get(arm));
    const narrowing = narrowingFor(name, uses);
    const route = routeOf(handling, variable, uses, !!narrowing);
    if (route === "scope") continue;
    if (route === "unreachable" && placement.kind === "local") {
      refuse("lost-narrowing", [...uses.values()][0]?.[0] ?? declaration);
    }
    if (route === "unreachable" || growsDependencies(chain, variable, uses)) return undefined;
    if (route === "passed-and-written")
      assignLocals(context, chain, resultPlan, variable, uses, locals);
    if (uses.size === 0) continue;
    const type = context.isChecked
      ? typeSource(context, typeAtDispatch(context, chain, variable, uses), declaration)
      : { types: [] };
    parameters.push({ name, path: name, uses, type, narrowing });
  }
  return { parameters: inOrder(chain, [...parameters, ...paths.parameters]), locals };
}

/** Whether each branch has the second before the first, as in `value > limit`. */
function areUsedInReverse({ branches }: Chain, [first, second, third]: Parameter[]): boolean {
  const isReversed = (arm: Arm): boolean => {
    const left = soleItem(second?.uses.get(arm));
    const right = soleItem(first?.uses.get(arm));
    const both = left?.parent;
    const isPair = !!both && ts.isBinaryExpression(both) && both.left === left;
    return isPair && !!right && isInside(right, both.right);
  };
  return !third && branches.every(isReversed);
}

/** Handlers leave out the parameters after the last one that they use, so the most used go first. */
function inOrder(chain: Chain, parameters: Parameter[]): Parameter[] {
  if (leavesGaps(chain, parameters)) return parameters.sort((a, b) => b.uses.size - a.uses.size);
  return areUsedInReverse(chain, parameters) ? parameters.toReversed() : parameters;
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
