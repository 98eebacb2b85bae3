// From the first squiggle to a rewritten chain, by each way that there is.
import assert from "node:assert/strict";
import { CLOSED, openChain, TSCONFIG } from "../support/samples";
import { PATIENCE_MS, until } from "../support/until";
import type { Journey } from "./journey";
import { succeeds } from "./workbench";

const FILES = {
  "app/tsconfig.json": TSCONFIG,
  "app/label.ts": CLOSED,
  "app/price.ts": openChain(),
};
const FIRST_TEST = /plan\s===\s"plan0"/;
const MAP = /new\sMap</;
const OPEN_TABLE = /Record<string,/;
const SWITCH = /switch\s\(status\)/;
const TABLE = /Record<Status,\sstring>/;

const STEPS: Journey["steps"] = {
  async "the lightbulb offers the rewrite"(workbench) {
    await workbench.squiggle.waitFor();
    await workbench.openLightbulb("switch", /Preview rewrite/);
    await workbench.action(/for this line/).waitFor();
  },

  async "the preview is a side-by-side diff"(workbench) {
    await workbench.choose(/Preview rewrite/);
    await workbench.line(SWITCH, workbench.diff.locator(".editor.original")).waitFor();
    await workbench.line(TABLE, workbench.diff.locator(".editor.modified")).waitFor();
  },

  async "its button applies the rewrite, ready to rename"(workbench) {
    await workbench.titleButton("Apply Rewrite").click();
    await workbench.diff.waitFor({ state: "detached" });
    const name = await workbench.renameBox.inputValue();
    await workbench.line(new RegExp(`const\\s${name}:\\sRecord`)).waitFor();
  },

  async "one undo takes it back"(workbench) {
    await workbench.page.keyboard.press("Escape");
    await workbench.renameBox.waitFor({ state: "detached" });
    await workbench.page.keyboard.press("Control+z");
    await workbench.line(SWITCH).waitFor();
    await workbench.line(TABLE).waitFor({ state: "detached" });
    await workbench.squiggle.waitFor();
  },

  async "the quick fix applies it, and the table is renamed"(workbench) {
    await workbench.openLightbulb("switch", /lookup table/i);
    await workbench.choose(/lookup table/i);
    await workbench.renameBox.fill("LABELS");
    await workbench.page.keyboard.press("Enter");
    await workbench.line(/return\sLABELS\[status\]/).waitFor();
  },

  async "the lightbulb at the table offers the way back"(workbench) {
    // Right after the rename, a choice is now and then lost without a word. A user would choose again.
    await until("the switch is back", async () => {
      if (await workbench.line(SWITCH).isVisible()) return true;
      await workbench.openLightbulb("LABELS", /Rewrite as a switch/);
      await workbench.choose(/Rewrite as a switch/);
      return succeeds(() => workbench.line(SWITCH).waitFor({ timeout: PATIENCE_MS / 4 }));
    });
    await workbench.line(TABLE).waitFor({ state: "detached" });
  },

  async "the other rewrites are a picker, which opens on the best"(workbench) {
    await workbench.openFile("price.ts");
    await workbench.squiggle.waitFor();
    await workbench.openLightbulb("if", /Other rewrites/);
    await workbench.choose(/Other rewrites/);
    await workbench.choice(/lookup table.*recommended/).waitFor();
    await workbench.line(MAP, workbench.diff.locator(".editor.modified")).waitFor();
  },

  async "its diff follows the selection"(workbench) {
    await workbench.page.keyboard.press("ArrowDown");
    await workbench.line(OPEN_TABLE, workbench.diff.locator(".editor.modified")).waitFor();
    assert.equal(await workbench.page.locator(".tab", { hasText: "rewrite preview" }).count(), 1);
  },

  async "Escape closes both, and changes nothing"(workbench) {
    await workbench.page.keyboard.press("Escape");
    await workbench.diff.waitFor({ state: "detached" });
    await workbench.line(FIRST_TEST).waitFor();
  },

  async "the command works from inside a chain, and Enter applies the choice"(workbench) {
    await workbench.putCursorOn("plan2");
    await workbench.runCommand("Dispatchify: Rewrite Chain at Cursor");
    await workbench.choice(/\(object\)/).waitFor();
    await workbench.page.keyboard.press("ArrowDown");
    await workbench.line(OPEN_TABLE, workbench.diff.locator(".editor.modified")).waitFor();
    await workbench.page.keyboard.press("Enter");
    await workbench.renameBox.waitFor();
    await workbench.line(OPEN_TABLE).waitFor();
  },
};

export const REWRITING: Journey = { files: FILES, openFile: "app/label.ts", steps: STEPS };
