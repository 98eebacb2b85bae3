import { createContext, type Context } from "../analysis/context";
import type { Chain } from "../chains/chain";
import { findChains } from "../chains/find";
import { innerChains, pairCount } from "../chains/pairs";
import { suppresses, suppressionsIn, type Suppression } from "../chains/suppressions";
import { oneKeyPlanners, twoKeyPlanners } from "../rewrites/candidates";
import { groupsOf, mergePlanners } from "../rewrites/merge";
import { DRAWBACKS, Refusal } from "../rewrites/refusals";
import { memoize } from "../syntax/memoize";
import { lineOf } from "../syntax/nodes";
import type { EngineOptions, RuleName, Standing } from "../types";
import { Choice, type Candidate } from "./choice";
import type { Project } from "./project";
import { isLongEnough } from "./screening";

/** What the engine makes of a chain, or of a group of chains on one key. */
export interface Verdict {
  chain: Chain;
  /** The rest of a group. */
  others: readonly Chain[];
  choice: Choice;
  rule: RuleName;
  branches: number;
  standing: Standing;
  reason?: string;
  refusal?: Refusal;
}

function narrowsUnion({ plan }: Candidate): boolean {
  return plan.sites.some(
    ({ payload }) => payload.kind === "handlers" && !!payload.union && payload.typing !== "plain",
  );
}

/** Why a candidate is no more than available, if it is. */
export function reasonAgainst(
  candidate: Candidate,
  branches: number,
  options: EngineOptions,
): string | undefined {
  if (candidate.drawback) return DRAWBACKS[candidate.drawback];
  if (branches < options.minBranches) return `It has fewer than ${options.minBranches} branches.`;
  return narrowsUnion(candidate) && branches < options.minUnionBranches
    ? `It narrows a union, which reads well as it is below ${options.minUnionBranches} branches.`
    : undefined;
}

function ruleOf(candidate: Candidate | undefined): RuleName {
  if (candidate?.plan.kind === "merge") return "repeated-dispatch";
  return candidate?.plan.sites[0].payload.kind === "values"
    ? "prefer-lookup-table"
    : "prefer-strategy-map";
}

/** The chains of one file in one program. Each is planned when it is first asked about. */
export class Survey {
  readonly chains: readonly Chain[];
  readonly suppressions: readonly Suppression[];

  constructor(
    readonly context: Context,
    readonly options: EngineOptions,
  ) {
    this.chains = findChains(context.file).chains;
    this.suppressions = suppressionsIn(context.file);
  }

  private judge(
    chain: Chain,
    choice: Choice,
    branches: number,
    others: readonly Chain[] = [],
  ): Verdict {
    const { best } = choice;
    const base = { chain, others, choice, branches, rule: ruleOf(best) };
    if (best) {
      const reason = reasonAgainst(best, branches, this.options);
      return { ...base, standing: reason ? "available" : "recommended", reason };
    }
    const refusal = choice.refusal ?? new Refusal("no-safe-place", chain.node);
    return { ...base, standing: "refused", reason: refusal.message, refusal };
  }

  readonly onOneKey = memoize((chain: Chain): Verdict | undefined => {
    if (chain.second) return undefined;
    const choice = new Choice(this.context, this.options, (search) =>
      oneKeyPlanners(this.context, chain, search),
    );
    return this.judge(chain, choice, chain.branches.length);
  });

  readonly onTwoKeys = memoize((chain: Chain): Verdict | undefined => {
    if (!chain.second && !innerChains(chain)) return undefined;
    const choice = new Choice(this.context, this.options, (search) =>
      twoKeyPlanners(this.context, chain, search),
    );
    return chain.second || choice.best ? this.judge(chain, choice, pairCount(chain)) : undefined;
  });

  /** A nested table stands for its inner chains only where it is clearly better than they are. */
  verdictOn(chain: Chain, isRuledOut?: (verdict: Verdict) => boolean): Verdict | undefined {
    const nested = this.onTwoKeys(chain);
    const isPreferred =
      nested && (chain.second || (!nested.choice.best?.drawback && !isRuledOut?.(nested)));
    return isPreferred ? nested : this.onOneKey(chain);
  }

  /** The verdicts from the threshold up, in source order. */
  verdicts(isRuledOut?: (verdict: Verdict) => boolean): Verdict[] {
    const absorbed = new Set<Chain>();
    return this.chains.flatMap((chain) => {
      if (absorbed.has(chain) || !isLongEnough(chain, this.options)) return [];
      const isShort = chain.branches.length < this.options.minBranches;
      const verdict =
        isShort && !this.onTwoKeys(chain) ? undefined : this.verdictOn(chain, isRuledOut);
      if (!verdict || verdict.branches < this.options.minBranches) return [];
      if (verdict === this.onTwoKeys(chain))
        innerChains(chain)?.forEach((inner) => absorbed.add(inner));
      return verdict;
    });
  }

  /** The merges that are possible among some verdicts. */
  merges(verdicts: readonly Verdict[]): Verdict[] {
    const byPlan = new Map(
      verdicts.flatMap((each) =>
        each.choice.best ? [[each.choice.best.plan, each] as const] : [],
      ),
    );
    return groupsOf(this.context, [...byPlan.keys()]).flatMap((group) => {
      const [leader, ...others] = group.flatMap((plan) => byPlan.get(plan) ?? []);
      const choice = new Choice(this.context, this.options, (search) =>
        mergePlanners(this.context, group, search),
      );
      if (!leader || !choice.best) return [];
      return this.judge(
        leader.chain,
        choice,
        leader.branches,
        others.map(({ chain }) => chain),
      );
    });
  }

  suppressionsOf(chain: Chain, rule: RuleName, line = lineOf(chain.node)): Suppression[] {
    const statement = chain.file.getLineAndCharacterOfPosition(chain.node.pos).line + 1;
    // A ternary that hangs below its `=` is also covered by a comment above its statement.
    const lines = [line, lineOf(chain.node), ...(chain.fallback?.expression ? [statement] : [])];
    return this.suppressions.filter((each) => suppresses(each, rule, lines));
  }

  isWanted({ chain, others, rule }: Verdict): boolean {
    const isSuppressed = [chain, ...others].some(
      (each) => this.suppressionsOf(each, rule).length > 0,
    );
    return !isSuppressed && !this.options.disabledRules.includes(rule);
  }
}

const surveysOf = memoize<Project, Map<string, Survey>>(() => new Map());

export function contextOf(project: Project, fileName: string): Context {
  const mentions = new Map<string, ReturnType<Project["filesMentioning"]>>();
  return createContext(project.sourceFile(fileName), project.program(), (word) => {
    const files = mentions.get(word) ?? project.filesMentioning(word);
    mentions.set(word, files);
    return files;
  });
}

export function surveyOf(project: Project, fileName: string, options: EngineOptions): Survey {
  const [surveys, key] = [surveysOf(project), JSON.stringify([fileName, options])];
  const survey = surveys.get(key) ?? new Survey(contextOf(project, fileName), options);
  surveys.set(key, survey);
  return survey;
}
