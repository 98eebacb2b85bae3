import type { Location } from "../types";
import type { ts } from "./compiler";
import type { Span } from "./spans";

export function locate(file: ts.SourceFile, { start, end }: Span): Location {
  const from = file.getLineAndCharacterOfPosition(start);
  const to = file.getLineAndCharacterOfPosition(end);
  return {
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}
