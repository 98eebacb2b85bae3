import type { Rewrite } from "../../proposals/rewrite";
import { switchesFor } from "./plan";
import { anchorsOf, tablesIn } from "./tables";

/**
 * The way back: a table that has one lookup becomes a `switch` there.
 *
 *     const AREAS = new Map<string, (side: number) => number>([   // removals
 *       ["square", (side) => side ** 2],
 *       ["line", () => 0],
 *     ]);
 *
 *     function area(shape: string, size: number): number {
 *       const handler = AREAS.get(shape);                          // lookupOf, siteOf
 *       return handler ? handler(size) : NaN;
 *     }
 *
 * becomes
 *
 *     function area(shape: string, size: number): number {
 *       switch (shape) {                                           // matchingOf
 *         case "square":
 *           return size ** 2;                                      // CaseCode, with Inliner
 *         case "line":
 *           return 0;
 *         default:
 *           return NaN;                                            // defaultBody
 *       }
 *     }
 *
 * Each case is the code at the lookup, with all that its entry decides worked out by `Folding`.
 */
export const switchStatement: Rewrite = {
  id: "switch",
  rule: "prefer-lookup-table",
  title: "a switch",
  isOnRequest: true,
  startsIn: (file) =>
    tablesIn(file).flatMap((table) =>
      anchorsOf(table).map((anchor) => ({
        anchor,
        branches: table.members.length,
        propose: (context) => switchesFor(context, table),
      })),
    ),
};
