import type { FormatOptions } from "../../types";
import { isRecord } from "../json-file";
import type { Packages } from "../packages";
import { parentOf } from "../paths";
import { firstFileIn, readData, resolveFrom } from "./data-files";
import type { EditorConfigs } from "./editorconfig";
import type { IgnoreFiles } from "./ignore-files";
import { PRETTIER_DEFAULTS, statedOptions, type StatedOptions } from "./prettier-options";
import type { FormatRule, FormattingTool } from "./tool";

/** In the order in which Prettier looks for them. */
const CONFIG_FILES = [
  ...["", ".json", ".yml", ".yaml", ".json5"].map((ending) => `.prettierrc${ending}`),
  ...["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((ending) => [
    `.prettierrc.${ending}`,
    `prettier.config.${ending}`,
  ]),
  ".prettierrc.toml",
];

const OLDER_DEFAULTS = new Map<number | undefined, FormatOptions>([
  [1, { trailingComma: "none", arrowParens: "avoid" }],
  [2, { trailingComma: "es5" }],
]);

export class Prettier implements FormattingTool {
  constructor(
    private readonly packages: Packages,
    private readonly editorConfigs: EditorConfigs,
    private readonly ignoreFiles: IgnoreFiles,
  ) {}

  ruleIn(folder: string): FormatRule | undefined {
    const found = this.configIn(folder);
    if (!found) return undefined;
    const { fileName, data } = found;
    const shared = typeof data === "string" ? resolveFrom(fileName, data) : undefined;
    const stated = statedOptions(shared ? readData(shared) : data, parentOf(fileName));
    return (source) => this.formatOf(source, stated);
  }

  /** For a file with no configuration, in a project that may use Prettier as it comes. */
  unconfigured(fileName: string): FormatOptions | undefined {
    if (!this.packages.declares("prettier", fileName)) return undefined;
    return this.formatOf(fileName, () => ({}));
  }

  private formatOf(fileName: string, stated: StatedOptions | undefined): FormatOptions | undefined {
    const olderDefaults = OLDER_DEFAULTS.get(this.packages.majorVersionOf("prettier", fileName));
    const ignoreFileNames = [".prettierignore", ...(olderDefaults ? [] : [".gitignore"])];
    if (this.ignoreFiles.cover(fileName, ignoreFileNames)) return undefined;
    // A configuration that cannot be read may state any option, so none is known.
    const tool: FormatOptions = {
      formatter: "prettier",
      ...(olderDefaults && { isPrettier2: true }),
    };
    if (!stated) return tool;
    return {
      ...tool,
      ...PRETTIER_DEFAULTS,
      ...olderDefaults,
      ...this.editorConfigs.merged(fileName),
      ...stated(fileName),
    };
  }

  private configIn(folder: string): { fileName: string; data: unknown } | undefined {
    const found = this.packages.in(folder);
    if (found?.manifest.prettier) return { ...found, data: found.manifest.prettier };
    const yamlManifest = firstFileIn(folder, ["package.yaml"]);
    const manifest = yamlManifest && readData(yamlManifest);
    if (yamlManifest && isRecord(manifest) && manifest.prettier) {
      return { fileName: yamlManifest, data: manifest.prettier };
    }
    const fileName = firstFileIn(folder, CONFIG_FILES);
    return fileName === undefined ? undefined : { fileName, data: readData(fileName) };
  }
}
