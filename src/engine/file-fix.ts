import type { Anchor } from "../chains/anchor";
import { Names } from "../code/names/names";
import { Refusal } from "../proposals/refusals";
import { soleItem } from "../syntax/collections";
import type { ts } from "../syntax/compiler";
import { containerNames } from "../syntax/declaration-names";
import { covers, overlap, type Span } from "../syntax/spans";
import type { Finding, FixRequest, FixResult, TextEdit } from "../types";
import { buildCandidate, type Candidate } from "./alternatives";
import { applyEdits, composeEdits, moveSpan, positionBefore } from "./edits";
import { findingOf, placeOf, reportedVerdicts } from "./findings";
import { withFormatting } from "./formatting";
import type { Project } from "./project";
import { hasLongChain, mayRecommendIn, reasonToSkip } from "./screening";
import { anchorsIn } from "./starts";
import { surveyOf, type Survey } from "./survey";
import { refusalFor, trialOf, type Fault, type Trial } from "./trial";
import { warningsOf, reasonAgainst, type Verdict } from "./verdict";

/** A verdict whose candidates are being tried. */
interface Job {
  verdict: Verdict;
  remaining: Iterator<Candidate>;
  current?: Candidate;
  firstRefusal?: Refusal;
}

/** Names a chain in a way that survives edits elsewhere in the file. */
function identityOf({ file, node, span }: Anchor): string {
  return `${containerNames(node).join(".")}:${file.text.slice(span.start, span.end).replace(/\s+/g, "")}`;
}

/** The fix of one file, across rounds. */
export class FileFix {
  text: string;
  /** Another round could find more to do. */
  isOpen: boolean;
  private readonly original: ts.SourceFile;
  private readonly skipped?: string;
  private edits: TextEdit[] = [];
  private readonly applied: Record<string, number> = {};
  private readonly failures = new Map<string, { finding: Finding; identity: string }>();
  private readonly caveats: FixResult["caveats"] = [];
  private selection?: Span[];
  private survey?: Survey;
  private jobs: Job[] = [];
  private tried = new Map<Candidate, Job>();

  constructor(
    project: Project,
    readonly request: FixRequest,
  ) {
    const file = project.sourceFile(request.fileName);
    this.original = file;
    this.text = file.text;
    this.skipped = reasonToSkip(file);
    this.isOpen = !this.skipped;
  }

  private keyOf({ anchor, absorbs, others }: Verdict): string {
    return `${absorbs[0] ? "with inner:" : ""}${[anchor, ...others].map(identityOf).join()}`;
  }

  private hasFailed(verdict: Verdict): boolean {
    return this.failures.has(this.keyOf(verdict));
  }

  private isAsked(survey: Survey, verdict: Verdict): boolean {
    const { standing, anchor } = verdict;
    return (
      (standing === "recommended" || (standing === "available" && this.request.all)) &&
      survey.isWanted(verdict) &&
      (this.selection?.some((span) =>
        covers(span, { start: anchor.span.start, end: anchor.span.start }),
      ) ??
        true)
    );
  }

  /** Chooses this round's rewrites. A chain waits for the chains inside it. */
  plan(project: Project): void {
    const { fileName, options, all, merge, only } = this.request;
    this.jobs = [];
    this.isOpen &&= (all ? hasLongChain : mayRecommendIn)(project.sourceFile(fileName), options);
    if (!this.isOpen) return;
    const survey = (this.survey = surveyOf(project, fileName, options));
    this.selection ??=
      only &&
      reportedVerdicts(survey)
        .filter((each) => only(findingOf(each)))
        .map(({ anchor }) => anchor.span);
    const asked = survey
      .verdicts((each) => this.hasFailed(each), !all)
      .filter((each) => this.isAsked(survey, each));
    const due = asked.filter((each) => !this.hasFailed(each));
    const waits = (anchor: Anchor): boolean =>
      due.some((inner) => inner.anchor !== anchor && covers(anchor.span, inner.anchor.span));
    // Chains that do not compile as tables of their own may do so as one.
    const merges = (merge ? survey.merges(asked) : []).filter(
      (each) => this.isAsked(survey, each) && !this.hasFailed(each),
    );
    const merged = new Set(merges.flatMap(({ anchor, others }) => [anchor, ...others]));
    const chosen = [...merges, ...due.filter(({ anchor }) => !merged.has(anchor))];
    let ready = chosen.filter(({ anchor, others }) => ![anchor, ...others].some(waits));
    if (ready.length === 0) ready = due.filter(({ anchor }) => !waits(anchor));
    this.jobs = ready.map((verdict) =>
      this.advance({ verdict, remaining: this.candidatesFor(survey, verdict) }),
    );
    this.isOpen = this.jobs.length > 0;
  }

