// A linter creates every rule for a file and then runs them, so the rules share one analysis.
import type { RelatedLocation, RuleName } from "../types";
import { analyse } from "./client";
import type { FileAnalysis, LintFinding, LintRequest } from "./protocol";

/** Kept here and not by the linter's objects, which oxlint uses again for the next file. */
let gathering: Pass | undefined;

class Pass {
  #analysis: FileAnalysis | undefined;

  constructor(readonly request: LintRequest) {}

  findingsOf(rule: RuleName): LintFinding[] {
    return this.#analysed().findings.filter((finding) => finding.rule === rule);
  }

  /** They belong to no rule, so the first rule that asks reports them. */
  takeFaults(): RelatedLocation[] {
    return this.#analysed().faults.splice(0);
  }

  #analysed(): FileAnalysis {
    gathering = undefined;
    return (this.#analysis ??= analyse(this.request));
  }
}

export function joinPass(file: Omit<LintRequest, "rules">, rule: RuleName): Pass {
  if (gathering?.request.fileName !== file.fileName || gathering.request.text !== file.text) {
    gathering = new Pass({ ...file, rules: [] });
  }
  gathering.request.rules.push(rule);
  return gathering;
}
