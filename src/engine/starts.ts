import type { Anchor } from "../chains/anchor";
import { sameSubject } from "../chains/conditions";
import type { Rewrite, Start } from "../proposals/rewrite";
import { REWRITES } from "../rewrites";
import { addTo } from "../syntax/collections";
import type { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import type { EngineOptions } from "../types";

/** Where the rewrites could start in a file, by syntax alone. */
export type Starts = readonly (Start & { rewrite: Rewrite })[];

/** The rewrites that findings and `fix` choose among. */
export const UNASKED = REWRITES.filter(({ isOnRequest }) => !isOnRequest);
export const ON_REQUEST = REWRITES.filter(({ isOnRequest }) => isOnRequest);

/** By anchor, in source order, so that an anchor comes before those inside it. */
function startsOf(rewrites: readonly Rewrite[], file: ts.SourceFile): ReadonlyMap<Anchor, Starts> {
  const starts = rewrites.flatMap((rewrite) =>
    (rewrite.startsIn?.(file) ?? []).map((start) => ({ ...start, rewrite })),
  );
  starts.sort((a, b) => a.anchor.node.pos - b.anchor.node.pos);
  const byAnchor = new Map<Anchor, Starts[number][]>();
  for (const start of starts) addTo(byAnchor, start.anchor, start);
  return byAnchor;
}

export const startsIn = memoize((file: ts.SourceFile) => startsOf(UNASKED, file));
export const requestedStartsIn = memoize((file: ts.SourceFile) => startsOf(ON_REQUEST, file));

/** The anchors that only a rewrite on request starts from. */
export function requestedAnchorsIn(file: ts.SourceFile): Anchor[] {
  return [...requestedStartsIn(file).keys()].filter((anchor) => !startsIn(file).has(anchor));
}

function reaches(starts: Starts, branches: number): boolean {
  return starts.some((start) => start.branches >= branches);
}

/** The anchors with at least so many branches. */
export function anchorsIn(file: ts.SourceFile, branches = 0): Anchor[] {
  return [...startsIn(file)]
    .filter(([, starts]) => reaches(starts, branches))
    .map(([anchor]) => anchor);
}

/** The starts that are long enough to be recommended, and that syntax does not rule out. */
export function screenedStarts(starts: Starts, options: EngineOptions): Starts {
  return starts.filter(
    (start) => start.branches >= options.minBranches && (start.passesScreen?.(options) ?? true),
  );
}

/** For each anchor that a rewrite of another subject around it could take in, that outer anchor. */
export const absorbersIn = memoize((file: ts.SourceFile): ReadonlyMap<Anchor, Anchor> => {
  const pairs = [...startsIn(file).values()]
    .flat()
    .flatMap(({ anchor, absorbs = [] }) =>
      absorbs
        .filter((inner) => !sameSubject(inner.subject, anchor.subject))
        .map((inner) => [inner, anchor] as const),
    );
  return new Map(pairs);
});
