// One table for one chain on one key.
import type { Context } from "../../analysis/context";
import { findChains } from "../../chains/find";
import { attemptEach, type Refusal } from "../../proposals/refusals";
import type { Proposals, Search, Start } from "../../proposals/rewrite";
import type { ts } from "../../syntax/compiler";
import { loopWithFixedKey } from "../choose-once";
import { dispatchOf } from "../dispatch";
import { actionOf, planSite } from "../lookup/plan";
import { reachOf } from "../lookup/reach";
import type { Contents, Dispatch } from "../plan";
import { proposalsOf } from "../proposal";
import { formFor, isCorrelated, tableFormOf } from "../table-form";
import { buildSingleTable } from "./build";

/** Each chain on one key, as a start for `propose`. */
export function oneKeyStarts(
  file: ts.SourceFile,
  propose: (context: Context, dispatch: Dispatch, search: Search) => Proposals,
): Start[] {
  return findChains(file)
    .chains.filter((chain) => !chain.second)
    .map((chain) => ({
      anchor: chain,
      branches: chain.branches.length,
      propose: (context, search) => propose(context, dispatchOf(context, chain), search),
    }));
}

/** The plans that put each of `contents` into a table of its own. */
export function singleTables(
  context: Context,
  dispatch: Dispatch,
  contents: Iterable<Contents | Refusal>,
  search: Search,
): Proposals {
  const preferredForm = tableFormOf(context, dispatch, search.style);
  return attemptEach(contents, (each) => {
    const form = formFor([each], preferredForm);
    const action = actionOf(context, each);
    // A correlated table that lacks some keys is read through a getter, which has the guard.
    const reach = isCorrelated(each) && form === "object" ? {} : reachOf(form);
    const fixedIn =
      action.entryValues === "anything"
        ? undefined
        : loopWithFixedKey(context, dispatch, each.placement);
    const loops = fixedIn && search.withRetries ? [fixedIn, undefined] : [fixedIn];
    return attemptEach(loops, (loop) => {
      const site = planSite(context, {
        ...each,
        action,
        reach,
        loop,
        narrowsKey: form === "subset",
      });
      return proposalsOf(
        context,
        search,
        { sites: [site], placement: each.placement, form },
        buildSingleTable,
      );
    });
  });
}
