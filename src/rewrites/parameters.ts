import type { Context } from "../analysis/context";
import { exitsOf } from "../analysis/jumps";
import { linksOf, type Link } from "../analysis/links";
import { childHolding } from "../analysis/load-order";
import { reliesOnNarrowing } from "../analysis/narrowing";
import {
  isConst,
  isWrite,
  referencesTo,
  rootDeclaration,
  scopeOf,
  writesTo,
} from "../analysis/references";
import { isSameType, typeSource, type TypeSource } from "../analysis/types";
import { receiverScope, usesOf } from "../analysis/uses";
import {
  canCopyBack,
  isUnset,
  keepsItsValue,
  openingAssignment,
  variablesOf,
  type Variable,
} from "../analysis/variables";
import type { Arm, Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { isInside, ownerOf } from "../syntax/nodes";
import { liveWrites, type Ending } from "./outcome";
import { narrowingOf, pathParameters } from "./path-parameters";
import { isVisible } from "./placement";
import type { Handlers, Local, Parameter, Placement } from "./plan";
import { refuse } from "./refusals";

type Uses = Map<Arm, readonly ts.Node[]>;

/** The type that the variable has when the chain starts. */
function typeAtDispatch(context: Context, chain: Chain, variable: Variable, uses: Uses): ts.Type {
  const { checker } = context;
  const declared = checker.getTypeOfSymbol(variable.symbol);
  const link = linksOf(context, chain.subject).byPath.get(variable.name);
  if (link) return link.wide;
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
  uses: Uses,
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

function typeOfReceiver(context: Context, receiver: ts.Node): TypeSource {
  const { checker } = context;
  const scope = receiverScope(receiver);
  const own = ts.isFunctionLike(scope) ? scope.parameters[0] : undefined;
  const type = checker.getTypeAtLocation(receiver);
  if (own?.name.getText() === "this") return typeSource(context, type, own);
  if (ts.isClassLike(scope.parent)) return { types: [checker.getApparentType(type)] };
  const literal = ts.findAncestor(scope, ts.isObjectLiteralExpression);
  return { types: [type], origin: literal?.parent };
}

type Signature = Pick<Handlers, "parameters" | "locals">;

/** What the handlers are passed. It gives nothing where the table's place lacks what they need. */
export function signatureOf(
  context: Context,
  chain: Chain,
  placement: Placement,
  ending: Ending,
  narrowed: ReadonlyMap<Link, ts.Expression>,
): Signature | undefined {
  const { outcome, finals } = ending;

  const paths = pathParameters(context, chain, narrowed);
  const moved = new Set<ts.Node>(paths.parameters.flatMap(({ uses }) => [...uses.values()].flat()));
  const isMoved = (node: ts.Node, arm: Arm): boolean =>
    !!finals.get(arm)?.some((assignment) => isInside(node, assignment.left)) ||
    !!ts.findAncestor(node, (each) => moved.has(each) || (ts.isStatement(each) && "quit"));
  const usesBy = (nodesOf: (arm: Arm) => readonly ts.Node[] | undefined): Uses =>
    new Map(
      chain.branches
        .map((arm) => [arm, nodesOf(arm)?.filter((node) => !isMoved(node, arm)) ?? []] as const)
        .filter(([, nodes]) => nodes.length > 0),
    );
  const narrowingFor = (path: string, uses: Uses): Parameter["narrowing"] => {
    const link = [...narrowed.keys()].find((each) => each.path === path);
    return paths.within.get(path) ?? (link && narrowingOf(context, link, [], uses));
  };

  const parameters: Parameter[] = [];
  const receivers = usesBy((arm) => usesOf(context, arm).receivers);
  const [[receiver] = []] = receivers.values();
  const ownNarrowing = narrowingFor("this", receivers);
  if (receiver && (placement.kind !== "local" || ownNarrowing)) {
    const type = context.isChecked ? typeOfReceiver(context, receiver) : { types: [] };
    parameters.push({ name: "self", path: "this", uses: receivers, type, narrowing: ownNarrowing });
  }

  const locals = new Map<Arm, Local[]>(chain.branches.map((arm) => [arm, []]));
  const goesOn = ["value", "maybe-return"].includes(outcome.kind);
  const live = goesOn ? liveWrites(context, chain) : [];
  for (const variable of variablesOf(context, chain)) {
    const { name, declaration } = variable;
    const uses = usesBy((arm) => variable.references.get(arm));
    const isOutput = outcome.kind === "copy" && outcome.outputs.includes(variable);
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
    if (isWritten) assignLocals(context, chain, ending, variable, uses, locals);
    if (uses.size === 0) continue;
    const type = context.isChecked
      ? typeSource(context, typeAtDispatch(context, chain, variable, uses), declaration)
      : { types: [] };
    parameters.push({ name, path: name, uses, type, narrowing });
  }

  return { parameters: inOrder([...parameters, ...paths.parameters]), locals };
}

/** Handlers leave out the parameters after the last one that they use, so the most used go first. */
function inOrder(parameters: Parameter[]): Parameter[] {
  const others = parameters.filter(({ path }) => path !== "this");
  // A pair such as `(req, res)` reads wrong the other way round.
  const isPair =
    others.length === 2 &&
    others.every(({ path, name }) => path === name) &&
    others.every(({ uses }) => uses.size > 1);
  const rank = ({ path, uses }: Parameter): number =>
    path === "this" ? Infinity : isPair ? 0 : uses.size;
  return parameters.sort((a, b) => rank(b) - rank(a));
}

/** Leaves in `uses` the arms that need a written variable's value, and gives the others a local. */
function assignLocals(
  context: Context,
  chain: Chain,
  { outcome, finals }: Ending,
  variable: Variable,
  uses: Uses,
  locals: Map<Arm, Local[]>,
): void {
  const isOutput = outcome.kind === "copy" && outcome.outputs.includes(variable);
  const startsUnset = isUnset(context, chain, variable.symbol);
  for (const arm of chain.branches) {
    const { breaks, reachesEnd } = exitsOf(context, chain, arm);
    const closing = finals.get(arm)?.find(({ left }) => left.getText() === variable.name);
    const isHandedBack = isOutput && (breaks.length > 0 || (reachesEnd && !closing));
    if (!uses.has(arm) && !isHandedBack) continue;
    const opening = openingAssignment(arm, variable);
    const opens = opening && opening.expression !== closing;
    if (opens || startsUnset) {
      locals.get(arm)?.push({ variable, opening: opens ? opening : undefined });
      uses.delete(arm);
    } else if (!uses.has(arm)) uses.set(arm, []);
  }
}
