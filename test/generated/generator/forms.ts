// The ways to write the same branches down.
import type { ChainSpec } from "./spec";
import { NOTE } from "./style";
import { block, indent, lines } from "./text";

export interface Arm {
  /** Empty for the fallback, unless it shares its code with some keys. */
  labels: string[];
  /** The key of a second subject that has to match too. */
  secondLabel?: string;
  /** A condition that is about something else than the key. */
  otherTest?: string;
  body: string;
  /** The body's value alone, for a ternary. */
  value: string;
  /** It needs no `break`, or is meant to lack one. */
  omitsBreak: boolean;
  comment: (typeof COMMENTS)[number];
}

export interface Branching {
  subject: string;
  secondSubject?: string;
  arms: Arm[];
  fallback?: Arm;
}

type Manner = Pick<ChainSpec, "test" | "braces" | "defaultAt">;

export const COMMENTS = [
  "none",
  "above",
  "after head",
  "inside",
  "trailing",
  "last",
  "in test",
] as const;

export const TESTS = {
  strict: (subject, labels) => labels.map((label) => `${subject} === ${label}`),
  swapped: (subject, labels) => labels.map((label) => `${label} === ${subject}`),
  loose: (subject, labels) => labels.map((label) => `${subject} == ${label}`),
  parenthesized: (subject, labels) => labels.map((label) => `(${subject} === ${label})`),
  includes: (subject, labels) => [
    labels[1] ? `[${labels.join(", ")}].includes(${subject})` : `${subject} === ${labels[0]}`,
  ],
} satisfies Record<string, (subject: string, labels: string[]) => string[]>;

const noteAt = (arm: Arm, position: Arm["comment"], before = "") =>
  arm.comment === position ? `${before}// ${NOTE}` : "";

const inlineNote = (arm: Arm) => (arm.comment === "in test" ? ` /* ${NOTE} */` : "");

function testOf({ subject, secondSubject }: Branching, arm: Arm, { test }: Manner) {
  if (arm.otherTest) return arm.otherTest;
  const tests = TESTS[test](subject, arm.labels);
  const any = tests.join(" || ") + inlineNote(arm);
  if (!arm.secondLabel) return any;
  return `${tests[1] ? `(${any})` : any} && ${secondSubject} === ${arm.secondLabel}`;
}

function bodyOf(arm: Arm, ending?: string | false) {
  const code = lines(arm.body, ending) + noteAt(arm, "trailing", " ");
  return lines(noteAt(arm, "inside"), code, noteAt(arm, "last"));
}

function switchOn(
  head: string,
  branching: Branching,
  manner: Manner,
  cases: (arm: Arm) => string[],
) {
  const { arms, fallback } = branching;
  const ordered = fallback ? arms.toSpliced(arms.length - manner.defaultAt, 0, fallback) : arms;
  const clauses = ordered.map((arm) => {
    const labels = lines(cases(arm), arm === fallback && "default:");
    const opening = labels + (manner.braces ? " {" : "") + noteAt(arm, "after head", " ");
    const body = indent(bodyOf(arm, !arm.omitsBreak && "break;"));
    return lines(noteAt(arm, "above"), opening, body, manner.braces && "}");
  });
  return block(`switch (${head})`, clauses);
}

/** The head and the body of an `if` or an `else`. */
function clause(head: string, arm: Arm, { braces }: Manner) {
  const body = bodyOf(arm);
  const isBare = !braces && arm.comment !== "after head" && /^(?!if).+$/.test(body);
  return isBare
    ? `${head} ${body}`
    : lines(`${head} {${noteAt(arm, "after head", " ")}`, indent(body), "}");
}

function elseIf(branching: Branching, manner: Manner) {
  const { arms, fallback } = branching;
  const clauses = arms.map((arm, index) => {
    const head = `${index > 0 ? "else " : ""}if (${testOf(branching, arm, manner)})`;
    return lines(noteAt(arm, "above"), clause(head, arm, manner));
  });
  const last = fallback?.body.startsWith("if") ? `else ${fallback.body}` : undefined;
  const otherwise =
    fallback && lines(noteAt(fallback, "above"), last ?? clause("else", fallback, manner));
  return lines(clauses, otherwise).replace(/^\}\nelse/gm, "} else");
}

function ifRun(branching: Branching, manner: Manner) {
  const { arms, fallback } = branching;
  const statements = arms.map((arm) =>
    lines(noteAt(arm, "above"), clause(`if (${testOf(branching, arm, manner)})`, arm, manner)),
  );
  return lines(statements, fallback && [noteAt(fallback, "above"), bodyOf(fallback)]);
}

/** An expression, unlike the other forms. */
function ternary(branching: Branching, manner: Manner) {
  const steps = branching.arms.map((arm, index) => {
    const step = `${index > 0 ? ": " : ""}${testOf(branching, arm, manner)} ? ${arm.value}`;
    return lines(index > 0 && noteAt(arm, "above"), step + noteAt(arm, "trailing", " "));
  });
  return lines(steps[0], indent(steps.slice(1), `: ${branching.fallback?.value ?? "undefined"}`));
}

export const FORMS = {
  switch: (branching, manner) =>
    switchOn(branching.subject, branching, manner, (arm) =>
      arm.labels.map((label) => `case ${label}${inlineNote(arm)}:`),
    ),
  "switch (true)": (branching, manner) =>
    switchOn("true", branching, manner, (arm) =>
      arm.labels[0] || arm.otherTest ? [`case ${testOf(branching, arm, manner)}:`] : [],
    ),
  "else if": elseIf,
  "run of ifs": ifRun,
  // Its branches need not leave, so a later test may see what an earlier branch did.
  "separate ifs": ifRun,
  ternary,
} satisfies Record<string, (branching: Branching, manner: Manner) => string>;
