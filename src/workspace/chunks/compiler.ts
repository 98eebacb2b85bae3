// In the bundles, this module stands in for "ts-morph" and "@ts-morph/common".
import { readFileSync } from "node:fs";
import path from "node:path";
import type * as common from "@ts-morph/common";
import { requireWithCodeCache } from "./code-cache";

/** A hash of dist/compiler.js, which the build supplies. */
declare const COMPILER_HASH: string;

const compiler = requireWithCodeCache(path.join(__dirname, "compiler.js"), COMPILER_HASH);

// The copy turns getters into plain properties, which walks over every node read all the time.
export const ts = { ...(compiler as typeof common.ts) };

export function getLibFiles(): ReturnType<typeof common.getLibFiles> {
  const json = readFileSync(path.join(__dirname, "libraries.json"), "utf8");
  return JSON.parse(json) as ReturnType<typeof common.getLibFiles>;
}
