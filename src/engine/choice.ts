import type { Context } from "../analysis/context";
import { Names } from "../printing/names";
import { printPlan, type Printed } from "../printing/print";
import { withLooseSpares } from "../rewrites/candidates";
import type { Plan, Planner, RewriteKind, Search } from "../rewrites/plan";
import { attempt, Refusal } from "../rewrites/refusals";
import type { EngineOptions, TableStyle } from "../types";

/** A plan that can be written out. */
export interface Candidate extends Printed {
  plan: Plan;
}

/** The rewrites of one chain, or of one group, among which the engine chooses. */
export class Choice {
  /** What stopped the last plan that could not be carried out. */
  refusal?: Refusal;
  private chosen?: { best?: Candidate };

  constructor(
    private readonly context: Context,
    private readonly options: EngineOptions,
    private readonly planners: (search: Search) => Iterable<Planner>,
    private readonly kind?: RewriteKind,
  ) {}

  /** The same rewrites, limited to one kind and in another style. */
  narrowed(kind: RewriteKind, tableStyle: TableStyle): Choice {
    return new Choice(this.context, { ...this.options, tableStyle }, this.planners, kind);
  }

  private keep<T>(outcome: T | Refusal): T | undefined {
    if (!(outcome instanceof Refusal)) return outcome;
    this.refusal = outcome;
    return undefined;
  }

  private *plans(withSpares: boolean): Generator<Plan> {
    const search = { style: this.options.tableStyle, withSpares };
    const planners = this.keep(
      attempt(() => withLooseSpares(this.context, this.planners(search), search)),
    );
    for (;;) {
      const step = planners && this.keep(attempt(() => planners.next()));
      if (!step || step.done) return;
      const plan = this.keep(attempt(step.value));
      if (plan && plan.kind === (this.kind ?? plan.kind)) yield plan;
    }
  }

  private print(plan: Plan): Candidate | undefined {
    const { context, options } = this;
    const printed = this.keep(attempt(() => printPlan(context, plan, new Names(context), options)));
    return printed && { ...printed, plan };
  }

  /** The first candidate that has no drawback, or else the first. */
  get best(): Candidate | undefined {
    if (this.chosen) return this.chosen.best;
    let best: Candidate | undefined;
    for (const plan of this.plans(false)) {
      const candidate = best && plan.drawback ? undefined : this.print(plan);
      if (candidate && (!best || !candidate.drawback)) best = candidate;
      if (best && !best.drawback) break;
    }
    this.chosen = { best };
    return best;
  }

  /** The best candidate, and then each different one to try if that does not compile. */
  *candidates(): Generator<Candidate> {
    const { best } = this;
    if (!best) return;
    yield best;
    const seen = new Set([JSON.stringify(best.edits)]);
    for (const plan of this.plans(true)) {
      const candidate = this.print(plan);
      const key = JSON.stringify(candidate?.edits);
      if (candidate && !seen.has(key)) yield candidate;
      seen.add(key);
    }
  }
}
