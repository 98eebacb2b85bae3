import { isAscii } from "node:buffer";
import fs from "node:fs";
import { createRequire, wrap } from "node:module";
import path from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { CacheFile, defaultCacheFolder } from "../cache/folder";

const BYTECODE = { extension: "v8", kept: 4 };

/**
 * Loads a CommonJS file with the bytecode that V8 made for it in an earlier run. The cache is
 * only a saving: whatever goes wrong with it, the file is compiled as usual.
 */
export function requireWithCodeCache(fileName: string, contentHash: string): unknown {
  const folder = defaultCacheFolder();
  const key = [contentHash, cachedDataVersionTag(), process.version, process.arch].join();
  const cacheFile = folder === undefined ? undefined : new CacheFile(folder, key, BYTECODE);
  // V8 does not notice a damaged cache and may crash on it, so the file's checksum matters.
  const cachedData = cacheFile?.read();
  const bytes = fs.readFileSync(fileName);
  // Decoding megabytes as UTF-8 takes a tenth of a short run.
  const source = wrap(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"));
  const script = new Script(source, { filename: fileName, cachedData });
  if (cacheFile !== undefined && script.cachedDataRejected !== false) {
    // V8 compiles a function when it is first called, so the cache is fullest at the end.
    process.once("exit", () => cacheFile.write(script.createCachedData()));
  }

  const module = { exports: {} };
  const run = script.runInThisContext() as (...moduleScope: unknown[]) => void;
  run(module.exports, createRequire(fileName), module, fileName, path.dirname(fileName));
  return module.exports;
}
