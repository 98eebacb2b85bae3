import type { Rewrite } from "../../proposals/rewrite";
import { mapAll } from "../../syntax/collections";
import { groupsOf } from "../../tables/rows/groups";
import { mergeProposals } from "./plan";

/**
 * Chains on the same key become one table, with an object for each key and a member for each chain.
 *
 *     switch (plan) { case "free": return 1; case "team": return 25; }
 *     switch (plan) { case "free": return 0; case "team": return 40 * months; }
 *
 * becomes
 *
 *     interface PlanStrategy {                          // build.ts
 *       seats: number;                                  // the type of valuesCode
 *       price: (months: number) => number;              // the type of handlersCode
 *     }
 *
 *     const PLANS: Record<Plan, PlanStrategy> = {
 *       free: { seats: 1, price: () => 0 },
 *       team: { seats: 25, price: (months) => 40 * months },
 *     };
 *
 *     return PLANS[plan]?.seats;                        // LookupBuilder, on build.ts's read
 *     return PLANS[plan]?.price(months);
 */
export const mergedTable: Rewrite = {
  id: "merge",
  rule: "repeated-dispatch",
  title: "one table of strategy objects",
  groupsAmong: (context, proposals) =>
    groupsOf(context, proposals).map((members) => ({
      members,
      propose: (search) =>
        mergeProposals(
          context,
          mapAll(members, ({ plan }) => plan.sites[0]),
          search,
        ),
    })),
};
