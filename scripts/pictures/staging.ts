// Arranges the workbench for a picture.
import type { Locator } from "playwright-core";
import { until } from "../../test/editor/support/until";
import { succeeds, type Workbench } from "../../test/editor/workbench/workbench";

/** A menu opens at the cursor. With these after a line, it can open to the right of the code. */
export const ROOM_FOR_MENU = " ".repeat(16);

export async function openMenuBesideCode(workbench: Workbench, word: string): Promise<void> {
  const { page } = workbench;
  await until("the lightbulb's menu is open", async () => {
    await page.keyboard.press("Escape");
    await workbench.putCursorOn(word);
    await page.keyboard.press("End");
    await page.keyboard.press("Control+.");
    return succeeds((timeout) => workbench.action(/Preview rewrite/).waitFor({ timeout }));
  });
  await assertCoversNoCode(workbench, page.locator(".action-widget").first());
}

async function assertCoversNoCode({ editor }: Workbench, overlay: Locator): Promise<void> {
  const menu = await until("the menu is shown", () => overlay.boundingBox());
  for (const token of await editor.locator(".view-line span span", { hasText: /\S/ }).all()) {
    const box = await token.boundingBox();
    // Half a line of the menu's rim may touch the line that it opens from.
    const middle = box && box.y + box.height / 2;
    if (
      box &&
      middle &&
      box.x + box.width > menu.x &&
      menu.y < middle &&
      middle < menu.y + menu.height
    ) {
      throw new Error(`The menu covers "${await token.innerText()}".`);
    }
  }
}

/** Takes the pointer away, and waits until its tooltip has gone too. */
export async function clearTooltips({ page }: Workbench): Promise<void> {
  await page.mouse.move(0, 0);
  await page.locator(".monaco-hover:visible").first().waitFor({ state: "detached" });
}
