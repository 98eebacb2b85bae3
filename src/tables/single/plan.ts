// One table for one chain on one key.
import type { Context } from "../../analysis/context";
import type { Chain } from "../../chains/chain";
import { findChains } from "../../chains/find";
import { partsOf, pastInterruptions } from "../../chains/neighbours";
import { attemptEach, type Refusal } from "../../proposals/refusals";
import type { Proposals, Search, Start } from "../../proposals/rewrite";
import type { ts } from "../../syntax/compiler";
import { loopWithFixedKey } from "../choose-once";
import { valueContents } from "../contents";
import { dispatchOf } from "../dispatch";
import { actionOf, planSite } from "../lookup/plan";
import { reachOf } from "../lookup/reach";
import type { Contents, Dispatch } from "../plan";
import { proposalsOf } from "../proposal";
import { passesScreen } from "../screen";
import { formFor, isCorrelated, tableFormOf } from "../table-form";
import { dataOf, templateOf, type Template } from "../values/template";
import { buildSingleTable } from "./build";

/** Each chain on one key as a start for `propose`, and again with the parts after its interruptions. */
export function oneKeyStarts(
  file: ts.SourceFile,
  propose: (context: Context, dispatch: Dispatch, search: Search) => Proposals,
): Start[] {
  const startFor = (anchor: Chain, chain: Chain): Start => ({
    anchor,
    branches: chain.branches.length,
    absorbs: chain === anchor ? undefined : partsOf(chain),
    passesScreen: (options) => passesScreen(chain, options),
    propose: (context, search) => propose(context, dispatchOf(context, chain), search),
  });
  return findChains(file)
    .chains.filter((chain) => !chain.second)
    .flatMap((chain) =>
      [chain, pastInterruptions(chain)].flatMap((each) => (each ? startFor(chain, each) : [])),
    );
}

/** The tables of values for a chain whose template is of one kind, odd branches aside. */
export function valueTables(
  context: Context,
  source: Dispatch,
  kind: Template["kind"],
  search: Search,
): Proposals {
  const dispatch = dataOf(context, source);
  const template = templateOf(context, dispatch);
  if (template?.kind !== kind) return [];
  return singleTables(
    context,
    dispatch,
    valueContents(context, dispatch, template, search),
    search,
  );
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
    const form = formFor([each], dispatch, preferredForm);
    const action = actionOf(context, each);
    // A correlated table that lacks some keys is read through a getter, which has the own-property test.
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
