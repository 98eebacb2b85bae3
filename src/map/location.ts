import type { ts } from "../syntax/compiler";
import { locate } from "../syntax/locations";
import { spanOf } from "../syntax/spans";
import type { Location } from "../types";

export function locationOf(node: ts.Node): Location {
  return locate(node.getSourceFile(), spanOf(node));
}

/** An empty range at the node's start, for code that is too long to select. */
export function startOf(node: ts.Node): Location {
  const { line, column } = locationOf(node);
  return { line, column, endLine: line, endColumn: column };
}
