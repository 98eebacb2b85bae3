import type { Context } from "../analysis/context";
import { isLink, type Link } from "../chains/conditional-form";
import { ts } from "../syntax/compiler";
import { walk } from "../syntax/nodes";
import { linkBranchings, linksFrom, switchBranchings, type Branching } from "./places/branchings";
import { chainSighting } from "./places/chains";
import { lookupAt, lookupSighting } from "./places/lookups";
import { isTable, tableSighting } from "./places/tables";
import { partIdsOf } from "./sets/parts";
import type { Sighting } from "./types";

/** Code that may dispatch on a key set. Syntax alone finds it, and `sight` needs types. */
export interface Candidate {
  /** The offsets of the code. */
  start: number;
  end: number;
  sight(context: Context): Sighting | undefined;
}

function ofBranching(branching: Branching): Candidate {
  const { node, tests, rest } = branching;
  const lastTest = ts.findAncestor(tests.at(-1)?.key, (each) => isLink(each) || each === node);
  return {
    start: node.getStart(),
    end: Math.max(node.end, lastTest?.end ?? 0, rest?.start.end ?? 0),
    sight: (context) => chainSighting(context, branching),
  };
}

/** In source order, so one comes before those inside it. */
export function candidatesIn(file: ts.SourceFile): Candidate[] {
  const candidates: Candidate[] = [];
  const runs: Link[][] = [];
  const taken = new Set<ts.Node>();
  walk(file, (node) => {
    const add = (sight: Candidate["sight"]): void =>
      void candidates.push({ start: node.getStart(), end: node.end, sight });
    const lookup = lookupAt(node);
    if (lookup) add((context) => lookupSighting(context, lookup));
    else if (isTable(node)) add((context) => tableSighting(context, node));
    else if (ts.isSwitchStatement(node))
      candidates.push(...switchBranchings(node).map(ofBranching));
    else if (isLink(node) && !taken.has(node)) {
      const links = linksFrom(node);
      for (const link of links) taken.add(link);
      runs.push(links);
    }
  });
  return [...candidates, ...linkBranchings(runs).map(ofBranching)].sort(
    (a, b) => a.start - b.start || b.end - a.end,
  );
}

export function sightingsOf(context: Context): Sighting[] {
  return candidatesIn(context.file).flatMap((candidate) => {
    const sighting = candidate.sight(context);
    return sighting ? { ...sighting, partIds: partIdsOf(context, sighting.set) } : [];
  });
}
