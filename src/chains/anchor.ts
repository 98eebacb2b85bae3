import type { ts } from "../syntax/compiler";
import type { Span } from "../syntax/spans";

/** The code that a finding is about, and that a rewrite starts from. */
export interface Anchor {
  file: ts.SourceFile;
  /** Of a chain: a `switch`, the first `if` of a run, or a ternary. */
  node: ts.Statement | ts.Expression;
  /** What a finding calls it, such as "table", if it is no chain. */
  noun?: string;
  /** The last statement that it takes in. It is `node` unless it is a run of statements. */
  last: ts.Node;
  /** The text that a rewrite replaces. */
  span: Span;
  /** What it dispatches on. */
  subject: ts.Expression;
}

/** The 1-based line on which it ends. */
export function lastLineOf({ file, last }: Anchor): number {
  return file.getLineAndCharacterOfPosition(last.end).line + 1;
}
