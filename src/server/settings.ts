// The editor's settings, which the manifest describes.
import { DiagnosticSeverity } from "vscode-languageserver";
import * as z from "zod/mini";
import { RULE_NAMES } from "../types";
import { configSchema } from "../workspace/config/schema";
import { isRecord } from "../workspace/json-file";
import type { Workspace } from "../workspace/workspace";
import { NAME } from "./protocol";
import type { SourceSettings } from "./source";

const SEVERITY_BY_NAME = {
  hint: DiagnosticSeverity.Hint,
  information: DiagnosticSeverity.Information,
  warning: DiagnosticSeverity.Warning,
  error: DiagnosticSeverity.Error,
};

const { minBranches, minUnionBranches, tableStyle, exclude } = configSchema.shape;
const settingsSchema = z.object({
  enable: z.optional(z.boolean()),
  severity: z.optional(z.enum(["hint", "information", "warning", "error"])),
  hints: z.optional(z.boolean()),
  rules: z.optional(z.partialRecord(z.enum(RULE_NAMES), z.boolean())),
  minBranches,
  minUnionBranches,
  tableStyle,
  exclude,
});

export type EditorSettings = z.output<typeof settingsSchema> & {
  /** The workspace folder that these are the settings of. */
  folder?: string;
};

/** A setting that is not valid keeps its default, and does not take the others with it. */
export function parseSettings(section: unknown, warn: (message: string) => void): EditorSettings {
  const valid = Object.entries(isRecord(section) ? section : {}).filter(([key, value]) => {
    // VS Code sends `null` for a setting that has no default and that the user has not given.
    if (value === null) return false;
    const { success } = settingsSchema.safeParse({ [key]: value });
    if (!success) warn(`The setting ${NAME}.${key} cannot be ${JSON.stringify(value)}.`);
    return success;
  });
  return settingsSchema.parse(Object.fromEntries(valid));
}

/** How to analyse a file, or `undefined` if it is to be left alone. */
export function settingsOfFile(
  workspace: Workspace,
  fileName: string,
  editor: EditorSettings,
): SourceSettings | undefined {
  if (editor.enable === false) return undefined;
  // CI does not see the editor's settings, so they must not fill a configuration's gaps.
  const stated = workspace.settingsFor(fileName);
  const { excluded, options, levels } = stated.configured
    ? stated
    : workspace.settingsFor(fileName, editor);
  if (excluded) return undefined;
  const severity = SEVERITY_BY_NAME[editor.severity ?? "information"];
  const switchedOff = RULE_NAMES.filter((rule) => editor.rules?.[rule] === false);
  return {
    options: stated.configured ? options : { ...options, disabledRules: switchedOff },
    showsHints: editor.hints ?? true,
    baseline: workspace.baselineOf(fileName),
    severityOf: (rule) => (levels[rule] === "error" ? DiagnosticSeverity.Error : severity),
  };
}
