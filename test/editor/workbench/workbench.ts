// The workbench as a user meets it, with the mouse and the keyboard. The selectors are VS Code's internals.
import type { FrameLocator, Locator, Page } from "playwright-core";
import { until } from "../support/until";

export const THEMES = { light: "Default Light Modern", dark: "Default Dark Modern" };

export class Workbench {
  constructor(readonly page: Page) {}

  get editor(): Locator {
    return this.page.locator(".editor-instance").first();
  }

  get diff(): Locator {
    return this.page.locator(".editor-instance .monaco-diff-editor");
  }

  get sideBar(): Locator {
    return this.page.locator(".part.sidebar");
  }

  get squiggle(): Locator {
    return this.editor.locator(".squiggly-info").first();
  }

  get renameBox(): Locator {
    return this.page.locator(".rename-box input:visible");
  }

  get multiDiff(): Locator {
    return this.page.locator(".editor-instance .multiDiffEditor");
  }

  get hover(): Locator {
    return this.page.locator(".monaco-editor .monaco-hover:visible").first();
  }

  get picker(): Locator {
    return this.page.locator(".quick-input-widget:visible");
  }

  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** Spaces in the editor are U+00A0, so a pattern must match them with `\s`. */
  line(text: RegExp, within: Locator = this.editor): Locator {
    return within.locator(".view-line", { hasText: text }).first();
  }

  action(title: RegExp): Locator {
    return this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
  }

  row(text: RegExp): Locator {
    return this.sideBar.locator(".monaco-list-row", { hasText: text }).first();
  }

  choice(text: RegExp): Locator {
    return this.picker.locator(".monaco-list-row", { hasText: text }).first();
  }

  /** A button in the title bar of the active editor, by the text that it shows. */
  titleButton(text: string): Locator {
    return this.page.locator(".editor-actions .action-label", { hasText: text });
  }

  notification(text: RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text }).first();
  }

  /** By position, since the cursor itself may lie over the word. */
  async putCursorOn(word: string): Promise<void> {
    await this.pointAt(this.editor.locator(".view-line span span", { hasText: word }).first());
    await this.page.mouse.down();
    await this.page.mouse.up();
    // Left there, the pointer would bring up a hover that covers the lightbulb.
    await this.page.mouse.move(0, 0);
  }

  /** The menu closes when the actions are computed again, so this retries until `title` shows. */
  async openLightbulb(word: string, title: RegExp): Promise<void> {
    const bulb = this.editor
      .locator('.lightBulbWidget, .glyph-margin-widgets [class*="codicon-gutter-lightbulb"]')
      .locator("visible=true")
      .first();
    await until(`the lightbulb offers ${title}`, async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+Home");
      await this.putCursorOn(word);
      return succeeds(async (timeout) => {
        await bulb.click({ timeout });
        await this.action(title).waitFor({ timeout });
      });
    });
  }

  /** A hover shows what is known when it opens, so this retries until it has `text`. */
  async hoverOver(word: string, text: RegExp): Promise<void> {
    await until(`the hover says ${text}`, async () => {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press("Escape");
      await this.pointAt(this.editor.locator(".view-line span span", { hasText: word }).first());
      return succeeds((timeout) => this.hover.filter({ hasText: text }).waitFor({ timeout }));
    });
  }

  async choose(title: RegExp): Promise<void> {
    await this.pointAt(this.action(title));
    await this.action(title).click();
  }

  /** Moves in steps: a menu ignores the pointer until it has moved. */
  async pointAt(target: Locator): Promise<void> {
    const box = await until(`${target.toString()} is shown`, () => target.boundingBox());
    await this.page.mouse.move(box.x + Math.min(60, box.width / 2), box.y + box.height / 2, {
      steps: 3,
    });
  }

  async openView(): Promise<void> {
    await this.page.locator('.activitybar [aria-label^="Dispatchify"]').first().click();
  }

  async scan(): Promise<void> {
    await this.sideBar.hover();
    await this.sideBar.getByRole("button", { name: "Scan Workspace" }).last().click();
  }

  async pressViewButton(name: string): Promise<void> {
    await this.sideBar.hover();
    await this.sideBar.getByRole("button", { name }).first().click();
  }

  async chooseInRowMenu(row: RegExp, name: string): Promise<void> {
    await this.row(row).click({ button: "right" });
    const item = this.page.getByRole("menuitem", { name });
    // A menu ignores clicks for a moment after it opens, but never the keyboard.
    await this.pointAt(item);
    await item.press("Enter");
  }

  async openExtensionPage(): Promise<void> {
    await this.page.locator('.activitybar [aria-label^="Extensions"]').first().click();
    await this.row(/Dispatchify/).click();
  }

  async openFile(name: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.picker.locator("input[type=text]").fill(name);
    await this.choice(new RegExp(name)).click();
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
  }

  async pressRowButton(row: RegExp, name: string): Promise<void> {
    // The button shows only under the pointer, and a row that loads above may move its row away.
    await until(`"${name}" is pressed`, async () => {
      // The tooltip of a row that has moved under the pointer may cover this one.
      await this.page.mouse.move(0, 0);
      return succeeds(async (timeout) => {
        await this.row(row).hover({ timeout });
        await this.row(row).getByRole("button", { name }).click({ timeout });
      });
    });
  }

  async runCommand(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.page
      .locator(".quick-input-list .monaco-list-row", { hasText: title })
      .first()
      .click();
  }
}

/** One short attempt, for use inside `until`. */
export function succeeds(attempt: (timeout: number) => Promise<unknown>): Promise<boolean> {
  return attempt(5_000).then(
    () => true,
    () => false,
  );
}
