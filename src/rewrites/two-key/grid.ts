// Reads a chain as rows of cells: a row for each first key, and a cell for each second.
import { memoizeIn, type Context } from "../../analysis/context";
import { effectOfRereading } from "../../analysis/effects";
import { continuationOf } from "../../analysis/jumps";
import {
  assumesStrictEquality,
  coversDomain,
  domainOf,
  type KeyDomain,
  type KnownKey,
} from "../../analysis/keys";
import { laterNarrowingOf } from "../../analysis/narrowing";
import { isSameType } from "../../analysis/types";
import { armsOf, nodesOf, type Arm, type Chain } from "../../chains/chain";
import { innerChains } from "../../chains/pairs";
import { refuse } from "../../proposals/refusals";
import { sameCodeList } from "../../syntax/nodes";
import type { Span } from "../../syntax/spans";
import {
  checkChain,
  checkStaysInPlace,
  continuesOnlyOnMiss,
  fallsThrough,
  isCompleteByCases,
  knownKeys,
} from "../../tables/dispatch";
import type { Dispatch, Entry } from "../../tables/plan";
import { suitsObject } from "../../tables/table-form";

export interface Row {
  key: KnownKey;
  cells: Entry[];
  /** What a missing second key leads to, where that is not the chain's fallback. */
  otherwise?: Arm;
  /** The text whose remaining comments belong to the row. */
  commentSpan?: Span;
}

export interface Grid {
  dispatch: Dispatch & Required<Pick<Dispatch, "second">>;
  rows: Row[];
  /** Every row has every second key. */
  isFull: boolean;
}

interface Reading {
  rows: Row[];
  second: KeyDomain;
  fallback?: Arm;
  /** The outer chain has a branch for every value of its type, and none for other values. */
  checksExhaustiveness: boolean;
}

export function rowFallbacks(rows: readonly Row[]): Entry[] {
  return rows.flatMap(({ key, otherwise }) => (otherwise ? [{ key, arm: otherwise }] : []));
}

function isFull(second: KeyDomain, rows: readonly Row[]): boolean {
  return rows.every(({ cells, otherwise }) => {
    const keys = cells.map(({ key }) => key);
    return !otherwise && coversDomain(second, keys) && suitsObject(second, keys);
  });
}

function comparesLoosely(context: Context, chain: Chain): boolean {
  const { subject, second } = chain;
  return (
    assumesStrictEquality(
      context,
      domainOf(context, subject),
      armsOf(chain).flatMap((arm) => arm.keys),
    ) ||
    (!!second &&
      assumesStrictEquality(
        context,
        domainOf(context, second.subject),
        [...second.keys.values()].flat(),
      ))
  );
}

function gridFrom(
  context: Context,
  source: Chain,
  { rows, second, fallback, checksExhaustiveness }: Reading,
): Grid {
  const entries = rows.flatMap((row) => [...row.cells, ...rowFallbacks([row])]);
  const chain = { ...source, branches: [...new Set(entries.map(({ arm }) => arm))], fallback };
  checkStaysInPlace(context, chain, fallback);
  const domain = domainOf(context, source.subject);
  const keys = rows.map(({ key }) => key);
  const laterNarrowing = laterNarrowingOf(context, chain);
  const ofSecond = laterNarrowingOf(context, chain, second.subject);
  const narrowedUse =
    laterNarrowing.narrowedUse ??
    ofSecond.narrowedUse ??
    laterNarrowing.neverUses[0] ??
    ofSecond.neverUses[0];
  if (narrowedUse) refuse("lost-narrowing", narrowedUse);
  const dispatch = {
    chain,
    domain,
    keys,
    entries,
    fallbackKeys: [],
    second: { domain: second, keys: rows.flatMap(({ cells }) => cells.map(({ key }) => key)) },
    guards: [],
    assumesStrictEquality: comparesLoosely(context, source),
    isNullable: domain.isNullable,
    isExhaustive: coversDomain(domain, keys) && !domain.isNullable,
    checksExhaustiveness,
    laterNarrowing,
    subjectHasEffects: !!effectOfRereading(context, source.subject),
    continuation: continuationOf(source.last),
  };
  return { dispatch, rows, isFull: isFull(second, rows) };
}

/** `a === X && b === Y`, link after link. */
function readConjunctions(context: Context, chain: Chain): Reading | undefined {
  if (!chain.second) return undefined;
  checkChain(context, chain);
  const first = domainOf(context, chain.subject);
  const second = domainOf(context, chain.second.subject);
  const rows = new Map<string, Row>();
  for (const arm of chain.branches) {
    const keys = knownKeys(context, second, chain.second.keys.get(arm) ?? []);
    for (const key of knownKeys(context, first, arm.keys)) {
      const row = rows.get(key.value.id) ?? { key, cells: [] };
      row.cells.push(...keys.map((each) => ({ key: each, arm })));
      rows.set(key.value.id, row);
    }
  }
  return {
    rows: [...rows.values()],
    second,
    fallback: chain.fallback,
    checksExhaustiveness: false,
  };
}

