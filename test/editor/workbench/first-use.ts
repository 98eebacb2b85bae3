// What a new user meets before any rewrite: empty states, a long scan, and the walkthrough.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { CLOSED, TSCONFIG } from "../support/samples";
import type { Journey } from "./journey";

/** Each needs a program of its own, so the scan is still running when Cancel is pressed. */
const PACKAGES = Array.from({ length: 600 }, (_, index) => [
  [`app/packages/${index}/tsconfig.json`, TSCONFIG],
  [`app/packages/${index}/label.ts`, CLOSED],
]);

export const FIRST_USE: Journey = {
  files: { "app/index.ts": "export {};\n", ...Object.fromEntries(PACKAGES.flat()) },
  openFile: "app/index.ts",
  steps: {
    async "the view starts by offering a scan"(workbench) {
      await workbench.line(/export/).waitFor();
      await workbench.openView();
      await workbench.sideBar.getByText("Find the long switch and if chains").waitFor();
    },

    async "a scan shows its progress"(workbench) {
      await workbench.scan();
      await workbench.row(/status.*4 branches/).waitFor();
      await workbench.notification(/\d+ of 600 files analysed/).waitFor();
    },

    async "it can be cancelled"(workbench) {
      const progress = workbench.notification(/Scanning for chains/);
      await progress.getByRole("button", { name: "Cancel" }).click();
      await progress.waitFor({ state: "detached" });
      await workbench.sideBar.getByText("The scan was not finished").waitFor();
    },

    async "a workspace without chains says so"(workbench, folder) {
      fs.rmSync(path.join(folder, "app/packages"), { recursive: true });
      await workbench.scan();
      await workbench.sideBar.getByText("No long chains in this workspace").waitFor();
    },

    async "the walkthrough opens an example with a squiggle"(workbench) {
      // A narrow walkthrough hides its pages.
      await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
      await workbench.runCommand("Dispatchify: Get Started");
      await workbench.webview.getByRole("heading", { name: "After" }).waitFor();
      await workbench.editor.getByRole("button", { name: "Open an Example" }).last().click();
      await workbench.page.locator(".squiggly-info").waitFor();
    },

    async "a syntax error in mid-typing leaves no squiggle of ours, and no pop-up"({ page }) {
      await page.keyboard.press("Control+End");
      await page.keyboard.type("const = ");
      await page.locator(".squiggly-info").waitFor({ state: "detached" });
      assert.deepEqual(await page.locator(".notification-toast").allInnerTexts(), []);
    },
  },
};
