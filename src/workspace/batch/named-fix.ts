import { analyzeFile, applyEdits, REWRITE_NAMES, rewriteAs } from "../../engine";
import { meantName } from "../config/near-miss";
import { InputError } from "../errors";
import type { Workspace } from "../workspace";
import { emptyResult, type BatchFile, type BatchResult, type FixedFile } from "./types";

function unknownName(name: string): InputError {
  const plain = REWRITE_NAMES.filter((each) => !each.includes(":"));
  const meant = meantName(name, REWRITE_NAMES);
  const hint =
    meant === undefined ? `The names are ${plain.join(", ")}.` : `Did you mean "${meant}"?`;
  return new InputError(`no rewrite is called "${name}". ${hint}`);
}

/** The file's text after the named rewrite at a line. It throws where there can be none. */
export function fixByName(
  workspace: Workspace,
  { fileName, options }: BatchFile,
  line: number,
  name: string,
): BatchResult<FixedFile> {
  if (!REWRITE_NAMES.includes(name)) throw unknownName(name);
  const project = workspace.projectFor(fileName);
  const result = rewriteAs(project, fileName, line, options, name);
  if (!result) {
    const { skipped } = analyzeFile(project, fileName, options);
    throw new InputError(skipped ?? `there is nothing to rewrite at line ${line}`, fileName);
  }
  if (!result.ok) {
    throw new InputError(`line ${line} was not rewritten as ${name}. ${result.reason}`, fileName);
  }
  const { edits, caveat } = result;
  const original = project.sourceFile(fileName).text;
  const text = applyEdits(original, edits);
  return {
    ...emptyResult(),
    files: [{ fileName, original, text, edits, applied: { [name]: 1 }, failed: [] }],
    notes: caveat ? [{ fileName, line, message: caveat }] : [],
  };
}
