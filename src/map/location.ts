import type { ts } from "../syntax/compiler";
import type { Location } from "../types";

export function locationOf(node: ts.Node): Location {
  const file = node.getSourceFile();
  const from = file.getLineAndCharacterOfPosition(node.getStart());
  const to = file.getLineAndCharacterOfPosition(node.end);
  return {
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}

/** An empty range at the node's start, for code that is too long to select. */
export function startOf(node: ts.Node): Location {
  const { line, column } = locationOf(node);
  return { line, column, endLine: line, endColumn: column };
}
