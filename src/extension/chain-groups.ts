// The groups of the Chains view: the standings, and two kinds of finding that stand apart.
import * as vscode from "vscode";
import type { ChainSummary } from "../server/protocol";

interface GroupLook {
  label: string;
  meaning: string;
  icon: vscode.ThemeIcon;
}

function icon(id: string, color: string): vscode.ThemeIcon {
  return new vscode.ThemeIcon(id, new vscode.ThemeColor(color));
}

/** In the order of the view. */
export const GROUPS = {
  recommended: {
    label: "Recommended",
    meaning: "Safe, and clearly better as a table",
    icon: icon("lightbulb-autofix", "editorLightBulbAutoFix.foreground"),
  },
  duplicate: {
    label: "Duplicate keys",
    meaning: "A branch that can never be taken",
    icon: icon("warning", "problemsWarningIcon.foreground"),
  },
  available: {
    label: "Available",
    meaning: "Safe, and a matter of taste",
    icon: icon("lightbulb", "icon.foreground"),
  },
  accepted: {
    label: "In the baseline",
    meaning: "Accepted as it is by the project's baseline",
    icon: icon("pass", "icon.foreground"),
  },
  refused: {
    label: "Refused",
    meaning: "Cannot be shown to behave the same",
    icon: icon("circle-slash", "disabledForeground"),
  },
} satisfies Record<string, GroupLook>;

export type Group = keyof typeof GROUPS;

export const GROUP_NAMES = Object.keys(GROUPS) as Group[];

export function groupOf({ isAccepted, rule, standing }: ChainSummary): Group {
  if (isAccepted) return "accepted";
  return rule === "duplicate-key" ? "duplicate" : standing;
}
