import type { Rewrite } from "../../proposals/rewrite";
import { oneKeyStarts, valueTables } from "../../tables/single/plan";

/**
 * Branches that differ only in a constant become a table of those constants.
 *
 *     function port(scheme: string): number {
 *       if (scheme === "http") return 80;
 *       if (scheme === "ssh") return 22;
 *       return 0;
 *     }
 *
 * becomes
 *
 *     const PORT_BY_SCHEME = new Map<string, number>([   // buildSingleTable
 *       ["http", 80],                                     // valuesCode
 *       ["ssh", 22],
 *     ]);
 *
 *     function port(scheme: string): number {
 *       return PORT_BY_SCHEME.get(scheme) ?? 0;           // LookupBuilder, for a `coalesce`
 *     }
 */
export const lookupTable: Rewrite = {
  id: "lookup",
  rule: "prefer-lookup-table",
  title: "a lookup table",
  // Its handlers would each only return a constant.
  supersedes: ["strategy"],
  startsIn: (file) =>
    oneKeyStarts(file, (context, dispatch, search) =>
      valueTables(context, dispatch, "lookup", search),
    ),
};
