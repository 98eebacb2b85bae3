import { memoizeIn, type Context } from "../../analysis/context";
import { differencesOf, type Difference } from "../../analysis/differences";
import { exitsOf } from "../../analysis/jumps";
import { reliesOnKeys } from "../../analysis/narrowing";
import { presenceOf, weakest, type Presence } from "../../analysis/nullishness";
import { dependenciesOfData } from "../../analysis/read-only";
import { armsOf, type Arm, type Chain } from "../../chains/chain";
import { camelCase, singular, wordsOf } from "../../code/names/words";
import { isCallee, isTagName, lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { isDirective } from "../../syntax/directives";
import { findNode, isAssignment, plainAssignment, withParentheses } from "../../syntax/nodes";
import { breakNeedingSwitch } from "../dispatch";
import { oddBranchesOf, withGuardsFor } from "../guards";
import type { Dispatch, Values } from "../plan";

const MAX_DIFFERENCES = 8;

/** Branches that are one piece of code around a few constants. */
export interface Template extends Omit<Values, "kind" | "differences"> {
  differences: readonly (Difference & { name?: string })[];
  /** A lookup varies one constant of one statement, or only assigns constants. */
  kind: "lookup" | "boilerplate";
  /** Moving the branches into handlers would repeat more than it saves. */
  isPreferred: boolean;
  dependencies: readonly ts.Node[];
}

/** `modifier` for `modifiers.push(…)`. */
function memberAddedBy({ expression }: ts.CallExpression | ts.NewExpression): string | undefined {
  if (!ts.isPropertyAccessExpression(expression)) return undefined;
  const adds = /^(push|unshift|add)$/.test(expression.name.text);
  const one = adds ? singular(wordsOf(lastName(expression.expression))) : undefined;
  return one && camelCase(one.join() === "class" ? ["class", "name"] : one);
}

/** What the code around a difference calls its value. */
function nameOfDifference(
  context: Context,
  { places: [place], isMemberName }: Difference,
): string | undefined {
  if (!place) return undefined;
  if (isMemberName) return isCallee(place.parent) ? "method" : "property";
  const node = withParentheses(place);
  const { parent } = node;
  if (isTagName(place)) return "Component";
  if (isCallee(place)) return ts.isNewExpression(parent) ? "Class" : "run";
  if (ts.isBinaryExpression(parent) && isAssignment(parent)) return lastName(parent.left);
  if (ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent)) {
    if (ts.isStringLiteral(parent.name)) return camelCase(wordsOf(parent.name.text)) || undefined;
    return ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  }
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) {
    return parent.parent.name.getText();
  }
  if (!ts.isCallOrNewExpression(parent)) return undefined;
  const [, state] = /^set([A-Z]\w*)$/.exec(parent.expression.getText()) ?? [];
  if (state && parent.arguments?.length === 1) return camelCase(wordsOf(state));
  if (/^(status|sendStatus)$/.test(lastName(parent.expression) ?? "")) return "status";
  const member = memberAddedBy(parent);
  if (member) return member;
  const callee = context.checker.getTypeAtLocation(parent.expression);
  const [signature] = [...callee.getCallSignatures(), ...callee.getConstructSignatures()];
  const parameter = signature?.declaration?.parameters[parent.arguments?.indexOf(place) ?? -1];
  const isNamed = parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken;
  return isNamed && ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;
}

/** With many differences, the shared code is little more than a list of fields. */
function isWorthSharing(arm: Arm, differences: readonly Difference[]): boolean {
  const places = differences.flatMap((difference) => difference.places).length;
  return (
    differences.length <= MAX_DIFFERENCES &&
    (arm.statements.length > 1 || places <= MAX_DIFFERENCES)
  );
}

function entryValuesOf(context: Context, differences: readonly Difference[]): Presence {
  const only = soleItem(differences);
  if (!only || only.isMemberName) return "truthy";
  const presence = weakest(only.values.map((value) => presenceOf(context, value)));
  // What is called or constructed is a function, if the branch was to work at all.
  return presence === "defined" && only.places.some(isCallee) ? "truthy" : presence;
}

