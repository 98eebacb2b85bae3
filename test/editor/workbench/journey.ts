import path from "node:path";
import { VSIX_PATH } from "../../../scripts/packaging/manifest";
import { withCodeServer } from "../harness/code-server";
import type { Files } from "../support/files";
import { THEMES, Workbench } from "./workbench";

/** One user's path through the real workbench, which has the folder `app` of `files` open. */
export interface Journey {
  files: Files;
  openFile: string;
  settings?: Record<string, unknown>;
  /** `folder` is where `files` were written. */
  steps: Record<string, (workbench: Workbench, folder: string) => Promise<void>>;
}

export function withWorkbench(
  { files, openFile, ...journey }: Omit<Journey, "steps">,
  theme: keyof typeof THEMES,
  use: (workbench: Workbench, folder: string) => Promise<void>,
): Promise<void> {
  const settings = {
    "workbench.colorTheme": THEMES[theme],
    "diffEditor.useInlineViewWhenSpaceIsLimited": false,
    ...journey.settings,
  };
  return withCodeServer({ vsix: VSIX_PATH, files, open: "app", settings }, async (session) => {
    await session.load({ openFile: path.join(session.files, openFile) });
    await use(new Workbench(session.page), session.files);
  });
}

/** Each step leaves a screenshot in shots/. It builds on the one before, so a failure ends the run. */
export function runJourney(
  label: string,
  journey: Journey,
  theme: keyof typeof THEMES,
  report: (line: string) => void,
): Promise<void> {
  return withWorkbench(journey, theme, async (workbench, folder) => {
    for (const [index, [name, step]] of Object.entries(journey.steps).entries()) {
      try {
        await step(workbench, folder);
        report(`pass ${name} (${label})`);
      } catch (error) {
        return report(`FAIL ${name} (${label})\n${String(error)}`);
      } finally {
        await workbench.page.screenshot({ path: `shots/${label}-${index + 1}.png` });
      }
    }
  });
}
