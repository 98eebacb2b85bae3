import { suppressionsIn } from "../chains/suppressions";
import type { ts } from "../syntax/compiler";
import type { RelatedLocation } from "../types";

/** The comments that try to suppress a finding and are not written as they should be. */
export function suppressionFaultsIn(file: ts.SourceFile): RelatedLocation[] {
  return suppressionsIn(file).flatMap(({ comment, problem }) => {
    if (problem === undefined) return [];
    const start = file.getLineAndCharacterOfPosition(comment.start);
    const end = file.getLineAndCharacterOfPosition(comment.end);
    return {
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
      message: problem,
    };
  });
}
