import type { Finding } from "../../types";
import { cached } from "../memo";

/** An accepted finding. It has no position, so that it survives edits around its chain. */
export interface BaselineEntry {
  fileName: string;
  rule: string;
  container: string;
  subject: string;
  branches: number;
}

interface Located extends BaselineEntry {
  standing: string;
  outerSubject?: string;
}

export interface BaselineMatch<Found> {
  accepted: Set<Found>;
  unused: BaselineEntry[];
}

/** Which of these a chain falls under changes with its branches, and between our versions. */
const CHAIN_RULES = ["prefer-lookup-table", "prefer-strategy-map", "repeated-dispatch"];

function keyOf({ fileName, rule, container, subject }: BaselineEntry): string {
  const kind = CHAIN_RULES.includes(rule) ? "chain" : rule;
  return JSON.stringify([fileName, kind, container, subject.replace(/\s+/g, "")]);
}

type Likeness = (entry: BaselineEntry, found: BaselineEntry) => boolean;

const CLOSEST_FIRST: readonly Likeness[] = [
  (entry, found) => entry.rule === found.rule && entry.branches === found.branches,
  (entry, found) => entry.branches === found.branches,
  (entry, found) => entry.rule === found.rule,
  () => true,
];

/** Each entry accepts one chain, under any rule. Among look-alikes, the least changed goes first. */
export function matchBaseline<Found extends Located>(
  entries: readonly BaselineEntry[],
  findings: readonly Found[],
): BaselineMatch<Found> {
  const waiting = new Map<string, BaselineEntry[]>();
  for (const entry of entries) cached(waiting, keyOf(entry), () => []).push(entry);

  const accepted = new Set<Found>();
  // A refused chain fails nothing, so it takes only an entry that no other needs.
  for (const isRefused of [false, true]) {
    const turn = findings.filter(({ standing }) => (standing === "refused") === isRefused);
    for (const isLike of CLOSEST_FIRST) {
      for (const found of turn.filter((each) => !accepted.has(each))) {
        const alike = waiting.get(keyOf(found)) ?? [];
        const at = alike.findIndex((entry) => isLike(entry, found));
        if (at < 0) continue;
        alike.splice(at, 1);
        accepted.add(found);
      }
    }
  }
  // An entry for a table on two keys goes on covering its rows, where those are reported one by one.
  const sizes = new Map(entries.map((entry) => [keyOf(entry), entry.branches]));
  for (const found of findings) {
    const outer = found.outerSubject && keyOf({ ...found, subject: found.outerSubject });
    if (!outer || accepted.has(found) || (sizes.get(outer) ?? 0) <= found.branches) continue;
    accepted.add(found);
    waiting.delete(outer);
  }
  return { accepted, unused: [...waiting.values()].flat() };
}

/** The findings of one file that none of its entries accepts. */
export function notAccepted(
  findings: readonly Finding[],
  entries: readonly BaselineEntry[],
): Finding[] {
  const fileName = entries[0]?.fileName ?? "";
  const located = findings.map((finding) => ({ ...finding, fileName, finding }));
  const { accepted } = matchBaseline(entries, located);
  return located.filter((each) => !accepted.has(each)).map(({ finding }) => finding);
}
