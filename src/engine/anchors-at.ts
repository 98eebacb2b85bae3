import { lastLineOf, type Anchor } from "../chains/anchor";
import type { ts } from "../syntax/compiler";
import { lineOf } from "../syntax/lines";
import { reasonToSkip } from "./screening";
import { anchorsIn, requestedAnchorsIn } from "./starts";

function among(anchors: readonly Anchor[], line: number, around: boolean): Anchor[] {
  const starting = anchors.filter((anchor) => lineOf(anchor.node) === line);
  if (starting.length > 0 || !around) return starting;
  return anchors
    .filter((anchor) => lineOf(anchor.node) < line && line <= lastLineOf(anchor))
    .slice(-1);
}

/**
 * The chains that are worth a refactoring and whose first line is `line`, else with `around` the
 * innermost one that spans it. Then the other anchors that are there in the same sense.
 */
export function anchorsAt(file: ts.SourceFile, line: number, around: boolean): Anchor[] {
  if (reasonToSkip(file)) return [];
  return [anchorsIn(file, 2), requestedAnchorsIn(file)].flatMap((each) =>
    among(each, line, around),
  );
}
