import { applyEdits, rewriteChain } from "../../../src/engine";
import { DEFAULT_OPTIONS } from "../../../src/engine/options";
import type { Project } from "../../../src/engine/project";
import { anchorsOf, tablesIn } from "../../../src/rewrites/switch/tables";

/** Takes each table of a file to a switch, the last first, as a user would one by one. */
export function toSwitches(start: Project, fileName: string) {
  let project = start;
  const reasons: string[] = [];
  let count = 0;
  for (;;) {
    // The tables that were refused are the last ones.
    const tables = tablesIn(project.sourceFile(fileName)).filter((each) => anchorsOf(each)[0]);
    const table = tables.at(-1 - reasons.length);
    if (!table) break;
    const { statement, name } = table;
    const result = rewriteChain(project, fileName, statement.getStart(), DEFAULT_OPTIONS);
    if (!result.ok) reasons.unshift(`${name.text}: ${result.reason}`);
    else {
      const text = applyEdits(project.sourceFile(fileName).text, result.edits);
      project = project.withTexts(new Map([[fileName, text]]));
      count++;
    }
  }
  return { project, text: project.sourceFile(fileName).text, count, reasons };
}