/** The second subject's domain, if the inner chains agree on it and could each be a row. */
function innerDomain(context: Context, inner: readonly Chain[]): KeyDomain | undefined {
  const [sample] = inner;
  if (!sample || effectOfRereading(context, sample.subject)) return undefined;
  const second = domainOf(context, sample.subject);
  for (const each of inner) {
    checkChain(context, each);
    // Inside a handler, `==` keeps its meaning, where a row would have to assume the key's type.
    if (comparesLoosely(context, each)) return undefined;
    if (!isSameType(domainOf(context, each.subject).type, second.type)) return undefined;
    if (armsOf(each).some((arm) => fallsThrough(context, each, arm))) return undefined;
    knownKeys(context, second, each.fallback?.keys ?? []);
  }
  return second;
}

/** Whether the compiler would report a key that the inner `switch` lacks. */
function isCheckedByCases(context: Context, inner: Chain, second: KeyDomain): boolean {
  const keys = knownKeys(
    context,
    second,
    inner.branches.flatMap((arm) => arm.keys),
  );
  return coversDomain(second, keys) && isCompleteByCases(context, inner);
}

function isSameFallback(a: Arm | undefined, b: Arm | undefined): boolean {
  return sameCodeList(a ? nodesOf(a) : [], b ? nodesOf(b) : []);
}

/** A branch that does nothing, for a row whose missing keys must not reach the chain's fallback. */
function emptyArm({ commentSpan: { end } }: Arm): Arm {
  return {
    statements: [],
    keys: [],
    headEnd: end,
    commentSpan: { start: end, end },
    openEnded: false,
  };
}

/** An outer branch's rows. A branch that is no chain has no cells, and is its own `otherwise`. */
function rowsOf(
  context: Context,
  domains: [KeyDomain, KeyDomain],
  outer: Arm,
  nested?: Chain,
): (Row & { outer: Arm })[] {
  const cells = (nested?.branches ?? []).flatMap((arm) =>
    knownKeys(context, domains[1], arm.keys).map((key): Entry => ({ key, arm })),
  );
  const otherwise = nested ? nested.fallback : outer;
  const { commentSpan } = outer;
  return knownKeys(context, domains[0], outer.keys).map((key) => ({
    key,
    cells,
    otherwise,
    commentSpan,
    outer,
  }));
}

/** `switch (a) { case X: switch (b) { … } … }`, unless the chains do not make one table. */
function readNesting(context: Context, chain: Chain): Reading | undefined {
  const byArm = innerChains(chain);
  const inner = [...(byArm?.values() ?? [])];
  const second = innerDomain(context, inner);
  if (!byArm || !second) return undefined;
  checkChain(context, chain);
  const first = domainOf(context, chain.subject);
  knownKeys(context, first, chain.fallback?.keys ?? []);
  const rows = chain.branches.flatMap((arm) =>
    rowsOf(context, [first, second], arm, byArm.get(arm)),
  );

  const keys = rows.map(({ key }) => key);
  const handlesMisses =
    !!chain.fallback || continuesOnlyOnMiss(context, chain, inner.flatMap(armsOf));
  // `isClosed`: every value of the first subject has a row. `isTotal`: and every row has every cell.
  const isClosed = coversDomain(first, keys) && suitsObject(first, keys) && !handlesMisses;
  const isTotal = isClosed && isFull(second, rows);
  // An inner `switch` with every case runs on into the next row only for an unknown key.
  const endsItsRow = (nested?: Chain): boolean =>
    isTotal && !!nested && isCompleteByCases(context, nested);
  if (armsOf(chain).some((arm) => fallsThrough(context, chain, arm) && !endsItsRow(byArm.get(arm))))
    return;
  // One table would lose a check that the compiler makes. Each chain is then planned alone.
  const assertsNever = [chain, ...inner].some(
    (each) => laterNarrowingOf(context, each).neverUses[0],
  );
  if (assertsNever || (!isTotal && inner.some((each) => isCheckedByCases(context, each, second))))
    return;

  const commonMiss = rows[0]?.otherwise;
  const allMissAlike =
    inner.length === chain.branches.length &&
    rows.every((row) => isSameFallback(row.otherwise, commonMiss));
  const checksExhaustiveness =
    isClosed &&
    allMissAlike &&
    (isTotal || !!commonMiss) &&
    (isTotal ? inner : [chain]).every((each) => isCompleteByCases(context, each));
  const fallback = checksExhaustiveness ? commonMiss : chain.fallback;
  const kept = rows.map(({ outer, ...row }): Row => {
    const isCommon = byArm.has(outer) && isSameFallback(row.otherwise, fallback);
    return { ...row, otherwise: isCommon ? undefined : (row.otherwise ?? emptyArm(outer)) };
  });
  return { rows: kept, second, fallback, checksExhaustiveness };
}

/** The chain as a dispatch on two keys, if it is one. */
export const gridOf = memoizeIn((context, chain: Chain): Grid | undefined => {
  const reading = readConjunctions(context, chain) ?? readNesting(context, chain);
  return reading && gridFrom(context, chain, reading);
});
