import { constantOf } from "../analysis/constants";
import { memoizeIn, type Context } from "../analysis/context";
import { exitsOf } from "../analysis/jumps";
import { lastName } from "../analysis/member-writes";
import { reliesOnKeys } from "../analysis/narrowing";
import { holesOf, isCallee, type Hole } from "../analysis/template";
import type { Arm } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { findNode, isAssignment, plainAssignment, withParentheses } from "../syntax/nodes";
import type { Dispatch, Entries, TypeChoices, Values } from "./plan";
import type { Drawback } from "./refusals";
import { expectedTypeOf, isInferredPublicly, typeOfValues } from "./result-types";

const MAX_HOLES = 8;

/** Branches that are one piece of code around a few constants. */
export interface Template extends Omit<Values, "kind" | "holes"> {
  holes: readonly (Hole & { name?: string })[];
  /** A lookup varies one constant of one statement, or only assigns constants. */
  kind: "lookup" | "boilerplate";
  /** Moving the branches into handlers would repeat more than it saves. */
  isPreferred: boolean;
  needs: readonly ts.Node[];
  drawback?: Drawback;
}

/** What the code around a hole calls its value. */
function nameOfHole(context: Context, { places: [place], isMemberName }: Hole): string | undefined {
  if (!place) return undefined;
  if (isMemberName) return isCallee(place.parent) ? "method" : "property";
  const node = withParentheses(place);
  const { parent } = node;
  if (isCallee(place)) return ts.isNewExpression(parent) ? "Class" : "run";
  if (ts.isBinaryExpression(parent) && isAssignment(parent)) return lastName(parent.left);
  if (ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent)) {
    return ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  }
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) {
    return parent.parent.name.getText();
  }
  if (!ts.isCallOrNewExpression(parent)) return undefined;
  const callee = context.checker.getTypeAtLocation(parent.expression);
  const [signature] = [...callee.getCallSignatures(), ...callee.getConstructSignatures()];
  const parameter = signature?.declaration?.parameters[parent.arguments?.indexOf(place) ?? -1];
  const isNamed = parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken;
  return isNamed && ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;
}

/** With many holes, the shared code is little more than a list of fields. */
function isWorthSharing(arm: Arm, holes: readonly Hole[]): boolean {
  const places = holes.flatMap((hole) => hole.places).length;
  return holes.length <= MAX_HOLES && (arm.statements.length > 1 || places <= MAX_HOLES);
}

function entriesOf(context: Context, [hole, another]: readonly Hole[]): Entries {
  if (!hole || another || hole.isMemberName) return "truthy";
  const kinds = hole.fillers.map((filler): Entries => {
    const { value } = constantOf(context, filler) ?? {};
    if (!value) return ts.isBigIntLiteral(filler) ? "defined" : "anything";
    if (value.kind === "undefined") return "anything";
    if (value.kind === "null") return "nullable";
    return value.kind === "identity" ? "truthy" : "defined";
  });
  return (
    (["anything", "nullable", "defined"] as const).find((kind) => kinds.includes(kind)) ?? "truthy"
  );
}

export const templateOf = memoizeIn((context, dispatch: Dispatch): Template | undefined => {
  const { chain, grid } = dispatch;
  const { branches, fallback } = chain;
  const [first] = branches;
  let found = holesOf(context, branches);
  if (!first || !found || !isWorthSharing(first, found)) return undefined;
  if (exitsOf(context, chain, first).breaks.some(ts.isBreakStatement)) return undefined;
  const subjects = grid ? [chain.subject, grid.second.subject] : [chain.subject];
  if (subjects.some((subject) => reliesOnKeys(context, chain, subject))) return undefined;

  const withFallback = fallback && holesOf(context, [...branches, fallback]);
  const isSameAgain =
    withFallback?.length === found.length &&
    withFallback.every((hole, index) => hole.places[0] === found?.[index]?.places[0]);
  // Keys that share the fallback keep their entries, so that the table lists every known key.
  const { fallbackKeys, domain, residue } = dispatch;
  const isListed =
    fallbackKeys.length > 0 &&
    !residue.reliant &&
    fallbackKeys.every(({ value }) => value.kind === (domain.primitive ?? value.kind));
  const arms = isSameAgain && fallback && isListed ? [...branches, fallback] : branches;
  if (arms !== branches && withFallback) found = withFallback;
  const holes = found.map((hole) => ({ ...hole, name: nameOfHole(context, hole) }));

  const entries = entriesOf(context, holes);
  // A row's own fallback is reached through `??`.
  const hasRowFallbacks = grid?.rows.some((row) => row.otherwise);
  if (hasRowFallbacks && (entries === "nullable" || entries === "anything")) return undefined;

  const places = holes.flatMap((hole) => hole.places);
  const isDynamic = holes.some((hole) => hole.isMemberName);
  const variesCode = isDynamic || places.some(isCallee);
  const onlyAssigns = first.statements.length > 0 && first.statements.every(plainAssignment);
  const isOneStatement =
    first.statements.length <= 1 && !findNode(first.statements, ts.isBlock) && places.length === 1;
  const isLookup = !variesCode && (onlyAssigns || isOneStatement);
  const isNamed = holes.length === 1 || holes.every((hole) => hole.name);
  const needs = holes
    .filter((hole) => !hole.isMemberName)
    .flatMap((hole) => hole.fillers.flatMap((filler) => constantOf(context, filler)?.needs ?? []));
  return {
    arms,
    holes,
    entries,
    fallbackFiller:
      isSameAgain && holes.length === 1 && !isDynamic ? withFallback[0]?.fillers.at(-1) : undefined,
    kind: isLookup ? "lookup" : "boilerplate",
    isPreferred: isLookup || (isNamed && (first.statements.length > 1 || !variesCode)),
    needs: [
      ...new Set([
        ...needs,
        ...(arms === branches ? [] : fallbackKeys.flatMap((key) => key.needs)),
      ]),
    ],
    drawback: !isNamed
      ? "unnamedFields"
      : isDynamic && !context.isChecked
        ? "dynamicMember"
        : undefined,
  };
});

function typeOfHole(context: Context, dispatch: Dispatch, hole: Hole, exact: boolean): TypeChoices {
  const { checker } = context;
  const { node } = dispatch.chain;
  const [place] = hole.places;
  if (!context.isChecked || !place) return [];
  if (hole.isMemberName) {
    return [{ types: hole.fillers.map((name) => checker.getStringLiteralType(name.getText())) }];
  }
  const isWholeTernary =
    ts.isConditionalExpression(node) &&
    dispatch.chain.branches[0]?.expression === withParentheses(place);
  const position = isWholeTernary ? node : place;
  const values = hole.fillers.map((filler) => checker.getTypeAtLocation(filler));
  const expected = expectedTypeOf(context, position);
  return typeOfValues(context, values, expected, exact || isInferredPublicly(position));
}

export function valuesOf(
  context: Context,
  dispatch: Dispatch,
  template: Template,
  exact: boolean,
): Values {
  const { arms, entries, fallbackFiller } = template;
  const holes = template.holes.map((hole) => ({
    ...hole,
    type: typeOfHole(context, dispatch, hole, exact),
  }));
  return { kind: "values", arms, holes, entries, fallbackFiller };
}
