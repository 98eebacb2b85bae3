// One chain: which keys it has, what its branches do, and what happens for the other keys.
import { preludeFor, sinkFor, valueFor, type ArmPlace, type Place } from "./bodies";
import { FORMS, type Arm } from "./forms";
import { MODES, type Keys, type Member } from "./keys";
import type { ArmSpec, ChainSpec, Spec } from "./spec";
import { SECOND_SUBJECTS, type Subject } from "./subjects";
import { cyclic, lines, unionOf } from "./text";

export const FALLBACKS = [
  "value",
  "none",
  "throw",
  "assertNever",
  "run-on",
  "other conditions",
  "effect",
  "return",
  "narrowed",
  "shared with a key",
] as const;

/** All are typed `never`. The first two throw, and the others return. */
export const NEVER_HELPERS = ["assertNever", "unreachable", "warnNever", "unexpected"] as const;

export interface Surroundings extends Place {
  spec: Spec;
  keys: Keys;
  subject: Subject;
  checksNulls: boolean;
  /** The variable for the chain's value. */
  name: string;
  /** No other chain follows in the function. */
  isLast: boolean;
}

export interface Chain {
  code: string;
  valueType: string;
  returns: boolean;
  assigns: boolean;
  /** Every key that the compiler knows of reaches the sink, or leaves. */
  isTotal: boolean;
  /** For each subject: the compiler proves a chain on it exhaustive, it returns a value, and it has no fallback. */
  isTrusted: { key: boolean; mode: boolean };
  traits: string[];
}

export const keysIn = ({ arms }: ChainSpec) =>
  arms.length + arms.filter((arm) => arm.isGrouped).length;

/** Deals the members out to the arms. With `covers`, the last arm takes what is left. */
function deal(chain: ChainSpec, members: Member[], covers: boolean) {
  const rest = [...members];
  const groups = chain.arms.map((arm) => rest.splice(0, arm.isGrouped ? 2 : 1));
  if (covers) groups.at(-1)?.push(...rest.splice(0));
  return { groups, rest };
}

/** Replaces each choice that the others rule out. */
function settle(chain: ChainSpec, around: Surroundings) {
  const { spec, keys, subject, abilities, isLast } = around;
  const sink = sinkFor(chain.sink === "return" && !isLast ? "assign" : chain.sink, around);
  let { form, fallback, pairing } = chain;
  if (form === "run of ifs" && !(isLast && abilities.has("return"))) form = "else if";
  if (form === "separate ifs") fallback = "none";
  const strandsAwait = sink.isNested && subject.text.includes("await");
  if (form === "ternary" && (!sink.isSimple || strandsAwait || pairing === "nested"))
    form = "else if";
  if (form === "switch" && pairing === "pairs") pairing = "nested";
  const narrows =
    !!keys.isClosed && pairing !== "pairs" && (form === "switch" || chain.test !== "includes");
  const narrowed = narrows ? subject.narrowed : undefined;
  const testsUndefined = keys.members.some(({ value }) => value === undefined);
  const missesUndefined =
    around.checksNulls && !testsUndefined && (keys.isOptional || subject.isOptional);
  const covers = spec.uncovered === 0 && !!keys.isClosed && !missesUndefined;
  if (fallback === "assertNever" && !(covers && narrowed)) fallback = "throw";
  if (fallback === "shared with a key" && form !== "switch") fallback = "value";
  if (["return", "run-on"].includes(fallback) && !(isLast && abilities.has("return")))
    fallback = "effect";
  if (form === "ternary" && !["assertNever", "narrowed", "other conditions"].includes(fallback))
    fallback = "value";
  return { sink, form, fallback, pairing, narrowed, covers };
}

class ChainWriter {
  readonly choices;
  readonly types: string[] = [];
  readonly traits: string[] = [];
  hasTrustedRow = false;
  private written = 0;

  constructor(
    private readonly chain: ChainSpec,
    private readonly around: Surroundings,
  ) {
    this.choices = settle(chain, around);
  }

  private get inSwitch() {
    return this.choices.form.startsWith("switch");
  }

  private bare(body: string, value = "undefined"): Arm {
    const omitsBreak = /^(return|throw) .*(?![^])/m.test(body);
    const comment = this.around.spec.style.hasComments ? this.chain.fallbackComment : "none";
    return { labels: [], body, value, omitsBreak, comment };
  }

