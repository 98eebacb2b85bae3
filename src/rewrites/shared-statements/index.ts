import type { Rewrite } from "../../proposals/rewrite";
import { oneKeyStarts, valueTables } from "../../tables/single/plan";

/**
 * Branches that are the same statements around a few constants keep those statements once, over a
 * table of what varies.
 *
 *     switch (level) {
 *       case "low": mark("-"); wait(900); break;
 *       case "high": mark("+"); wait(50); break;
 *     }
 *
 * becomes
 *
 *     const SEND_BY_LEVEL = new Map<string, { tag: string; delay: number }>([   // buildSingleTable
 *       ["low", { tag: "-", delay: 900 }],                                      // valuesCode
 *       ["high", { tag: "+", delay: 50 }],
 *     ]);
 *
 *     const entry = SEND_BY_LEVEL.get(level);   // LookupBuilder, for an `if` on the entry
 *     if (entry) {
 *       mark(entry.tag);                        // valuesCode: the first branch, with its holes filled
 *       wait(entry.delay);
 *     }
 */
export const sharedStatements: Rewrite = {
  id: "boilerplate",
  rule: "prefer-lookup-table",
  title: "shared statements over a table",
  startsIn: (file) =>
    oneKeyStarts(file, (context, dispatch, search) =>
      valueTables(context, dispatch, "boilerplate", search),
    ),
};
