import { COMPONENT_FILE } from "../analysis/component-shims";
import { isBuildSetting } from "../analysis/build-settings";
import { isEvaluatedByAngular, isTimedByCompiler } from "../analysis/compiled-in-place";
import { memoizeIn, type Context } from "../analysis/context";
import { effectIn, repeatedEffect } from "../analysis/effects";
import { choosesModuleByHost } from "../analysis/host-modules";
import { continuationOf, exitsOf, finishes } from "../analysis/jumps";
import {
  assumesStrictEquality,
  coversDomain,
  domainOf,
  duplicateKeys,
  isStrictByType,
  resolveKey,
  type KeyDomain,
  type KnownKey,
} from "../analysis/keys";
import { laterNarrowingOf } from "../analysis/narrowing";
import { isWrite } from "../analysis/references";
import { dynamicScope, sharedDeclaration } from "../analysis/scoping";
import { isEvaluatedForStyles, listsExports, toolReading } from "../analysis/tool-readers";
import { isAssemblyScript, isCheckedByFlow } from "../analysis/dialects";
import { unresolvedImportFor } from "../analysis/unresolved";
import { isNullish } from "../analysis/values";
import { isUnset, variablesOf } from "../analysis/variables";
import { armsOf, nodesOf, type Arm, type Chain, type Key } from "../chains/chain";
import { attempt, Refusal, refuse } from "../proposals/refusals";
import { commentsIn } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { jumpTarget } from "../syntax/completion";
import { isCoverageHint, isInCountedRegion, isPreprocessorLine } from "../syntax/directives";
import { findNode, isInside } from "../syntax/nodes";
import { interruptionGuards, withGuardsFor } from "./guards";
import type { Dispatch, Entry } from "./plan";

/** The keys' values, each once. */
export function knownKeys(context: Context, domain: KeyDomain, keys: readonly Key[]): KnownKey[] {
  const known = new Map<string, KnownKey>();
  for (const key of keys) {
    const resolved = resolveKey(context, key);
    if (!resolved[0]) refuse("key-not-constant", key.node);
    if (key.loose && !isStrictByType(domain, resolved[0].value)) refuse("loose-equality", key.node);
    for (const each of resolved) if (!known.has(each.value.id)) known.set(each.value.id, each);
  }
  return [...known.values()];
}

/** Refuses what no table of any kind could keep. */
export function checkChain(context: Context, chain: Chain): void {
  const unresolved = unresolvedImportFor(context, chain);
  if (unresolved && COMPONENT_FILE.test(unresolved.specifier))
    refuse("unread-types", chain.node, `the checker of ${JSON.stringify(unresolved.specifier)}`);
  if (isCheckedByFlow(chain.file)) refuse("unread-types", chain.node, "Flow");
  if (isAssemblyScript(context)) refuse("unread-types", chain.node, "AssemblyScript");
  if (unresolved) refuse("unresolved-import", chain.node, unresolved.specifier);
  const effect = repeatedEffect(context, chain);
  if (effect) refuse("subject-has-effects", effect);
  const [duplicate] = duplicateKeys(context, armsOf(chain), chain.second?.keys);
  if (duplicate) refuse("duplicate-key", duplicate.key);
  const dynamic = dynamicScope(chain);
  if (dynamic) refuse("dynamic-scope", dynamic);
  const shared = sharedDeclaration(context, chain);
  if (shared) refuse("shared-declaration", shared);
  const read =
    toolReading(context, chain.node) ??
    findNode(chain.branches.flatMap(nodesOf), listsExports) ??
    [chain.subject, chain.second?.subject].find((each) => each && isBuildSetting(context, each));
  if (read) refuse("read-by-tools", read);
  // A coverage hint on a label or an `else` speaks of a branch that would be gone.
  const isHinted = ({ commentSpan, headEnd }: Arm): boolean =>
    commentsIn(chain.file, { start: commentSpan.start, end: headEnd }).some(isCoverageHint);
  const isPreprocessed = commentsIn(chain.file, chain.span).some(isPreprocessorLine);
  const isCounted = isInCountedRegion(chain.file, chain.span);
  if (
    isPreprocessed ||
    isCounted ||
    choosesModuleByHost(chain) ||
    isEvaluatedForStyles(chain.node) ||
    isTimedByCompiler(context, chain) ||
    isEvaluatedByAngular(context, chain) ||
    armsOf(chain).some(isHinted)
  )
    refuse("read-by-tools", chain.node);
}

export function fallsThrough(context: Context, chain: Chain, arm: Arm): boolean {
  return arm.openEnded && exitsOf(context, chain, arm).reachesEnd;
}

export function breakNeedingSwitch(context: Context, chain: Chain, arm: Arm): ts.Node | undefined {
  return exitsOf(context, chain, arm).breaks.find((each) =>
    isInside(jumpTarget(each) ?? chain.file, chain.node),
  );
}

