import * as z from "zod/mini";
import { validate } from "../workspace/config/validation";
import { InputError } from "../workspace/errors";
import { isRecord, readJsonFile } from "../workspace/json-file";
import { cached } from "../workspace/memo";
import { absolutePath, compareNames, kindOf, parentOf, relativePath } from "../workspace/paths";
import { writeAtomically } from "../workspace/writing";
import { identityOf, type Problem } from "./problems";

export const DEFAULT_BASELINE = "dispatchify-baseline.json";
const VERSION = 1;

const entrySchema = z.strictObject({
  file: z.string(),
  rule: z.string(),
  container: z.string(),
  subject: z.string(),
  branches: z.int(),
});
const baselineSchema = z.strictObject({
  version: z.literal(VERSION),
  findings: z.array(entrySchema),
});

/** An accepted finding. It has no position, so that it survives edits around its chain. */
export type BaselineEntry = Omit<z.output<typeof entrySchema>, "file"> & { fileName: string };

export function readBaseline(baselineFile: string): BaselineEntry[] {
  if (!kindOf(baselineFile)) {
    throw new InputError(
      "there is no such baseline; add --write-baseline to make it",
      baselineFile,
    );
  }
  const content = readJsonFile(baselineFile);
  if (!isRecord(content) || !("findings" in content)) {
    throw new InputError("it is not a Dispatchify baseline", baselineFile);
  }
  if (typeof content.version === "number" && content.version > VERSION) {
    const reason = `it is a version ${content.version} baseline, and this Dispatchify reads version ${VERSION}`;
    throw new InputError(reason, baselineFile);
  }
  return validate(baselineSchema, content, baselineFile).findings.map(({ file, ...entry }) => ({
    ...entry,
    fileName: absolutePath(parentOf(baselineFile), file),
  }));
}

export function writeBaseline(baselineFile: string, entries: readonly BaselineEntry[]): void {
  const findings = entries
    .map(({ fileName, rule, container, subject, branches }) => {
      const file = relativePath(parentOf(baselineFile), fileName);
      return { file, rule, container, subject: subject.replace(/\s+/g, " "), branches };
    })
    .sort((a, b) => compareNames(JSON.stringify(a), JSON.stringify(b)));
  const text = `${JSON.stringify({ version: VERSION, findings }, null, 2)}\n`;
  writeAtomically(baselineFile, Buffer.from(text));
}

export interface BaselineMatch {
  accepted: Set<Problem>;
  unused: BaselineEntry[];
}

/** Each entry accepts one problem. Among look-alikes, the one whose size is unchanged goes first. */
export function matchBaseline(
  entries: readonly BaselineEntry[],
  problems: readonly Problem[],
): BaselineMatch {
  const keyOf = (item: BaselineEntry): string => item.fileName + identityOf(item);
  const waiting = new Map<string, BaselineEntry[]>();
  for (const entry of entries) cached(waiting, keyOf(entry), () => []).push(entry);

  const accepted = new Set<Problem>();
  for (const mustHaveSize of [true, false]) {
    for (const problem of problems.filter((each) => !accepted.has(each))) {
      const alike = waiting.get(keyOf(problem)) ?? [];
      const at = alike.findIndex((entry) => !mustHaveSize || entry.branches === problem.branches);
      if (at < 0) continue;
      alike.splice(at, 1);
      accepted.add(problem);
    }
  }
  return { accepted, unused: [...waiting.values()].flat() };
}
