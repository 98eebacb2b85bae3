// Takes the README's pictures of the packaged extension, in real VS Code.
import fs from "node:fs";
import path from "node:path";
import type { Files } from "../test/editor/support/files";
import { CLOSED, TSCONFIG } from "../test/editor/support/samples";
import { until } from "../test/editor/support/until";
import { withWorkbench } from "../test/editor/workbench/journey";
import type { Workbench } from "../test/editor/workbench/workbench";

const SETTINGS = {
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "workbench.statusBar.visible": false,
  "breadcrumbs.enabled": false,
};

function exampleFiles(): Files {
  const names = fs.readdirSync("examples", { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join("examples", name)).isFile())
      .map((name) => [`app/${name}`, fs.readFileSync(path.join("examples", name), "utf8")]),
  );
}

async function widenSideBar({ page, sideBar }: Workbench, pixels: number): Promise<void> {
  const { x, y, width } = await until("the side bar is shown", () => sideBar.boundingBox());
  await page.mouse.move(x + width + 2, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + width + pixels, y + 200, { steps: 3 });
  await page.mouse.up();
}

async function takeScreenshots(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  const save = (name: string): Promise<Buffer> =>
    page.screenshot({ path: `media/screenshots/${name}.png` });

  await page.setViewportSize({ width: 1180, height: 510 });
  await workbench.squiggle.waitFor();
  await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
  await workbench.openLightbulb("switch", /Preview rewrite/);
  await save("lightbulb");

  await workbench.choose(/Preview rewrite/);
  await workbench.diff.locator(".line-insert").first().waitFor();
  await save("preview");

  await page.setViewportSize({ width: 1180, height: 600 });
  await workbench.runCommand("View: Close All Editors");
  await workbench.openView();
  await widenSideBar(workbench, 70);
  await workbench.scan();
  await workbench.row(/two-key-table/).waitFor();
  await workbench.notification(/Scanning/).waitFor({ state: "detached" });
  await workbench.row(/format.*recommended/).click();
  await workbench.squiggle.waitFor();
  await save("chains");
}

const files = { "app/tsconfig.json": TSCONFIG, ...exampleFiles(), "app/status.ts": CLOSED };
withWorkbench(
  { files, openFile: "app/status.ts", settings: SETTINGS },
  "dark",
  takeScreenshots,
).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
