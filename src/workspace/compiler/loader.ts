// In the bundles, this module stands in for "ts-morph" and "@ts-morph/common".
import path from "node:path";
import type * as Chunk from "./chunk";
import { requireWithCodeCache } from "./code-cache";

/** A hash of dist/compiler.js, which the build supplies. */
declare const COMPILER_HASH: string;

const chunk = requireWithCodeCache(
  path.join(__dirname, "compiler.js"),
  COMPILER_HASH,
) as typeof Chunk;

// The copy turns getters into plain properties, which walks over every node read all the time.
export const ts = { ...chunk.ts };
export const getLibFiles = chunk.getLibFiles;
