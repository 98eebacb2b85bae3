// ESLint's bulk suppressions count a file's reports by rule. One more fails the run, and so does one fewer.
import { parse } from "jsonc-parser";
import { addTo } from "../syntax/collections";
import { isRecord } from "./json-file";
import { cached } from "./memo";
import { absolutePath, foldersInRepository, parentOf } from "./paths";
import { textIfReadable } from "./reading";

const LOCATION = /--suppressions-location[ =]([\w@./-]+)/g;
/** Rules on what no table adds or removes: imports, exports, and the heads of classes and hooks. */
const UNAFFECTED =
  /^(import(-x)?|simple-import-sort|react-refresh)\/|no-restricted-imports|no-(require-imports|var-requires)|no-namespace|extraneous-class|prefer-stateless|display-name|ban-ts-comment|filename/;

/** It caches what it reads, so a change needs a new one. */
export class LintSuppressions {
  private readonly byRoot = new Map<string, Map<string, string[]>>();

  /** The files in the folder of `fileName` whose counts a table may change. */
  countedBeside(fileName: string): string[] {
    return [...foldersInRepository(fileName)].flatMap(
      (root) => this.byFolderAt(root).get(parentOf(fileName)) ?? [],
    );
  }

  private byFolderAt(root: string): Map<string, string[]> {
    return cached(this.byRoot, root, () => {
      const textOf = (name: string): string =>
        textIfReadable(absolutePath(root, name), "layout") ?? "";
      const moved = [...textOf("package.json").matchAll(LOCATION)].map(([, name = ""]) => name);
      const byFolder = new Map<string, string[]>();
      for (const name of new Set(["eslint-suppressions.json", ...moved])) {
        const counts: unknown = parse(textOf(name));
        for (const [path, rules] of isRecord(counts) ? Object.entries(counts) : []) {
          const fileName = absolutePath(root, path);
          if (isRecord(rules) && !Object.keys(rules).every((rule) => UNAFFECTED.test(rule)))
            addTo(byFolder, parentOf(fileName), fileName);
        }
      }
      return byFolder;
    });
  }
}
