import { findChains } from "../../chains/find";
import { innerChains, pairCount } from "../../chains/pairs";
import type { Rewrite, Start } from "../../proposals/rewrite";
import { twoKeyProposals } from "./plan";

/**
 * Tests of two subjects, by `&&` or by chains inside a chain, become a table of rows.
 *
 *     if (state === "locked") {
 *       if (event === "coin") return "open";
 *       return "alarm";
 *     }
 *     if (state === "open") {
 *       if (event === "push") return "locked";
 *       return "open";
 *     }
 *     return state;
 *
 * becomes
 *
 *     const NEXT_BY_STATE_AND_EVENT = new Map<string, Map<string, string>>([   // buildGrid, typesOf
 *       ["locked", new Map([["coin", "open"]])],   // a row by rowsOf, with its rowComments
 *       ["open", new Map([["push", "locked"]])],   // its cells by entryItems
 *     ]);
 *
 *     const DEFAULT_NEXT_BY_STATE = new Map<string, string>([   // buildGrid, where rows differ in
 *       ["locked", "alarm"],                                    // their own fallbacks
 *       ["open", "open"],
 *     ]);
 *
 *     return (
 *       NEXT_BY_STATE_AND_EVENT.get(state)?.get(event) ??   // cellAt
 *       DEFAULT_NEXT_BY_STATE.get(state) ??                 // buildGrid
 *       state                                               // LookupBuilder
 *     );
 *
 * Where the cells run code, they are handlers, `typesOf` gives their type an alias, and `plan.ts`
 * reports the chain under `prefer-strategy-map`.
 */
export const twoKeyTable: Rewrite = {
  id: "two-key",
  rule: "prefer-lookup-table",
  title: "a two-key table",
  startsIn: (file) =>
    findChains(file).chains.flatMap((chain): Start[] => {
      const inner = innerChains(chain);
      if (!chain.second && !inner) return [];
      return [
        {
          anchor: chain,
          branches: pairCount(chain),
          absorbs: inner && [...inner.values()],
          propose: (context, search) => twoKeyProposals(context, chain, search),
        },
      ];
    }),
};
