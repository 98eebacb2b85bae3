import * as z from "zod/mini";
import { validate } from "../config/validation";
import { InputError } from "../errors";
import { isRecord, readJsonFile } from "../json-file";
import { absolutePath, compareNames, kindOf, parentOf, relativePath } from "../paths";
import { writeAtomically } from "../writing";
import type { BaselineEntry } from "./matching";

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

export function readBaseline(baselineFile: string): BaselineEntry[] {
  if (!kindOf(baselineFile)) {
    throw new InputError(
      "there is no such baseline; run check with --write-baseline to make it",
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
