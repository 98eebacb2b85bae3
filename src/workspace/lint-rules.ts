// What a project's linters ask of a `switch`. Their configurations are searched as text, and never run.
import { cached } from "./memo";
import { absolutePath, foldersInRepository, namesIn } from "./paths";
import { textIfReadable } from "./reading";

const LINT_CONFIG =
  /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.\w+)?|\.oxlintrc\.jsonc?|oxlint\.config\.[cm]?[jt]s|biome\.jsonc?|package\.json)$/;
const ASKS_FOR_EVERY_CASE =
  /(switch-exhaustiveness-check|useExhaustiveSwitchCases)["']?\s*:(?![\s["']*(off|0|allow)\b)/;

/** It caches what it reads, so a change needs a new one. */
export class LintRules {
  private readonly byFolder = new Map<string, boolean>();

  /** Whether a linter reports a `switch` in the file that lacks a member of its union. */
  checksExhaustiveness(fileName: string): boolean {
    const asksIn = (folder: string): boolean =>
      namesIn(folder, LINT_CONFIG).some((name) =>
        ASKS_FOR_EVERY_CASE.test(textIfReadable(absolutePath(folder, name), "layout") ?? ""),
      );
    return [...foldersInRepository(fileName)].some((folder) =>
      cached(this.byFolder, folder, () => asksIn(folder)),
    );
  }
}
