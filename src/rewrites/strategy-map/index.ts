import type { Rewrite } from "../../proposals/rewrite";
import { handlerContents } from "../../tables/contents";
import { oneKeyStarts, singleTables } from "../../tables/single/plan";

/**
 * Each branch becomes a handler, and the variables that it uses become its parameters.
 *
 *     switch (unit) {
 *       case "day": return count * 24;
 *       case "week": return Math.round(count * 168);
 *       default: throw new Error(unit);
 *     }
 *
 * becomes
 *
 *     const HOURS_BY_UNIT = new Map<string, (count: number) => number>([   // buildSingleTable
 *       ["day", (count) => count * 24],                                    // handlersCode
 *       ["week", (count) => Math.round(count * 168)],
 *     ]);
 *
 *     const handler = HOURS_BY_UNIT.get(unit);   // LookupBuilder, for an `if` on the entry
 *     if (handler) return handler(count);        // HandlerCall
 *     throw new Error(unit);                     // the fallback, as it was
 */
export const strategyMap: Rewrite = {
  id: "strategy",
  rule: "prefer-strategy-map",
  title: "a strategy map",
  startsIn: (file) =>
    oneKeyStarts(file, (context, dispatch, search) =>
      singleTables(context, dispatch, handlerContents(context, dispatch, search), search),
    ),
};