  private arm(
    spec: ArmSpec,
    members: Member[],
    valueName = cyclic(this.chain.values, spec.value),
  ): Arm {
    const { chain, around, inSwitch } = this;
    const { sink, form, narrowed } = this.choices;
    // The fallback of a run of ifs stands in whatever holds the run.
    const mayBeInCase = form === "run of ifs" && around.spec.wrapper === "case of a switch";
    const isBlock = inSwitch ? chain.braces : !mayBeInCase;
    const place: ArmPlace = { ...around, narrowed, members, inSwitch, isBlock, at: this.written++ };
    const kind = valueFor(valueName, sink.isNested ? { abilities: new Set() } : around);
    const prelude = preludeFor(
      form === "ternary" ? "none" : cyclic(chain.preludes, spec.prelude),
      around,
    );
    this.types.push(kind.type);
    this.traits.push(`value: ${kind.name}`, `prelude: ${prelude.name}`);
    // Appending a function would append its source text, which no rewrite could keep.
    const isShown = sink.name === "append" && kind.type === "object";
    const value = isShown ? `show(${kind.text(place)})` : kind.text(place);
    const stops = form === "run of ifs" && sink.name !== "return";
    const ending = {
      sink: lines(sink.text(value, around.name, place.at), stops && 'return "done";'),
      throw: `throw new Failure("always ${place.at}");`,
      nothing: stops || sink.name === "return" ? 'return "nothing";' : "",
      "fall through": inSwitch ? 'trace("falling");' : sink.text(value, around.name, place.at),
    }[spec.ending];
    const opening = prelude.text(place);
    // The oracle has to know of an `await` that the branch may not reach.
    const maySkip = sink.maySkipAwait || (!!opening && !opening.includes("await"));
    const warning = maySkip && ending.includes("await") && "mayWait(0);";
    const arm = this.bare(lines(warning, opening, ending), value);
    return {
      ...arm,
      labels: members.map(({ label }) => label),
      omitsBreak:
        spec.ending === "fall through" ||
        arm.omitsBreak ||
        (spec.ending === "sink" && sink.name === "return"),
      comment: around.spec.style.hasComments ? spec.comment : "none",
    };
  }

  private fallback(rest: Member[]): Arm | undefined {
    const { sink, form, fallback, narrowed } = this.choices;
    const into = (value: string) => sink.text(value, this.around.name, 99);
    const plain: ArmSpec = { ...cyclic(this.chain.arms, 0), ending: "sink", prelude: 0 };
    switch (fallback) {
      case "none":
      case "run-on":
        return undefined;
      case "value":
        this.types.push("string");
        return this.chain.hasOwnFallback
          ? this.bare(into('"other"'), '"other"')
          : this.arm(plain, []);
      case "narrowed":
        return { ...this.arm(plain, rest, "narrowed"), labels: [] };
      case "shared with a key":
        return this.arm(plain, rest.slice(0, 1));
      case "throw":
        return this.bare(`throw new Failure(show(${this.around.key}));`);
      case "assertNever":
        return this.bare(
          `${sink.name === "return" || form === "run of ifs" ? "return " : ""}${this.chain.neverHelper}(${narrowed});`,
          `${this.chain.neverHelper}(${narrowed})`,
        );
      case "other conditions":
        this.types.push("string");
        return this.bare(
          lines("if (n > 1) {", into('"large"').replace(/^/gm, "  "), "}"),
          'n > 1 ? "large" : "small"',
        );
      case "effect":
        return this.bare('trace("unmatched");');
      case "return":
        return this.bare('return "unmatched";');
    }
  }

  /** The cells of one first key: every second key, or all but one. */
  private cells(spec: ArmSpec, members: Member[]) {
    const modes = spec.isSparse ? MODES.slice(1) : MODES;
    return modes.map(({ label }, index) => ({
      ...this.arm(
        { ...spec, value: spec.value + index, ending: index === 0 ? spec.ending : "sink" },
        members,
      ),
      secondLabel: label,
    }));
  }