/** The differences once the fallback is read as one more branch, if it has the same ones. */
function differencesWithFallback(
  context: Context,
  chain: Chain,
  differences: readonly Difference[],
): Difference[] | undefined {
  const found = chain.fallback && differencesOf(context, armsOf(chain));
  const isSame =
    found?.length === differences.length &&
    found.every((difference, index) => difference.places[0] === differences[index]?.places[0]);
  return isSame ? found : undefined;
}

/** In `case "c": default: return 0`, "c" keeps an entry, so that the table lists every known key. */
function listsFallbackKeys({ fallbackKeys, domain, laterNarrowing }: Dispatch): boolean {
  return (
    fallbackKeys.length > 0 &&
    !laterNarrowing.narrowedUse &&
    fallbackKeys.every(({ value }) => value.kind === (domain.primitive ?? value.kind))
  );
}

function judge(
  { statements }: Arm,
  differences: Template["differences"],
): Pick<Template, "kind" | "isPreferred"> {
  const variesMember = differences.some(({ isMemberName }) => isMemberName);
  const onlyAssigns = statements.length > 0 && statements.every(plainAssignment);
  const isOneStatement =
    statements.length <= 1 && !findNode(statements, ts.isBlock) && differences.length === 1;
  const isLookup = !variesMember && (onlyAssigns || isOneStatement);
  const isNamed = differences.length === 1 || differences.every(({ name }) => name);
  return {
    kind: isLookup ? "lookup" : "boilerplate",
    isPreferred: isLookup || (isNamed && (statements.length > 1 || !variesMember)),
  };
}

/** `case "a": log(1); case "b": log(2);` is the template `log(_)`, with the values 1 and 2. */
export const templateOf = memoizeIn((context, dispatch: Dispatch): Template | undefined => {
  const { chain, second, fallbackKeys } = dispatch;
  const [first] = chain.branches;
  const found = differencesOf(context, chain.branches);
  if (!first || !found || !isWorthSharing(first, found)) return undefined;
  if (exitsOf(context, chain, first).breaks.some(ts.isBreakStatement)) return undefined;
  // A directive is about its own branch's code, and only one branch's code is kept.
  if (chain.branches.some((arm) => commentsIn(chain.file, arm.commentSpan).some(isDirective)))
    return undefined;
  const subjects = second ? [chain.subject, second.domain.subject] : [chain.subject];
  if (subjects.some((subject) => reliesOnKeys(context, chain, subject))) return undefined;

  const withFallback = differencesWithFallback(context, chain, found);
  const listed = listsFallbackKeys(dispatch) ? withFallback : undefined;
  const differences = (listed ?? found).map((difference) => ({
    ...difference,
    name: nameOfDifference(context, difference),
  }));
  const constants = differences.flatMap((difference) =>
    difference.isMemberName ? [] : difference.values,
  );
  const dependencies = [
    ...constants.flatMap((value) => dependenciesOfData(context, value) ?? []),
    ...(listed ? fallbackKeys.flatMap((key) => key.dependencies) : []),
  ];
  const onlyDifference = soleItem(withFallback);
  return {
    ...judge(first, differences),
    arms: [first, ...(listed ? armsOf(chain) : chain.branches).slice(1)],
    differences,
    entryValues: entryValuesOf(context, differences),
    fallbackValue: onlyDifference?.isMemberName ? undefined : onlyDifference?.values.at(-1),
    dependencies: [...new Set(dependencies)],
  };
});

/** In `a: return 1; b: return n; c: return 3; d: return 4`, the rest is data once `b` is a guard. */
export const dataOf = memoizeIn((context, dispatch: Dispatch): Dispatch => {
  if (templateOf(context, dispatch)?.isPreferred || dispatch.checksExhaustiveness) return dispatch;
  const odd = oddBranchesOf(context, dispatch);
  if (odd.length === 0 || odd.some((arm) => breakNeedingSwitch(context, dispatch.chain, arm)))
    return dispatch;
  const rest = { ...withGuardsFor(dispatch, odd), isExhaustive: false };
  return templateOf(context, rest)?.kind === "lookup" ? rest : dispatch;
});
