// The entry of dist/eslint-worker.js: the only part of the plugin that holds the engine.
import { parentPort } from "node:worker_threads";
import { recentlyUsed } from "../../workspace/memo";
import type { LintRequest } from "../protocol";
import { analyse } from "./analysis";
import { LintedProjects } from "./projects";

/** An editor may lint for several folders in one process. */
const WARM_FOLDERS = 2;

const projectsByCwd = new Map<string, LintedProjects>();

parentPort?.on("message", (request: LintRequest) => {
  const { cwd } = request;
  const projects = recentlyUsed(projectsByCwd, WARM_FOLDERS, cwd, () => new LintedProjects(cwd));
  parentPort?.postMessage(analyse(projects, request));
});
