import type { FormatOptions } from "../../types";
import { cached } from "../memo";
import type { Packages } from "../packages";
import { foldersAbove } from "../paths";
import { Biome } from "./biome";
import { EditorConfigs } from "./editorconfig";
import { IgnoreFiles } from "./ignore-files";
import { Oxfmt } from "./oxfmt";
import { Prettier } from "./prettier";
import type { FormatRule, FormattingTool } from "./tool";

/** These linters forbid trailing commas, which a small file may have no place for. */
const STANDARD_STYLES = ["standard", "semistandard", "ts-standard", "eslint-config-standard"];

/** Finds the tool that formats a file, and its options. All is read as data, and nothing is run. */
export class Formatters {
  private readonly prettier: Prettier;
  private readonly tools: readonly FormattingTool[];
  private readonly rulesByFolder = new Map<string, (FormatRule | undefined)[]>();

  constructor(private readonly packages: Packages) {
    const [editorConfigs, ignoreFiles] = [new EditorConfigs(), new IgnoreFiles()];
    this.prettier = new Prettier(packages, editorConfigs, ignoreFiles);
    // Beside one of the others, Prettier is usually kept for the languages that it lacks.
    this.tools = [new Oxfmt(editorConfigs, ignoreFiles), new Biome(editorConfigs), this.prettier];
  }

  formatOf(fileName: string): FormatOptions {
    const asked = new Set<number>();
    for (const folder of foldersAbove(fileName)) {
      for (const [tool, rule] of this.rulesIn(folder).entries()) {
        // Only a tool's nearest configuration counts. A file that it leaves out may be another's.
        if (!rule || asked.has(tool)) continue;
        asked.add(tool);
        const format = rule(fileName);
        if (format) return format;
      }
    }
    const unconfigured = asked.size === 0 ? this.prettier.unconfigured(fileName) : undefined;
    const isStandard = STANDARD_STYLES.some((name) => this.packages.declares(name, fileName));
    return unconfigured ?? (isStandard ? { trailingComma: "none" } : {});
  }

  private rulesIn(folder: string): (FormatRule | undefined)[] {
    return cached(this.rulesByFolder, folder, () => this.tools.map((tool) => tool.ruleIn(folder)));
  }
}