  /** What plain `fix` would try comes first, so that `--all` never gives a chain a worse rewrite. */
  private *candidatesFor(survey: Survey, verdict: Verdict): Generator<Candidate> {
    const { options, all } = this.request;
    if (verdict.standing === "recommended") yield* survey.recommendable(verdict);
    if (!all) return;
    for (const candidate of verdict.alternatives.candidates()) {
      if (verdict.standing !== "recommended" || reasonAgainst(candidate, verdict.branches, options))
        yield candidate;
    }
  }

  private advance(job: Job): Job {
    const step = job.remaining.next();
    job.current = step.done ? undefined : step.value;
    if (job.current) return job;
    const refusal =
      job.firstRefusal ??
      new Refusal("would-not-compile", job.verdict.anchor.node, "no form of it does.");
    const finding = findingOf({
      ...job.verdict,
      standing: "refused",
      reason: refusal.message,
      refusal,
    });
    this.failures.set(this.keyOf(job.verdict), {
      finding,
      identity: identityOf(job.verdict.anchor),
    });
    return job;
  }

  /** The file with each job's current candidate, or nothing when no job is left. */
  trial(): Trial | undefined {
    const { survey } = this;
    if (!survey) return undefined;
    const names = new Names(survey.context);
    this.tried = new Map();
    for (const job of this.jobs) {
      if (!job.current) continue;
      // It is built again, so that its names differ from those of the others.
      const built = buildCandidate(
        job.current.rewrite,
        job.current.proposal,
        names,
        survey.options,
      );
      const collides = [...this.tried.keys()].some(({ edits }) =>
        edits.some((a) => built.edits.some((b) => overlap(a, b))),
      );
      if (!collides) this.tried.set(built, job);
      else {
        // It has claimed names, and may have declared a type for the others, so they start again.
        this.jobs = this.jobs.filter((each) => each !== job);
        return this.trial();
      }
    }
    return this.tried.size > 0 ? trialOf(survey.context, [...this.tried.keys()]) : undefined;
  }

  /** Moves each rewrite that is certainly at fault on to its next candidate. */
  reject(faults: readonly Fault[]): void {
    const advanced = new Set<Candidate>();
    for (const fault of faults) {
      const culprit = soleItem(fault.suspects);
      const job = culprit && !advanced.has(culprit) && this.tried.get(culprit);
      if (!job) continue;
      advanced.add(culprit);
      job.firstRefusal ??= refusalFor(fault, culprit);
      this.advance(job);
    }
    if (advanced.size > 0) return;
    // Nobody is certainly at fault, so half of the suspects wait for a later round.
    const suspects = faults[0]?.suspects ?? [];
    const postponed = suspects
      .slice(Math.ceil(suspects.length / 2))
      .map((each) => this.tried.get(each));
    this.jobs = this.jobs.filter((job) => !postponed.includes(job));
  }

  /** A rewrite can make way for one that no finding described, so the fix itself tells its caveats. */
  private noteCaveats(candidate: Candidate): void {
    const position = positionBefore(candidate.proposal.anchors[0].span.start, this.edits);
    const { line } = this.original.getLineAndCharacterOfPosition(position);
    this.caveats.push(...warningsOf(candidate).map((message) => ({ line: line + 1, message })));
  }

  accept(trial: Trial): void {
    for (const candidate of trial.candidates) this.noteCaveats(candidate);
    this.edits = composeEdits(this.edits, this.text, trial.edits);
    this.text = trial.text;
    this.selection = this.selection?.map((span) => moveSpan(span, trial.edits));
    // A rewrite changes what is narrowed near it, so a chain that failed there gets another try.
    const changed = trial.candidates.flatMap(({ proposal }) =>
      proposal.anchors.map(({ node }) => containerNames(node)[0] ?? ""),
    );
    for (const [key, { finding }] of this.failures) {
      if (changed.includes(finding.container.split(".")[0] ?? "")) this.failures.delete(key);
    }
    for (const { rewrite, proposal } of trial.candidates) {
      const kinds = [rewrite.id, ...proposal.alsoApplies];
      for (const kind of kinds) this.applied[kind] = (this.applied[kind] ?? 0) + 1;
    }
    this.jobs = [];
    this.survey = undefined;
  }

  result(project: Project): FixResult {
    const { fileName, options, all } = this.request;
    const { applied, skipped, original } = this;
    const edits = withFormatting(project, original, this.edits, options.format);
    const text = applyEdits(original.text, edits);
    // A rewrite that does not compile is not recommended, so plain `fix` has not failed at anything.
    const hasFailures = all && this.failures.size > 0;
    const anchors = hasFailures
      ? anchorsIn(project.withTexts(new Map([[fileName, text]])).sourceFile(fileName))
      : [];
    const failures = [...this.failures.values()].filter(
      ({ finding }) => finding.related.length === 0,
    );
    const failed = anchors.flatMap((anchor) => {
      const failure = failures.findLast(({ identity }) => identity === identityOf(anchor));
      return failure ? { ...failure.finding, ...placeOf(anchor) } : [];
    });
    const caveats = this.caveats.toSorted((a, b) => a.line - b.line);
    return { fileName, text, edits, applied, failed, caveats, ...(skipped && { skipped }) };
  }
}
