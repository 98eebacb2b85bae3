// The npm packages for this format need WebAssembly beside the bundle, or Node 22.
import picomatch from "picomatch";
import type { FormatOptions } from "../../types";
import { cached } from "../memo";
import { absolutePath, foldersInRepository, kindOf, relativePath } from "../paths";
import { textIfReadable } from "../reading";

type Properties = Partial<Record<string, string>>;

interface EditorConfigFile {
  folder: string;
  isRoot: boolean;
  sections: { matches: (relativeName: string) => boolean; properties: Properties }[];
}

export class EditorConfigs {
  private readonly byFolder = new Map<string, EditorConfigFile | undefined>();

  /** As Prettier reads them: every file up to a root, where the nearer wins. */
  merged(fileName: string): FormatOptions {
    const files: EditorConfigFile[] = [];
    for (const file of this.filesAbove(fileName)) {
      files.unshift(file);
      if (file.isRoot) break;
    }
    const properties = propertiesOf(fileName, files);
    const { quote_type: quotes } = properties;
    const statesQuotes = quotes === "single" || quotes === "double";
    return { ...layoutOf(properties), ...(statesQuotes && { singleQuote: quotes === "single" }) };
  }

  /** As Biome and oxfmt read them: only the one that is nearest to their own configuration. */
  single(fileName: string, configFile: string): FormatOptions {
    const [nearest] = this.filesAbove(configFile);
    return layoutOf(propertiesOf(fileName, nearest ? [nearest] : []));
  }

  private *filesAbove(fileName: string): Generator<EditorConfigFile> {
    for (const folder of foldersInRepository(fileName)) {
      const file = cached(this.byFolder, folder, () => readEditorConfig(folder));
      if (file) yield file;
    }
  }
}

function readEditorConfig(folder: string): EditorConfigFile | undefined {
  const fileName = absolutePath(folder, ".editorconfig");
  const text = kindOf(fileName) === "file" ? textIfReadable(fileName) : undefined;
  if (text === undefined) return undefined;
  const preamble: Properties = {};
  const sections: EditorConfigFile["sections"] = [];
  for (const line of text.split(/[\r\n]+/)) {
    const [, glob] = /^\s*\[(.+)\]\s*(?:[#;].*)?$/.exec(line) ?? [];
    const [, key, value] = /^\s*(\w+)\s*=\s*([^\s#;]+)/.exec(line.toLowerCase()) ?? [];
    if (glob) sections.push({ matches: sectionMatcher(glob), properties: {} });
    else if (key) (sections.at(-1)?.properties ?? preamble)[key] = value;
  }
  return { folder, isRoot: preamble.root === "true", sections };
}

function sectionMatcher(glob: string): (relativeName: string) => boolean {
  const rooted = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  // Here `**` crosses folders even when it shares a step with other text, as in `lib/**.js`.
  const crossing = rooted.replace(/\*\*(?=[^/])/g, "**/*").replace(/[()]/g, "\\$&");
  return picomatch(crossing, { dot: true });
}

function propertiesOf(fileName: string, files: readonly EditorConfigFile[]): Properties {
  return files
    .flatMap(({ folder, sections }) =>
      sections.filter(({ matches }) => matches(relativePath(folder, fileName))),
    )
    .reduce<Properties>((all, { properties }) => ({ ...all, ...properties }), {});
}

function layoutOf(properties: Properties): FormatOptions {
  const sizeOf = (key: string): number | undefined =>
    /^[1-9]\d*$/.test(properties[key] ?? "") ? Number(properties[key]) : undefined;
  const hasSpaces = properties.indent_style === "space";
  const hasTabs = properties.indent_style === "tab" || properties.indent_size === "tab";
  const [indentSize, tabSize] = [sizeOf("indent_size"), sizeOf("tab_width")];
  const tabWidth = hasSpaces ? (indentSize ?? tabSize) : (tabSize ?? indentSize);
  const printWidth = properties.max_line_length === "off" ? Infinity : sizeOf("max_line_length");
  return {
    ...((hasSpaces || hasTabs) && { useTabs: !hasSpaces }),
    ...(tabWidth && { tabWidth }),
    ...(printWidth && { printWidth }),
  };
}
