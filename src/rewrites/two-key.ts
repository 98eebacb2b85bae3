import { memoizeIn, type Context } from "../analysis/context";
import { effectIn } from "../analysis/effects";
import { sequelOf } from "../analysis/jumps";
import { coversDomain, domainOf } from "../analysis/keys";
import { residueOf } from "../analysis/narrowing";
import { isSameType } from "../analysis/types";
import { armsOf, nodesOf, type Arm, type Chain } from "../chains/chain";
import { innerChains } from "../chains/pairs";
import { sameCodeList } from "../syntax/nodes";
import {
  checkChain,
  checkStaysInPlace,
  fallsThrough,
  hasSequelForMisses,
  isCompleteByCases,
  knownKeys,
} from "./dispatch";
import type { Dispatch, Entry, Grid, Row } from "./plan";
import { refuse } from "./refusals";
import { suitsObject } from "./table-form";

function isSameFallback(a: Arm | undefined, b: Arm | undefined): boolean {
  return sameCodeList(a ? nodesOf(a) : [], b ? nodesOf(b) : []);
}

/** A branch that does nothing, for a row whose missing keys must not reach the chain's fallback. */
function emptyArm({ territory }: Arm): Arm {
  const at = territory.end;
  return {
    statements: [],
    keys: [],
    headEnd: at,
    territory: { start: at, end: at },
    openEnded: false,
  };
}

function finish(context: Context, source: Chain, fallback: Arm | undefined, grid: Grid): Dispatch {
  const arms = grid.rows.flatMap((row) => [
    ...row.cells.map(({ arm }) => arm),
    row.otherwise ?? [],
  ]);
  const chain = { ...source, branches: [...new Set(arms.flat())], fallback };
  checkStaysInPlace(context, chain, fallback);
  const domain = domainOf(context, source.subject);
  const keys = grid.rows.map(({ key }) => key);
  const covers = coversDomain(domain, keys) && !domain.isNullable;
  const residue = residueOf(context, chain);
  const second = residueOf(context, chain, grid.second.subject);
  const reliant =
    residue.reliant ?? second.reliant ?? residue.unreachable[0] ?? second.unreachable[0];
  if (reliant) refuse("lost-narrowing", reliant);
  return {
    chain,
    domain,
    entries: [],
    fallbackKeys: [],
    grid,
    peeled: [],
    covers,
    checksCoverage: grid.trustsFirstKey,
    residue,
    subjectHasEffects: !!effectIn(context, source.subject),
    sequel: sequelOf(source.last),
  };
}

function isFull(second: Grid["second"], rows: readonly Row[]): boolean {
  return rows.every(({ cells, otherwise }) => {
    const keys = cells.map(({ key }) => key);
    return !otherwise && coversDomain(second, keys) && suitsObject(second, keys);
  });
}

/** `a === X && b === Y`, link after link. */
function fromConjunctions(context: Context, chain: Chain): Dispatch | undefined {
  if (!chain.second) return undefined;
  checkChain(context, chain);
  const [first, second] = [
    domainOf(context, chain.subject),
    domainOf(context, chain.second.subject),
  ];
  const rows = new Map<string, Row>();
  for (const arm of chain.branches) {
    const keys = knownKeys(context, second, chain.second.keys.get(arm) ?? []);
    for (const key of knownKeys(context, first, arm.keys)) {
      const row = rows.get(key.value.id) ?? { key, cells: [] };
      row.cells.push(...keys.map((each) => ({ key: each, arm })));
      rows.set(key.value.id, row);
    }
  }
  const all = [...rows.values()];
  const grid = { rows: all, second, isFull: isFull(second, all), trustsFirstKey: false };
  return finish(context, chain, chain.fallback, grid);
}

/** A chain whose branches are chains on a second subject. */
function fromNesting(context: Context, chain: Chain): Dispatch | undefined {
  const inner = innerChains(chain);
  const [sample] = inner?.values() ?? [];
  if (!inner || !sample || effectIn(context, sample.subject)) return undefined;
  const [first, second] = [domainOf(context, chain.subject), domainOf(context, sample.subject)];
  checkChain(context, chain);
  for (const each of inner.values()) {
    checkChain(context, each);
    if (!isSameType(domainOf(context, each.subject).type, second.type)) return undefined;
    if (armsOf(each).some((arm) => fallsThrough(context, each, arm))) return undefined;
    knownKeys(context, second, each.fallback?.keys ?? []);
  }
  knownKeys(context, first, chain.fallback?.keys ?? []);
  const rows = chain.branches.flatMap((outer) => {
    const nested = inner.get(outer);
    const cells = (nested?.branches ?? []).flatMap((arm) =>
      knownKeys(context, second, arm.keys).map((key): Entry => ({ key, arm })),
    );
    const otherwise = nested ? nested.fallback : outer;
    const { territory } = outer;
    return knownKeys(context, first, outer.keys).map((key) => ({
      key,
      cells,
      otherwise,
      territory,
      outer,
    }));
  });

  const keys = rows.map(({ key }) => key);
  const cells = [...inner.values()].flatMap(armsOf);
  const handlesMisses = !!chain.fallback || hasSequelForMisses(context, chain, cells);
  const isClosed = coversDomain(first, keys) && suitsObject(first, keys) && !handlesMisses;
  const misses = rows.map((row) => row.otherwise);
  const allMissAlike =
    inner.size === chain.branches.length && misses.every((m) => isSameFallback(m, misses[0]));
  const isTotal = isClosed && isFull(second, rows);
  const trustsFirstKey = isClosed && allMissAlike && (isTotal || !!misses[0]);
  const fallback = trustsFirstKey ? misses[0] : chain.fallback;
  // An inner `switch` with every case runs on into the next row only for an unknown key.
  const isSealed = (arm: Arm): boolean => {
    const nested = inner.get(arm);
    return isTotal && !!nested && isCompleteByCases(context, nested);
  };
  if (armsOf(chain).some((arm) => fallsThrough(context, chain, arm) && !isSealed(arm))) return;
  const isChecked = (each: Chain): boolean =>
    residueOf(context, each).unreachable.length > 0 ||
    (!!second.values &&
      !isTotal &&
      each !== chain &&
      isCompleteByCases(context, each) &&
      coversDomain(
        second,
        knownKeys(
          context,
          second,
          each.branches.flatMap((arm) => arm.keys),
        ),
      ));
  if ([chain, ...inner.values()].some(isChecked)) return undefined;

  const kept = rows.map(({ outer, ...row }): Row => {
    const isCommon = inner.has(outer) && isSameFallback(row.otherwise, fallback);
    return { ...row, otherwise: isCommon ? undefined : (row.otherwise ?? emptyArm(outer)) };
  });
  const grid = { rows: kept, second, isFull: isFull(second, kept), trustsFirstKey };
  return finish(context, chain, fallback, grid);
}

/** The chain as a dispatch on two keys, if it is one. */
export const twoKeyDispatchOf = memoizeIn(
  (context, chain: Chain) => fromConjunctions(context, chain) ?? fromNesting(context, chain),
);
