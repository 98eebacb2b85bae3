// The dispatch map: from a type, from a chain and from the view, and from a cell back to the code.
import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { TSCONFIG } from "../support/samples";
import { until } from "../support/until";
import type { Journey } from "./journey";
import type { Workbench } from "./workbench";

const FILES = {
  "app/tsconfig.json": TSCONFIG,
  "app/status.ts": `export type Status = "draft" | "review" | "live" | "archived" | "<b>$(bug)</b>";

export const LABELS: Record<Status, string> = {
  draft: "Draft",
  review: "In review",
  live: "Live",
  archived: "Archived",
  "<b>$(bug)</b>": "Odd",
};
`,
  "app/actions.ts": `import type { Status } from "./status";

export function nextStep(status: Status): string {
  switch (status) {
    case "draft":
      return "submit";
    case "review":
      return "publish";
    default:
      return "none";
  }
}

type Send = (text: string) => void;

export function notify(status: Exclude<Status, "archived">, isOwner: boolean, send: Send): void {
  send("changed");
  if (status === "live") send("published");
  else if (status === "review" && isOwner) send("waiting");
}
`,
  "app/admin/tsconfig.json": TSCONFIG,
  "app/admin/badge.ts": `import type { Status } from "../status";

enum Tone { Calm, Loud }

export const TONES: Partial<Record<Status, Tone>> = { live: Tone.Loud, archived: Tone.Calm };
export const COLORS = { [Tone.Calm]: "grey", [Tone.Loud]: "red" };

export function weight(tone: Tone): number {
  switch (tone) {
    case Tone.Calm:
      return 400;
    case Tone.Loud:
      return 700;
  }
}
`,
};

/** Waits until each row of the grid, without its spaces, is as given. */
async function expectGrid({ webview }: Workbench, rows: string[]): Promise<void> {
  await until(`the grid is ${rows.join(" ")}`, async () => {
    // The frame is replaced whenever the page changes.
    const texts = await webview
      .locator("tbody tr, tfoot tr")
      .allTextContents()
      .catch(() => []);
    return texts.map((text) => text.replace(/\s/g, "")).join(" ") === rows.join(" ");
  });
}

const STATUS_GRID = [
  `"draft"●✗✗●`,
  `"review"●◐✗●`,
  `"live"○●●●`,
  `"archived"○·●●`,
  `"<b>$(bug)</b>"○✗✗●`,
  "Anewkey---!",
];
const TONE_GRID = ["Calm●●", "Loud●●", "Anewkey-!"];

const styleOf = (target: Locator, name: string): Promise<string> =>
  target.evaluate(
    (element, property) => getComputedStyle(element).getPropertyValue(property),
    name,
  );

const STEPS: Journey["steps"] = {
  async "Show Dispatch Map on a type opens its grid, in which a key stays text"(workbench) {
    await workbench.line(/export\stype\sStatus/).waitFor();
    await workbench.page.keyboard.press("Control+Home");
    await workbench.putCursorOn("Status");
    await workbench.runCommand("Dispatchify: Show Dispatch Map");
    await expectGrid(workbench, STATUS_GRID);
    const { webview } = workbench;
    assert.equal(await webview.locator("body b, body script").count(), 0);
    const policy = await webview.locator("meta[http-equiv]").getAttribute("content");
    assert.match(policy!, /^default-src 'none'; style-src /);
    assert.doesNotMatch(policy!, /unsafe|script-src/);
    await until("the style sheet applies", async () => {
      const colors = ["handled", "missed"].map((name) =>
        styleOf(webview.locator(`td.${name}`).first(), "color"),
      );
      return new Set(await Promise.all(colors)).size === 2;
    });
  },

  async "a cell goes to its code, beside the map"(workbench) {
    await workbench.webview
      .getByRole("link", { name: `"review" at actions.ts:4: handled` })
      .click();
    await workbench.page.locator(".tab.active", { hasText: "actions.ts" }).waitFor();
    await workbench.page.getByText("Ln 7, Col 18 (8 selected)").waitFor();
  },

  async "an edit marks the map as stale, and Refresh reads the unsaved text"(workbench) {
    await workbench.page.keyboard.insertText(`"live"`);
    await workbench.webview.getByRole("link", { name: "Refresh" }).click();
    await expectGrid(workbench, STATUS_GRID.with(1, `"review"○◐✗●`).with(2, `"live"●●●●`));
    assert.equal(await workbench.webview.locator(".stale").count(), 0);
  },

  async "on a chain, it opens the map of the chain's type"(workbench) {
    await workbench.webview.getByRole("link", { name: "admin/badge.ts:5", exact: true }).click();
    await workbench.line(/switch\s\(tone\)/).waitFor();
    // The table's line is long, and has scrolled the editor sideways.
    await workbench.page.keyboard.press("Control+Home");
    await workbench.putCursorOn("400");
    await workbench.runCommand("Dispatchify: Show Dispatch Map");
    await expectGrid(workbench, TONE_GRID);
  },

  async "elsewhere, it offers the types"(workbench) {
    await workbench.putCursorOn("import");
    await workbench.page.keyboard.press("Control+End");
    await workbench.runCommand("Dispatchify: Show Dispatch Map");
    await workbench.choice(/Status.*union · 4 places/).click();
    await workbench.page.locator(".tab", { hasText: "Dispatch Map: Status" }).waitFor();
  },

  async "the view groups by type, and a type's button opens its map"(workbench) {
    await workbench.openView();
    await workbench.pressViewButton("Group by Type");
    await workbench.row(/Status.*4 places · 5 keys/).click();
    await workbench.row(/actions\.ts:4.*switch on status/).waitFor();
    await workbench.pressRowButton(/Tone.*2 places/, "Show Dispatch Map");
    await expectGrid(workbench, TONE_GRID);
  },

  async "the view goes back to standings"(workbench) {
    await workbench.pressViewButton("Group by Standing");
    await workbench.row(/Tone/).waitFor({ state: "detached" });
  },
};

export const DISPATCH_MAP: Journey = {
  files: FILES,
  openFile: "app/status.ts",
  settings: { "editor.autoClosingQuotes": "never", "editor.autoSurround": "never" },
  steps: STEPS,
};
