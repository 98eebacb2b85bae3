import type { Rewrite } from "../../proposals/rewrite";
import { valueContents } from "../../tables/contents";
import { oneKeyStarts, singleTables } from "../../tables/single/plan";
import { templateOf } from "../../tables/values/template";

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
    oneKeyStarts(file, (context, dispatch, search) => {
      const template = templateOf(context, dispatch);
      if (template?.kind !== "lookup") return [];
      return singleTables(
        context,
        dispatch,
        valueContents(context, dispatch, template, search),
        search,
      );
    }),
};
