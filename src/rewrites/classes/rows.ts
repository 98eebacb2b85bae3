// Which keys share a class.
import type { KnownKey } from "../../analysis/keys";
import { nodesOf, type Arm } from "../../chains/chain";
import { commentsIn } from "../../syntax/comments";
import { sameCodeList } from "../../syntax/nodes";
import type { Site } from "../../tables/lookup/lookup";
import type { RowMember } from "../../tables/rows/members";

export interface ClassRow {
  keys: KnownKey[];
  /** For each member, the arm that its code comes from, if the keys have one. */
  arms: (Arm | undefined)[];
}

/** Whether the code of `earlier` can stand for that of `arm`, with no comment and no narrowing lost. */
function standsFor({ dispatch, payload }: Site, earlier?: Arm, arm?: Arm): boolean {
  if (earlier === arm || !earlier || !arm) return earlier === arm;
  const isNarrowed =
    payload.kind === "handlers" &&
    payload.parameters.some(({ narrowing, uses }) => narrowing && uses.has(arm));
  const hasComments = [earlier, arm].some(
    (each) => commentsIn(dispatch.chain.file, each.commentSpan).length > 0,
  );
  return !isNarrowed && !hasComments && sameCodeList(nodesOf(earlier), nodesOf(arm));
}

export function classRowsOf(keys: readonly KnownKey[], members: readonly RowMember[]): ClassRow[] {
  const rows: ClassRow[] = [];
  for (const key of keys) {
    const arms = members.map(({ armsByKey }) => armsByKey.get(key.value.id));
    const row = rows.find((each) =>
      members.every(({ payload }, index) => standsFor(payload.site, each.arms[index], arms[index])),
    );
    if (row) row.keys.push(key);
    else rows.push({ keys: [key], arms });
  }
  return rows;
}
