import type { Context } from "../../analysis/context";
import { declarationAt } from "../../analysis/narrowed-paths";
import { isSameType } from "../../analysis/types";
import { sameSubject } from "../../chains/conditions";
import type { Proposal } from "../../proposals/rewrite";
import { isPath, rootOf } from "../../syntax/access";
import { ownerOf } from "../../syntax/nodes";
import { covers } from "../../syntax/spans";
import { isHoisted } from "../placement/scope";
import type { Dispatch } from "../plan";
import { TableProposal } from "../proposal";

function isOnSameKey(context: Context, a: Dispatch, b: Dispatch): boolean {
  if (a.domain.isAsserted !== b.domain.isAsserted) return false;
  if (a.domain.values && isSameType(a.domain.type, b.domain.type)) return true;
  const [first, second] = [a.chain.subject, b.chain.subject];
  if (!isPath(first) || !sameSubject(first, second)) return false;
  if (ownerOf(first) !== ownerOf(second)) return false;
  return declarationAt(context, rootOf(first)) === declarationAt(context, rootOf(second));
}

/** Whether most keys of each chain are keys of the other, so that most rows have both members. */
function sharesKeys(a: Dispatch, b: Dispatch): boolean {
  const ids = new Set(a.keys.map((key) => key.value.id));
  const others = b.keys;
  const shared = others.filter((key) => ids.has(key.value.id)).length;
  return shared * 2 > Math.max(ids.size, others.length);
}

function canJoin(proposal: Proposal): proposal is TableProposal {
  if (!(proposal instanceof TableProposal)) return false;
  const {
    form,
    placement,
    sites: [{ dispatch, payload }],
  } = proposal.plan;
  const isCast = payload.kind === "handlers" && payload.typing === "annotated";
  return (
    !dispatch.second &&
    form !== "subset" &&
    isHoisted(placement) &&
    !isCast &&
    dispatch.guards.length === 0 &&
    !dispatch.sharedJump
  );
}

type Members = [TableProposal, ...TableProposal[]];

/** Sorts the proposals for single chains into groups of two or more that can share a table. */
export function groupsOf(context: Context, proposals: readonly Proposal[]): Members[] {
  const groups: Members[] = [];
  const dispatchIn = ({ plan }: TableProposal): Dispatch => plan.sites[0].dispatch;
  for (const proposal of proposals.filter(canJoin)) {
    const own = dispatchIn(proposal);
    const group = groups.find(
      (members) =>
        members.every((member) => !covers(dispatchIn(member).chain.span, own.chain.span)) &&
        isOnSameKey(context, dispatchIn(members[0]), own) &&
        sharesKeys(dispatchIn(members[0]), own),
    );
    if (group) group.push(proposal);
    else groups.push([proposal]);
  }
  return groups.filter((group) => group.length > 1);
}
