// Takes the pictures and the animation of the README and the extension's page, in real VS Code.
import fs from "node:fs";
import path from "node:path";
import type { Files } from "../test/editor/support/files";
import { CLOSED, REFUSED, TSCONFIG } from "../test/editor/support/samples";
import { withWorkbench } from "../test/editor/workbench/journey";
import type { Workbench } from "../test/editor/workbench/workbench";
import { Recording } from "./pictures/recording";
import { clearTooltips, openMenuBesideCode, ROOM_FOR_MENU } from "./pictures/staging";

const FOLDER = "media/screenshots";
const SETTINGS = {
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.renderWhitespace": "none",
  "editor.cursorBlinking": "solid",
  "editor.matchBrackets": "never",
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

async function recordRewrite(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  const recording = new Recording(page);
  const save = (name: string, image: Buffer): void =>
    fs.writeFileSync(`${FOLDER}/${name}.png`, image);

  await page.setViewportSize({ width: 1180, height: 480 });
  await workbench.squiggle.waitFor();
  await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
  await workbench.sideBar.waitFor({ state: "hidden" });
  await clearTooltips(workbench);
  await recording.hold(1500);

  await openMenuBesideCode(workbench, "switch");
  await recording.hold(1200);
  await page.keyboard.press("ArrowDown");
  await recording.hold(1000);

  await page.keyboard.press("Enter");
  await workbench.diff.locator(".line-insert").first().waitFor();
  save("preview", await recording.hold(2500));
  await workbench.titleButton("Apply Rewrite").hover();
  await recording.hold(800);

  await workbench.titleButton("Apply Rewrite").click();
  await workbench.renameBox.waitFor();
  await workbench.squiggle.waitFor({ state: "detached" });
  await clearTooltips(workbench);
  await recording.hold(1200);
  for (const letter of "LABELS") {
    await page.keyboard.type(letter);
    await recording.hold(150);
  }
  await page.keyboard.press("Enter");
  await workbench.line(/return\sLABELS\[/).waitFor();
  await recording.hold(3000);
  await recording.save(`${FOLDER}/rewrite.gif`);
  await workbench.runCommand("View: Revert and Close Editor");
}

async function photographWorkspace(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await page.setViewportSize({ width: 1280, height: 640 });
  await workbench.openView();
  await workbench.scan();
  await workbench.row(/two-key-table/).waitFor();
  await workbench.notification(/Scanning/).waitFor({ state: "detached" });
  await workbench.row(/opcode/).click();
  await workbench.squiggle.waitFor();
  await clearTooltips(workbench);
  await page.screenshot({ path: `${FOLDER}/chains.png` });

  await workbench.pressViewButton("Rewrite Chains in Workspace");
  await workbench.multiDiff.locator(".line-insert").first().waitFor();
  await workbench.notification(/Rewriting/).waitFor({ state: "detached" });
  await clearTooltips(workbench);
  await page.screenshot({ path: `${FOLDER}/review.png` });
}

const files = {
  "app/tsconfig.json": TSCONFIG,
  ...exampleFiles(),
  "app/steps.ts": REFUSED,
  "app/status.ts": CLOSED.replace("(status) {", `$&${ROOM_FOR_MENU}`),
};
withWorkbench(
  { files, openFile: "app/status.ts", settings: SETTINGS },
  "dark",
  async (workbench) => {
    await recordRewrite(workbench);
    await photographWorkspace(workbench);
  },
).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
