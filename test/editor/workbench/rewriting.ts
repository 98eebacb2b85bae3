// From the first squiggle to a rewritten workspace.
import assert from "node:assert/strict";
import { CLOSED, openChain, REFUSED, TSCONFIG } from "../support/samples";
import { until } from "../support/until";
import type { Journey } from "./journey";
import { succeeds } from "./workbench";

const FILES = {
  "app/tsconfig.json": TSCONFIG,
  "app/label.ts": CLOSED,
  "app/price.ts": openChain(5),
  "app/tax.ts": openChain(6, "tax"),
  "app/steps.ts": REFUSED,
};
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
    await workbench.page.getByRole("button", { name: "Apply Previewed Rewrite" }).click();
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
    await workbench.openLightbulb("switch", /Preview rewrite/);
    await workbench.choose(/lookup table/i);
    await workbench.renameBox.fill("LABELS");
    await workbench.page.keyboard.press("Enter");
    await workbench.line(/return\sLABELS\[status\]/).waitFor();
  },

  async "a scan fills the tree"(workbench) {
    await workbench.openView();
    await workbench.scan();
    await workbench.row(/price.*5 branches · recommended/).waitFor();
    await workbench.row(/steps.*4 branches · refused/).waitFor();
    assert.equal(await workbench.row(/label/).count(), 0, "the unsaved rewrite counts");
  },

  async "a refused chain shows a disabled refactoring with its reason"(workbench) {
    await workbench.row(/steps.*refused/).click();
    await workbench.line(/switch\s\(kind\)/).waitFor();
    const refused = workbench.action(/Cannot rewrite as a table/);
    await until("the refactoring is listed", async () => {
      await workbench.page.keyboard.press("Escape");
      await workbench.putCursorOn("switch");
      await workbench.page.keyboard.press("Control+Shift+r");
      const showDisabled = workbench.page.locator(".action-widget").getByText("Show Disabled");
      return succeeds(async (timeout) => {
        await refused.or(showDisabled).first().waitFor({ timeout });
        if (await showDisabled.isVisible()) await showDisabled.click({ timeout });
        await refused.waitFor({ timeout });
      });
    });
    assert.match((await refused.getAttribute("class")) ?? "", /option-disabled/);
    assert.match(await refused.innerText(), /yield/);
  },

  async "the diagnostic's code opens the rule's explanation"(workbench) {
    await workbench.page.keyboard.press("Escape");
    await workbench.row(/price.*recommended/).click();
    await workbench.line(/function\sprice/).waitFor();
    await workbench.squiggle.waitFor();
    await workbench.runCommand("Problems: Focus on Problems View");
    await workbench.page.locator(".markers-panel").getByText("prefer-lookup-table").first().click();
    await workbench.webview.getByRole("heading", { name: "prefer-lookup-table" }).waitFor();
  },

  async "a row's buttons preview and apply its rewrite"(workbench) {
    await workbench.page.locator(".tab", { hasText: "rules.md" }).click({ button: "middle" });
    await workbench.pressRowButton(/price.*recommended/, "Preview Rewrite");
    await workbench.line(/new\sMap/, workbench.diff.locator(".editor.modified")).waitFor();
    await workbench.pressRowButton(/price.*recommended/, "Apply Rewrite");
    await workbench.renameBox.waitFor();
    await workbench.page.keyboard.press("Escape");
    await workbench.row(/price/).waitFor({ state: "detached" });
    assert.equal(await workbench.page.locator(".tab", { hasText: "rewrite preview" }).count(), 0);
  },

  async "the workspace is rewritten through Refactor Preview"(workbench) {
    await workbench.sideBar.hover();
    await workbench.sideBar.getByRole("button", { name: "Rewrite Chains in Workspace" }).click();
    const file = workbench.refactorPreview.locator(".monaco-list-row", { hasText: "tax.ts" });
    await file.locator(".monaco-checkbox").click();
    assert.equal(await workbench.row(/tax.*recommended/).count(), 1, "nothing is applied yet");
  },

  async "applying the preview leaves only the refused chain"(workbench) {
    await workbench.refactorPreview.getByRole("button", { name: "Apply" }).click();
    await workbench.row(/recommended/).waitFor({ state: "detached" });
    await workbench.row(/steps.*refused/).waitFor();
  },
};

export const REWRITING: Journey = { files: FILES, openFile: "app/label.ts", steps: STEPS };
