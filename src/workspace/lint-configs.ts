// The texts of a linter's configuration: its own file, and what that loads from the repository. None is run.
import { cached } from "./memo";
import type { OwnPackages } from "./own-packages";
import { absolutePath, kindOf, namesIn, parentOf } from "./paths";
import { textIfReadable } from "./reading";

const LINT_CONFIG =
  /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.\w+)?|\.oxlintrc\.jsonc?|oxlint\.config\.[cm]?[jt]s|biome\.jsonc?|\.jshintrc|package\.json)$/;
const READABLE = /(\.([cm]?[jt]s|jsonc?|ya?ml)|\.eslintrc[\w.-]*)$/;
const ENDINGS = [".js", ".cjs", ".mjs", ".ts", ".cts", ".mts", ".json"];
/** A configuration may load a plugin that is the whole project. The nearest files are read first. */
const MAX_FILES = 200;

const IMPORTED = /\b(?:from|import|require|resolve)\s*\(?\s*["'`]([^"'`\s]+)["'`]/g;
/** A list, a call's arguments, a list in YAML, or one name. */
const EXTENDED = /\bextends["']?\s*(?::\s*\[[^\]]*|\([^)]*|:(?:\s*[-#].*)+|:\s*[^,\n]*)/g;
/** A path that reaches `extends` through a variable, or a linter through its command line. */
const NAMED = /["'`]([\w@./-]*lint[\w./-]*)["'`]|lint\s[^"&|]*?(?:-c|--config)[ =]([\w@./-]+)/g;

/** In `extends`, `acme/react` is short for `eslint-config-acme/react`, and `plugin:acme/all` is in `eslint-plugin-acme`. */
function inFull(name: string): string {
  const [, plugin] = /^plugin:(.+)\/[^/]+$/.exec(name) ?? [];
  const prefix = plugin ? "eslint-plugin" : "eslint-config";
  const [, scope, rest] = /^(@[^/]+)?\/?(.*)$/.exec(plugin ?? name) ?? [];
  return [scope, rest ? `${prefix}-${rest}` : prefix].filter(Boolean).join("/");
}

/** The file that a path stands for, with or without its ending. TypeScript is imported as `.js`. */
function fileAt(path: string): string | undefined {
  const stems = [path.replace(/\.[cm]?js$/, ""), `${path}/index`];
  return [path, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))].find(
    (name) => READABLE.test(name) && kindOf(name) === "file",
  );
}

/** It caches what it reads, so a change needs a new one. */
export class LintConfigs {
  private readonly byFolder = new Map<string, string[]>();
  private readonly texts = new Map<string, string>();
  private readonly loaded = new Map<string, string[]>();

  constructor(private readonly ownPackages: OwnPackages) {}

  in(folder: string): string[] {
    return cached(this.byFolder, folder, () => {
      const files = new Set(namesIn(folder, LINT_CONFIG).map((name) => absolutePath(folder, name)));
      for (const fileName of files) {
        if (files.size < MAX_FILES) this.loadedBy(fileName).forEach((each) => files.add(each));
      }
      return [...files].map((fileName) => this.textOf(fileName));
    });
  }

  private textOf(fileName: string): string {
    return cached(this.texts, fileName, () => textIfReadable(fileName, "layout") ?? "");
  }

  private loadedBy(fileName: string): string[] {
    return cached(this.loaded, fileName, () => {
      const text = this.textOf(fileName);
      const isCode = /\.[cm]?[jt]s$/.test(fileName);
      const imported = isCode ? [...text.matchAll(IMPORTED)].map(([, name = ""]) => name) : [];
      const extended = (text.match(EXTENDED) ?? []).flatMap(
        (list) => list.slice("extends".length).match(/[\w@.][\w@./:-]*/g) ?? [],
      );
      const named = [...text.matchAll(NAMED)].map(([, quoted, option]) => quoted ?? option ?? "");
      const names = [...imported, ...extended];
      const paths = [
        ...names.filter((name) => name.startsWith(".")),
        ...[...extended, ...named].filter((name) => READABLE.test(name)),
      ].map((path) => absolutePath(parentOf(fileName), path));
      const entries = [...new Set([...names, ...extended.map(inFull)])]
        .filter((name) => /^[@\w][\w@./-]*$/.test(name))
        .flatMap((name) => this.ownPackages.entriesFor(name, fileName));
      return [...new Set([...paths, ...entries])]
        .filter((path) => !path.includes("/node_modules/"))
        .flatMap((path) => fileAt(path) ?? []);
    });
  }
}
