import type { Rewrite } from "../../proposals/rewrite";
import { mapAll } from "../../syntax/collections";
import { groupsOf } from "../../tables/rows/groups";
import { oneKeyStarts } from "../../tables/single/plan";
import { wholeChainsFirst } from "../../tables/top-level";
import { classProposals } from "./plan";

/**
 * Each key gets a class, with a field or a method for each chain, and a table holds the instances.
 *
 *     switch (plan) { case "free": return 1; case "team": return 25; }
 *     switch (plan) { case "free": return 0; case "team": return 40 * months; }
 *
 * becomes
 *
 *     interface PlanStrategy {                          // members.ts
 *       readonly seats: number;
 *       price(months: number): number;
 *     }
 *
 *     class TeamStrategy implements PlanStrategy {      // rows.ts says which keys share one
 *       readonly seats = 25;                            // members.ts
 *
 *       price(months: number): number {                 // declaredHandler
 *         return 40 * months;
 *       }
 *     }
 *
 *     const PLAN_STRATEGIES: Record<Plan, PlanStrategy> = {   // build.ts
 *       free: new FreeStrategy(),
 *       team: new TeamStrategy(),
 *     };
 *
 *     return PLAN_STRATEGIES[plan]?.seats;              // LookupBuilder, on build.ts's read
 *     return PLAN_STRATEGIES[plan]?.price(months);
 */
export const strategyClasses: Rewrite = {
  id: "classes",
  rule: "prefer-strategy-map",
  title: "strategy classes",
  isOnRequest: true,
  startsIn: (file) =>
    wholeChainsFirst(
      oneKeyStarts(file, (context, dispatch, search) =>
        classProposals(context, [dispatch], search),
      ),
    ),
  groupsAmong: (context, proposals) =>
    groupsOf(context, proposals).map((members) => ({
      members,
      propose: (search) =>
        classProposals(
          context,
          mapAll(members, ({ plan }) => plan.sites[0].dispatch),
          search,
        ),
    })),
};
