// A whole workspace: the view of its chains, and the review of its rewrite.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { AVAILABLE, CLOSED, MAP, openChain, RECORD, REFUSED, TSCONFIG } from "../support/samples";
import { until } from "../support/until";
import type { Journey } from "./journey";
import type { Workbench } from "./workbench";

const LONG_SUBJECT = openChain(12, "tax")
  .replace("plan: string", "customer: { subscription: { billingPeriodName: string } }")
  .replaceAll("(plan ", "(customer.subscription.billingPeriodName ");

const FILES = {
  "app/tsconfig.json": TSCONFIG,
  "app/edit.ts": AVAILABLE,
  "app/fee.ts": openChain(7, "fee"),
  "app/label.ts": CLOSED,
  "app/price.ts": openChain(5),
  "app/rate.ts": openChain(6, "rate"),
  "app/steps.ts": REFUSED,
  "app/src/tax.ts": "\n".repeat(1000) + LONG_SUBJECT,
};

/** Waits until the view's rows match `patterns`, one for one. */
async function expectRows(workbench: Workbench, patterns: RegExp[]): Promise<void> {
  await until(`the rows are ${patterns.join(", ")}`, async () => {
    const rows = await workbench.sideBar.locator(".monaco-list-row").all();
    const texts: string[] = [];
    for (const index of rows.keys()) {
      const row = workbench.sideBar.locator(`.monaco-list-row[data-index="${index}"]`);
      texts.push((await row.allTextContents()).join(""));
    }
    return texts.length === patterns.length && patterns.every((each, at) => each.test(texts[at]!));
  });
}

const STEPS: Journey["steps"] = {
  async "a scan lists the recommended chains first, with totals"(workbench) {
    await workbench.squiggle.waitFor();
    await workbench.openView();
    await workbench.scan();
    await workbench.sideBar.getByText("7 chains in 7 files.").waitFor();
    await expectRows(workbench, [
      /Recommended\s*5/,
      ...[/fee\.ts/, /plan.*L2 · 7 branches/, /label\.ts/, /status.*L4 · 4 branches/],
      ...[/price\.ts/, /5 branches/, /rate\.ts/, /6 branches/, /tax\.ts/, /12 branches/],
      ...[/Available\s*1/, /edit\.ts/, /command/, /Refused\s*1/, /steps\.ts/, /kind/],
    ]);
  },

  async "a long subject leaves room for the line and the size"(workbench) {
    await workbench.page.mouse.move(0, 0);
    const row = workbench.row(/…billing.*L1002 · 12 branches/);
    const spare = await row.locator(".label-description").evaluate((element) => {
      const size = element.ownerDocument.createRange();
      size.setStart(element.firstChild!, 0);
      // The last letters may go, as fonts differ between machines.
      size.setEnd(element.firstChild!, "L1002 · 12 br".length);
      const label = element.closest(".monaco-icon-label-container")!;
      return label.getBoundingClientRect().right - size.getBoundingClientRect().right;
    });
    assert.ok(spare >= 0, `${-spare} pixels are cut off`);
  },

  async "the view sorts by size, and filters by standing"(workbench) {
    await workbench.pressViewButton("Sort Chains by Size");
    await workbench.pressViewButton("Filter Chains by Standing");
    await workbench.choice(/^\s*Available/).click();
    await workbench.picker.getByRole("button", { name: "OK" }).click();
    await workbench.sideBar.getByText("The filter hides 1.").waitFor();
    const sizes = [/12 br/, /7 br.*fee\.ts/, /6 br/, /5 br/, /4 br/];
    await expectRows(workbench, [/Recommended/, ...sizes, /Refused/, /kind/]);
  },

  async "a row's menu disables its chain"(workbench) {
    await workbench.chooseInRowMenu(/fee\.ts/, "Disable for This Line");
    await workbench.line(/dispatchify-disable-next-line/).waitFor();
    await workbench.row(/fee\.ts/).waitFor({ state: "detached" });
  },

  async "a row's buttons preview and apply its rewrite"(workbench) {
    await workbench.pressRowButton(/price\.ts/, "Preview Rewrite");
    await workbench.line(/new\sMap/, workbench.diff.locator(".editor.modified")).waitFor();
    await workbench.pressRowButton(/price\.ts/, "Apply Rewrite");
    await workbench.renameBox.waitFor();
    await workbench.page.keyboard.press("Escape");
    await workbench.row(/price\.ts/).waitFor({ state: "detached" });
    assert.equal(await workbench.page.locator(".tab", { hasText: "rewrite preview" }).count(), 0);
  },

  async "closing the workspace's diff ends its review"(workbench) {
    await workbench.pressViewButton("Rewrite Chains in Workspace");
    await workbench.titleButton("Apply Selected").waitFor();
    // Until the view shows the review, its old rows would pass for the review's end.
    await workbench.sideBar.getByText("3 of 3 files selected").waitFor();
    const tab = workbench.page.locator(".tab", { hasText: "Workspace Rewrite" });
    await tab.click({ button: "middle" });
    await tab.waitFor({ state: "detached" });
    await workbench.row(/Recommended\s*3/).waitFor();
  },

  async "the review shows the real changes, with every file selected"(workbench) {
    await workbench.pressViewButton("Rewrite Chains in Workspace");
    const side = (name: string) => workbench.multiDiff.locator(`.editor.${name}`);
    await workbench.line(/switch\s\(status\)/, side("original")).waitFor();
    await workbench.line(/Record<Status,\sstring>/, side("modified")).waitFor();
    await workbench.sideBar.getByText("3 of 3 files selected").waitFor();
    assert.equal(await workbench.sideBar.getByRole("checkbox", { checked: true }).count(), 3);
  },

  async "a file that is unticked leaves the diff"(workbench) {
    await workbench
      .row(/label\.ts/)
      .locator(".monaco-checkbox")
      .click();
    await workbench.sideBar.getByText("2 of 3 files selected").waitFor();
    await workbench.page.locator(".tab", { hasText: "Workspace Rewrite (2 files)" }).waitFor();
    await workbench.line(/new\sMap/, workbench.multiDiff).waitFor();
    assert.equal(
      await workbench.multiDiff.locator(".view-line:visible", { hasText: "Status" }).count(),
      0,
    );
  },

  async "a click on a file shows its diff alone, and the review stays open"(workbench) {
    await workbench.row(/rate\.ts/).click();
    await workbench.page.locator(".tab.active", { hasText: "rate.ts (workspace" }).waitFor();
    await workbench.page.locator(".tab", { hasText: /Workspace Rewrite \(/ }).click();
    await workbench.multiDiff.waitFor();
  },

  async "Apply rewrites the rest"(workbench, folder) {
    await workbench.sideBar.getByRole("button", { name: "Apply Selected Rewrites" }).click();
    await workbench.multiDiff.waitFor({ state: "detached" });
    await expectRows(workbench, [/Recommended\s*1/, /label\.ts/, /Refused/, /kind/]);
    const onDisk = (name: string): string =>
      fs.readFileSync(path.join(folder, "app", name), "utf8");
    await until("both are saved", () =>
      ["rate.ts", "src/tax.ts"].every((name) => MAP.test(onDisk(name))),
    );
    assert.doesNotMatch(onDisk("label.ts"), RECORD);
  },
};

export const WORKSPACE: Journey = {
  files: FILES,
  openFile: "app/label.ts",
  settings: { "files.refactoring.autoSave": true },
  steps: STEPS,
};
