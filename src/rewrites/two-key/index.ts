import { findChains } from "../../chains/find";
import { innerChains, pairCount } from "../../chains/pairs";
import type { Rewrite, Start } from "../../proposals/rewrite";
import { twoKeyProposals } from "./plan";

/**
 * Tests of two subjects, by `&&` or by chains inside a chain, become a table of rows.
 *
 *     if (state === "locked" && event === "coin") return "open";
 *     if (state === "open" && event === "push") return "locked";
 *     return state;
 *
 * becomes
 *
 *     const NEXT_BY_STATE_AND_EVENT = new Map<string, Map<string, string>>([   // build.ts
 *       ["locked", new Map([["coin", "open"]])],                               // a row of grid.ts
 *       ["open", new Map([["push", "locked"]])],
 *     ]);
 *
 *     return NEXT_BY_STATE_AND_EVENT.get(state)?.get(event) ?? state;   // LookupBuilder, on build.ts's read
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
