// Links into the manual, which ships with the server.
import path from "node:path";
import { URI } from "vscode-uri";
import type { RuleName } from "../types";
import type { ClientFeatures } from "./features";
import { CLIENT_COMMANDS } from "./protocol";

/** The bundle runs from dist/, beside docs/. */
function pageOnDisk(name: string, fragment: string): string {
  return URI.file(path.join(__dirname, "..", "docs", name))
    .with({ fragment })
    .toString();
}

/** Never a `command:` link, which VS Code does not follow from a diagnostic's hover. */
export function ruleLink(rule: RuleName, { rulesUri }: ClientFeatures): string {
  return rulesUri ? `${rulesUri}#${rule}` : pageOnDisk("rules.md", rule);
}

export function refusalLink(refusal: string, { clientCommands }: ClientFeatures): string {
  if (!clientCommands) return pageOnDisk("refusals.md", refusal);
  const query = encodeURIComponent(JSON.stringify([refusal]));
  return `command:${CLIENT_COMMANDS.explainRefusal}?${query}`;
}