/** Refuses an arm that stays where it is, but cannot do without the `switch`. */
export function checkStaysInPlace(context: Context, chain: Chain, arm: Arm | undefined): void {
  const jump = arm && breakNeedingSwitch(context, chain, arm);
  if (jump) refuse("break-in-place", jump);
}

/** Whether the code after the chain runs only for a key that no branch has, as a fallback does. */
export function continuesOnlyOnMiss(
  context: Context,
  chain: Chain,
  arms = chain.branches,
): boolean {
  const isFollowed = continuationOf(chain.last).kind === "statement";
  return isFollowed && arms.every((arm) => !finishes(exitsOf(context, chain, arm)));
}

/** Whether the code compiles only because the `switch` has every case. */
export function isCompleteByCases(context: Context, chain: Chain): boolean {
  if (chain.fallback || !ts.isSwitchStatement(chain.node)) return false;
  return (
    chain.branches.every((arm) => !finishes(exitsOf(context, chain, arm))) ||
    variablesOf(context, chain).some(
      ({ symbol, references }) =>
        isUnset(context, chain, symbol) &&
        references.size === chain.branches.length &&
        [...references.values()].every((uses) => uses.some(isWrite)),
    )
  );
}

/** An empty `default:` only says that other keys are ignored, as a table ignores them. */
function withoutIdleFallback(chain: Chain): Chain {
  const { file, fallback } = chain;
  const isIdle =
    fallback &&
    nodesOf(fallback).length === 0 &&
    commentsIn(file, fallback.commentSpan).length === 0;
  return isIdle ? { ...chain, fallback: undefined } : chain;
}

function findDispatch(context: Context, chain: Chain): Dispatch {
  checkChain(context, chain);
  const domain = domainOf(context, chain.subject);
  const all = chain.branches.flatMap((arm) =>
    knownKeys(context, domain, arm.keys).map((key): Entry => ({ key, arm })),
  );
  const fallbackKeys = knownKeys(context, domain, chain.fallback?.keys ?? []);
  const open = armsOf(chain).find((arm) => fallsThrough(context, chain, arm));
  if (open) refuse("fall-through", open.statements.at(-1) ?? chain.node);
  checkStaysInPlace(context, chain, chain.fallback);

  const isExhaustive = coversDomain(
    domain,
    all.map(({ key }) => key),
  );
  const laterNarrowing = laterNarrowingOf(context, chain);
  const needsEveryCase =
    isExhaustive && isCompleteByCases(context, chain) && !continuesOnlyOnMiss(context, chain);
  const checksExhaustiveness = laterNarrowing.neverUses.length > 0 || needsEveryCase;
  if (checksExhaustiveness && !(isExhaustive && domain.primitive))
    refuse("lost-exhaustiveness", chain.node);

  const whole: Dispatch = {
    chain: withoutIdleFallback(chain),
    domain,
    keys: all.map(({ key }) => key),
    entries: all,
    fallbackKeys,
    guards: interruptionGuards(context, chain, all),
    assumesStrictEquality: assumesStrictEquality(
      context,
      domain,
      armsOf(chain).flatMap((arm) => arm.keys),
    ),
    isExhaustive,
    checksExhaustiveness,
    isNullable: domain.isNullable && !checksExhaustiveness,
    laterNarrowing,
    subjectHasEffects: !!effectIn(context, chain.subject),
    continuation: continuationOf(chain.last),
  };
  return checksExhaustiveness ? withNullishGuards(context, whole) : whole;
}

/** A `Record` has no place for `null` and `undefined`, so their branches stay before it. */
function withNullishGuards(context: Context, dispatch: Dispatch): Dispatch {
  const { chain, entries } = dispatch;
  const arms = [
    ...new Set(entries.filter(({ key }) => isNullish(key.value)).map(({ arm }) => arm)),
  ];
  if (entries.some(({ key, arm }) => arms.includes(arm) && !isNullish(key.value))) {
    refuse("lost-exhaustiveness", chain.node);
  }
  arms.forEach((arm) => checkStaysInPlace(context, chain, arm));
  return withGuardsFor(dispatch, arms);
}

const dispatchOrRefusal = memoizeIn((context, chain: Chain) =>
  attempt(() => findDispatch(context, chain)),
);

/** The chain as a dispatch on its one key. It refuses where no table could stand for it. */
export function dispatchOf(context: Context, chain: Chain): Dispatch {
  const dispatch = dispatchOrRefusal(context, chain);
  if (dispatch instanceof Refusal) throw dispatch;
  return dispatch;
}

/** Every key that the table holds, at either level. */
export function allKeysOf({ keys, second }: Dispatch): KnownKey[] {
  return [...keys, ...(second?.keys ?? [])];
}
