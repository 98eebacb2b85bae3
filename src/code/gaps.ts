// The blank lines that a file keeps between kinds of statements, as a linter often makes it.
import { ts } from "../syntax/compiler";
import { hasBlankLine } from "../syntax/lines";
import { memoize } from "../syntax/memoize";
import { walk } from "../syntax/nodes";
import type { Statement } from "./code";
import { isCode } from "./print/statement-doc";

export type StatementKind = "variable" | "if" | "return" | "other";

type Boundary = (above: StatementKind, below: StatementKind) => boolean;

const BOUNDARIES: readonly Boundary[] = [
  (_, below) => below === "return",
  (above, below) => above === "variable" && below !== "variable",
  (above) => above === "if",
  (_, below) => below === "if",
];

/** One blank line may be chance. */
const MIN_PLACES = 2;

export function kindOfNode(node: ts.Node): StatementKind {
  if (ts.isVariableStatement(node)) return "variable";
  if (ts.isIfStatement(node)) return "if";
  return ts.isReturnStatement(node) ? "return" : "other";
}

/** Those at which the file's blocks never go without a blank line. */
const paddedIn = memoize((file: ts.SourceFile): Boundary[] => {
  const places: { above: StatementKind; below: StatementKind; isPadded: boolean }[] = [];
  walk(file, (node) => {
    if (!ts.isBlock(node)) return;
    node.statements.forEach((below, index) => {
      const above = node.statements[index - 1];
      if (!above) return;
      const isPadded = hasBlankLine(file, { start: above.end, end: below.getStart(file) });
      places.push({ above: kindOfNode(above), below: kindOfNode(below), isPadded });
    });
  });
  return BOUNDARIES.filter((isAt) => {
    const own = places.filter(({ above, below }) => isAt(above, below));
    return own.length >= MIN_PLACES && own.every(({ isPadded }) => isPadded);
  });
});

export function wantsGap(file: ts.SourceFile, above: StatementKind, below: StatementKind): boolean {
  return paddedIn(file).some((isAt) => isAt(above, below));
}

/** The kind of the code's first or last statement. A comment or a blank line has none. */
export function kindAt(code: Statement | undefined, end: 0 | -1): StatementKind | undefined {
  if (!code || !isCode(code)) return undefined;
  if (code.kind === "source-statements") return code.nodes.map(kindOfNode).at(end);
  return code.kind === "variable" || code.kind === "if" || code.kind === "return"
    ? code.kind
    : "other";
}

/** A blank line goes above the comments of the statement that wants it. */
export function withGaps(file: ts.SourceFile, statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement, index): Statement[] => {
    const above = kindAt(statements[index - 1], -1);
    const next = statements
      .slice(index)
      .find((each) => kindAt(each, 0) ?? each.kind === "blank-line");
    const below = kindAt(next, 0);
    return above && below && wantsGap(file, above, below)
      ? [{ kind: "blank-line" }, statement]
      : [statement];
  });
}
