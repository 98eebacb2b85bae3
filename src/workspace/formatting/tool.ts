import type { FormatOptions } from "../../types";

/** How a configuration formats a file. It gives nothing for a file that it leaves out. */
export type FormatRule = (fileName: string) => FormatOptions | undefined;

export interface FormattingTool {
  /** The tool's configuration in exactly this folder, if there is one and it formats at all. */
  ruleIn(folder: string): FormatRule | undefined;
}
