// What the editor says without changing anything: hints, hovers, links, status and the extension's page.
import assert from "node:assert/strict";
import { RULE_NAMES } from "../../../src/types";
import { AVAILABLE, CLOSED, REFUSED, TSCONFIG, USES_COLOUR } from "../support/samples";
import { until } from "../support/until";
import type { Journey } from "./journey";
import { succeeds, type Workbench } from "./workbench";

const MARKUP = "**b** [x](y) <i>";

const FILES = {
  "app/tsconfig.json": TSCONFIG,
  "app/label.ts": CLOSED,
  "app/edit.ts": AVAILABLE,
  "app/hex.ts": USES_COLOUR,
  "app/steps.ts": REFUSED,
  "app/quoting.ts": REFUSED.replace("yield 1", `yield \`${MARKUP}\`.length`),
};

async function readAndClose(workbench: Workbench, page: string, heading: string): Promise<void> {
  const section = workbench.webview.getByRole("heading", { name: heading, exact: true });
  await until(`${heading} is in view`, () =>
    section.evaluate((element) => {
      const { top } = element.getBoundingClientRect();
      return top > -50 && top < (element.ownerDocument.defaultView?.innerHeight ?? 0);
    }),
  );
  await workbench.page.locator(".tab", { hasText: page }).click({ button: "middle" });
  await workbench.page.locator("iframe.webview").waitFor({ state: "detached" });
}

const STEPS: Journey["steps"] = {
  async "the link in a squiggle's hover opens the rule"(workbench) {
    await workbench.squiggle.waitFor();
    await workbench.hoverOver("switch", /can be a lookup table/);
    await workbench.hover.getByText("prefer-lookup-table").click();
    await readAndClose(workbench, "rules.md", "prefer-lookup-table");
  },

  async "an available chain has three dots, and is not in Problems"(workbench) {
    await workbench.openFile("edit.ts");
    await workbench.editor.locator(".squiggly-hint").waitFor();
    await workbench.runCommand("Problems: Focus on Problems View");
    const problems = workbench.page.locator(".markers-panel");
    await problems.getByText("can be a lookup table").waitFor();
    assert.equal(await problems.getByText("strategy map").count(), 0);
  },

  async "the code in Problems opens the rule too"(workbench) {
    await workbench.page.locator(".markers-panel").getByText("prefer-lookup-table").first().click();
    await readAndClose(workbench, "rules.md", "prefer-lookup-table");
    await workbench.runCommand("View: Toggle Panel Visibility");
  },

  async "the lightbulb shows the rule's documentation"(workbench) {
    await workbench.openFile("edit.ts");
    await workbench.openLightbulb("switch", /Show documentation/);
    await workbench.choose(/Show documentation/);
    await readAndClose(workbench, "rules.md", "prefer-strategy-map");
  },

  async "a refusal's hover has the whole reason, and the line that causes it"(workbench) {
    await workbench.openFile("steps.ts");
    await workbench.hoverOver("switch", /pauses the generator, which a handler cannot do\./);
    await workbench.hover
      .getByText(/^yield\s1;$/)
      .first()
      .waitFor();
  },

  async "its links go to that line, and to the manual"(workbench) {
    await workbench.hover.getByText("Go to line 4").click();
    await workbench.page.locator(".statusbar").getByText("Ln 4,").waitFor();
    await workbench.hoverOver("switch", /About yield/);
    await workbench.hover.getByText("About yield").click();
    await readAndClose(workbench, "refusals.md", "yield");
  },

  async "a refused chain is also a disabled refactoring"(workbench) {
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
    await workbench.page.keyboard.press("Escape");
  },

  async "a command that fails leads with its cause"(workbench) {
    await workbench.runCommand("Dispatchify: Rewrite Chain at Cursor");
    await workbench.notification(/^\s*`yield 1` on line 4 pauses/).waitFor();
  },

  async "code that looks like Markdown stays text in the hover"(workbench) {
    await workbench.runCommand("Notifications: Clear All Notifications");
    await workbench.openFile("quoting.ts");
    await workbench.hoverOver("switch", /pauses the generator/);
    const reason = workbench.hover.locator("p", { hasText: "pauses the generator" });
    assert.ok((await reason.innerText()).includes(MARKUP));
    assert.equal(await reason.locator("a, strong, i").count(), 0);
  },

  async "the language status names an import that does not resolve"(workbench) {
    await workbench.openFile("hex.ts");
    await until("the status is shown", () =>
      succeeds(async (timeout) => {
        await workbench.page.locator('[id="status.languageStatus"]').click({ timeout });
        const item = workbench.page.locator(".hover-language-status", { hasText: "Dispatchify" });
        await item.filter({ hasText: /types unresolved.*\.\/colour/ }).waitFor({ timeout });
      }),
    );
  },

  async "Settings has a switch for each rule"(workbench) {
    await workbench.page.keyboard.press("Escape");
    await workbench.runCommand("Preferences: Open Settings (UI)");
    const settings = workbench.page.locator(".settings-editor");
    await settings.locator(".suggest-input-container").click();
    await workbench.page.keyboard.insertText("@id:dispatchify.rules.*");
    for (const rule of RULE_NAMES) {
      await settings.locator(`[data-key="dispatchify.rules.${rule}"] [role=checkbox]`).waitFor();
    }
  },

  async "the extension's page is for users of the editor"(workbench) {
    await workbench.runCommand("View: Close All Editors");
    await workbench.openExtensionPage();
    await workbench.webview.getByRole("heading", { name: "A strategy map" }).waitFor();
    assert.equal(await workbench.webview.locator('img[src$=".gif"]').count(), 1);
    assert.doesNotMatch(await workbench.webview.locator("body").innerText(), /npm test|800 MB/);
  },
};

export const READING: Journey = {
  files: FILES,
  openFile: "app/label.ts",
  settings: { "workbench.editor.enablePreview": false, "workbench.editor.useModal": "off" },
  steps: STEPS,
};