  private row(spec: ArmSpec, members: Member[]): Arm {
    const { chain, around } = this;
    const arms = this.cells(spec, members).map(({ secondLabel, ...arm }) => ({
      ...arm,
      labels: [secondLabel],
    }));
    const hasFallback =
      chain.innerFallback === "every row" ||
      (chain.innerFallback === "sparse rows" && spec.isSparse);
    const fallback = hasFallback
      ? { ...this.arm({ ...spec, ending: "sink" }, members), labels: [] }
      : undefined;
    const isExhaustive = around.spec.isModeClosed && !spec.isSparse;
    this.hasTrustedRow ||= isExhaustive && !fallback;
    const subject = SECOND_SUBJECTS[around.spec.secondSubject];
    const body = FORMS[this.choices.form]({ subject, arms, fallback }, { ...chain, defaultAt: 0 });
    const omitsBreak = !!fallback && [...arms, fallback].every((arm) => arm.omitsBreak);
    return { ...this.bare(body), labels: members.map(({ label }) => label), omitsBreak };
  }

  code() {
    const { chain, around } = this;
    const { sink, form, pairing, covers } = this.choices;
    const { groups, rest } = deal(chain, around.keys.members, covers);
    const arms = chain.arms.flatMap((spec, index) => {
      const members = groups[index] ?? [];
      if (pairing === "pairs") return this.cells(spec, members);
      if (pairing === "nested") return this.row(spec, members);
      return this.arm(spec, members, index === chain.oddAt ? chain.oddValue : undefined);
    });
    if (chain.interruptedAt > 0 && form !== "switch") {
      const arm = this.arm({ ...cyclic(chain.arms, 0), ending: "sink" }, []);
      arms.splice(chain.interruptedAt, 0, { ...arm, otherTest: "n === 2" });
      this.traits.push("branches: interrupted");
    }
    if (chain.oddAt >= 0 && pairing === "none") this.traits.push("branches: one is odd");
    const secondSubject = SECOND_SUBJECTS[around.spec.secondSubject];
    const branching = {
      subject: around.subject.text,
      secondSubject,
      arms,
      fallback: this.fallback(rest),
    };
    const text = FORMS[form](branching, chain);
    return form === "ternary" ? sink.text(text, around.name, 0) : text;
  }
}

export function chainOf(chain: ChainSpec, around: Surroundings): Chain {
  const writer = new ChainWriter(chain, around);
  const { sink, form, fallback, pairing, covers } = writer.choices;
  const code = lines(
    writer.code(),
    fallback === "run-on" && [
      'trace("ran on");',
      (sink.name === "return" || form === "run of ifs") && 'return "later";',
    ],
  );
  const isTyped = around.spec.language === "ts" || around.spec.checksJavaScript;
  const hasEveryPair =
    pairing === "pairs" && around.spec.isModeClosed && !chain.arms.some((arm) => arm.isSparse);
  const leaks =
    pairing !== "none" ||
    /break( rounds)?;|continue;/.test(code.replace(/^ *break;/gm, "")) ||
    chain.arms.some(({ ending }) => ending !== "sink" && ending !== "throw");
  // Code after the chain is its fallback only where no branch leads there too.
  const runsOn = form !== "run of ifs" && (sink.name !== "return" || leaks);
  const lastIfRunsOn =
    form === "run of ifs" && sink.name !== "return" && chain.arms.at(-1)?.ending === "fall through";
  const isUnguarded = lastIfRunsOn || fallback === "none" || (fallback === "run-on" && runsOn);
  const mayTrust = isTyped && isUnguarded && (sink.name === "return" || form === "run of ifs");
  const hasTotalFallback = !["none", "run-on", "effect", "other conditions"].includes(fallback);
  return {
    code,
    valueType: unionOf(writer.types),
    returns: sink.name === "return",
    assigns: !!sink.assigns,
    isTotal: !leaks && (hasTotalFallback || (covers && form === "switch" && fallback === "none")),
    isTrusted: {
      key: mayTrust && covers,
      mode: mayTrust && (writer.hasTrustedRow || (hasEveryPair && covers)),
    },
    traits: [
      ...writer.traits,
      `form: ${form}`,
      `sink: ${sink.name}`,
      `fallback: ${fallback}`,
      ...(fallback === "assertNever" ? [`never helper: ${chain.neverHelper}`] : []),
      `second key: ${pairing}`,
      ...(form === "switch" ? [] : [`test: ${chain.test}`]),
    ],
  };
}
