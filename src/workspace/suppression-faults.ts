import { suppressionsIn } from "../chains/suppressions";
import type { ts } from "../syntax/compiler";
import { locate } from "../syntax/locations";
import type { RelatedLocation } from "../types";

/** The comments that try to suppress a finding and are not written as they should be. */
export function suppressionFaultsIn(file: ts.SourceFile): RelatedLocation[] {
  return suppressionsIn(file).flatMap(({ comment, problem }) =>
    problem === undefined ? [] : { ...locate(file, comment), message: problem },
  );
}
