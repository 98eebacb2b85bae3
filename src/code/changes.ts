// What a rewrite does to a file.
import type { ts } from "../syntax/compiler";
import { isDeclaration } from "../syntax/nodes";
import type { Span } from "../syntax/spans";
import type { Expression, ImportSource, Statement } from "./code";

export type Change =
  /** `span` reaches from `first` to `last`, and may take in comments beside them. */
  | {
      kind: "replace-statements";
      first: ts.Node;
      last: ts.Node;
      span: Span;
      statements: Statement[];
    }
  | { kind: "replace-expression"; node: ts.Expression; expression: Expression }
  | { kind: "replace-body"; node: ts.ArrowFunction; body: Statement[] | Expression }
  | { kind: "insert-before"; node: ts.Node; statements: Statement[] }
  /** Before the statement or class member at `index`, with a blank line on each side. */
  | { kind: "insert-paragraph"; items: readonly ts.Node[]; index: number; statements: Statement[] }
  /** The statements from `node` to `last`, without the comments around them. */
  | { kind: "remove"; node: ts.Statement; last: ts.Statement }
  /** The statements from `node` to `last`, with the comments that describe them. */
  | { kind: "remove-paragraph"; node: ts.Statement; last: ts.Statement }
  /** Names that follow one another in an import, which keeps some other. */
  | { kind: "remove-imports"; node: ts.ImportSpecifier; last: ts.ImportSpecifier }
  | ({ kind: "import-type"; file: ts.SourceFile; name: string } & ImportSource);

export type ChangeOf<Kind extends Change["kind"]> = Change & { kind: Kind };

/** Neighbours go as one, since the gaps around all of them decide which stays. */
export function removalsOf(statements: readonly ts.Statement[]): Change[] {
  const runs: ChangeOf<"remove">[] = [];
  for (const node of statements.toSorted((a, b) => a.pos - b.pos)) {
    const run = runs.at(-1);
    const isNext = run?.last.end === node.pos && node.getFullText().trim() === node.getText();
    if (isNext) run.last = node;
    else runs.push({ kind: "remove", node, last: node });
  }
  return runs;
}

/** Whether the statement declares a name in the list that it stands in. */
export function declares(statement: Statement): boolean {
  if (statement.kind === "variable") return true;
  return statement.kind === "source-statements" && statement.nodes.some(isDeclaration);
}
