// Sources for the editor and server tests. They assert on shapes, never on a table's name.

export const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, target: "es2022", module: "preserve" },
});

/** A `switch` on a closed union, which starts on `CLOSED_LINE`. */
export const CLOSED = `type Status = "draft" | "review" | "live" | "archived";

export function label(status: Status): string {
  switch (status) {
    case "draft":
      return "Draft";
    case "review":
      return "In review";
    case "live":
      return "Published";
    case "archived":
      return "Archived";
  }
}
`;
export const CLOSED_LINE = 3;
export const RECORD = /Record<Status, string> = \{/;
export const MAP = /new Map</;

/** A run of `if … return` on an open string, which starts on `OPEN_LINE`. */
export function openChain(branches: number = 4, name: string = "price"): string {
  const tests = Array.from(
    { length: branches },
    (_, index) => `  if (plan === "plan${index}") return ${10 * (index + 1)};\n`,
  );
  return `export function ${name}(plan: string): number {\n${tests.join("")}  return 0;\n}\n`;
}
export const OPEN_LINE = 1;
export const OPEN_RECORD = /Record<string, .*> = \{/;

export const JAVASCRIPT = openChain().replace(/: (string|number)/g, "");

/** A chain of effects on `AVAILABLE_LINE`, which is safe to rewrite and no better for it. */
export const AVAILABLE = `export function edit(command: string, lines: string[]): void {
  switch (command) {
    case "clear":
      lines.length = 0;
      break;
    case "sort":
      lines.sort();
      break;
    case "drop":
      lines.pop();
      break;
    case "pad":
      lines.push("", "");
      break;
  }
}
`;
export const AVAILABLE_LINE = 1;

/** A `switch` of eight branches that narrows a discriminated union. */
export const UNION = (() => {
  const kinds = [..."abcdefgh"];
  const members = kinds.map((kind) => `  | { kind: "${kind}"; ${kind}: number }`);
  const cases = kinds.map(
    (kind, at) => `    case "${kind}":\n      return shape.${kind} * ${at + 2};\n`,
  );
  return `type Shape =\n${members.join("\n")};\n
export function area(shape: Shape): number {\n  switch (shape.kind) {\n${cases.join("")}  }\n}\n`;
})();

/** A chain on `REFUSED_LINE` whose branches cannot leave their generator. */
export const REFUSED = `export function* steps(kind: string): Generator<number> {
  switch (kind) {
    case "a":
      yield 1;
      yield 2;
      break;
    case "b":
      for (let i = 0; i < 3; i++) yield i;
      break;
    case "c":
      yield* [4, 5];
      break;
    case "d":
      if (Math.random() > 0.5) yield 6;
      break;
  }
}
`;
export const REFUSED_LINE = 1;

/** The second `"a"`, on line 4, can never be reached. */
export const DUPLICATE = `export function rank(grade: string): number {
  if (grade === "a") return 1;
  if (grade === "b") return 2;
  if (grade === "c") return 3;
  if (grade === "a") return 4;
  return 0;
}
`;

export const COLOUR_ENUM = "export enum Colour { Red = 1, Green = 2, Blue = 3, Grey = 4 }\n";
/** With this enum, the last case of `USES_COLOUR` repeats the first. */
export const ALIASED_COLOUR_ENUM = COLOUR_ENUM.replace("Grey = 4", "Grey = 1");

export const USES_COLOUR = `import { Colour } from "./colour";

export function hex(colour: Colour): string {
  switch (colour) {
    case Colour.Red:
      return "#f00";
    case Colour.Green:
      return "#0f0";
    case Colour.Blue:
      return "#00f";
    case Colour.Grey:
      return "#888";
  }
}
`;

/** Two chains on one key, which can merge into strategy objects. */
export const REPEATED = `${CLOSED}
export function weight(status: Status): number {
  switch (status) {
    case "draft":
      return 1;
    case "review":
      return 2;
    case "live":
      return 3;
    case "archived":
      return 4;
  }
}
`;
