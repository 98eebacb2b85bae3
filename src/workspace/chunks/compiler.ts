// In the bundles, this module stands in for "ts-morph" and "@ts-morph/common".
import { readFileSync } from "node:fs";
import path from "node:path";
import type * as common from "@ts-morph/common";
import { requireWithCodeCache } from "./code-cache";
import { fastCopy } from "./fast-copy";

/** A hash of dist/compiler.js, which the build supplies. */
declare const COMPILER_HASH: string;

const compiler = requireWithCodeCache(path.join(__dirname, "compiler.js"), COMPILER_HASH);

// Walks over every node read its members all the time.
export const ts = fastCopy(compiler as typeof common.ts);

export function getLibFiles(): ReturnType<typeof common.getLibFiles> {
  const json = readFileSync(path.join(__dirname, "libraries.json"), "utf8");
  return JSON.parse(json) as ReturnType<typeof common.getLibFiles>;
}
