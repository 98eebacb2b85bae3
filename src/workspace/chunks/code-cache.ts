import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire, wrap } from "node:module";
import os from "node:os";
import path from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { foldersAbove } from "../paths";
import { writeAtomically } from "../writing";

const DIGEST_BYTES = 20;
const KEPT_FILES = 4;
const CACHE_FILE = /^[0-9a-f]{40}\.v8$/;

const digest = (data: Buffer | string): Buffer => createHash("sha1").update(data).digest();

/**
 * Loads a CommonJS file with the bytecode that V8 made for it in an earlier run. The cache is
 * only a saving: whatever goes wrong with it, the file is compiled as usual.
 */
export function requireWithCodeCache(fileName: string, contentHash: string): unknown {
  const cacheFile = attempt(() => cacheFileFor(contentHash));
  const cachedData = cacheFile === undefined ? undefined : attempt(() => readCache(cacheFile));
  const bytes = fs.readFileSync(fileName);
  // Decoding megabytes as UTF-8 takes a tenth of a short run.
  const source = wrap(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"));
  const script = new Script(source, { filename: fileName, cachedData });
  if (cacheFile !== undefined && script.cachedDataRejected !== false) {
    // V8 compiles a function when it is first called, so the cache is fullest at the end.
    process.once("exit", () => attempt(() => writeCache(cacheFile, script.createCachedData())));
  }

  const module = { exports: {} };
  const run = script.runInThisContext() as (...moduleScope: unknown[]) => void;
  run(module.exports, createRequire(fileName), module, fileName, path.dirname(fileName));
  return module.exports;
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "win32" && LOCALAPPDATA) return LOCALAPPDATA;
  return path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** `sudo` may keep a user's HOME, and a folder that root made there would lock that user out. */
function isInOthersFolder(folder: string): boolean {
  if (process.getuid?.() !== 0) return false;
  const existing = [folder, ...foldersAbove(folder)].find((each) => fs.existsSync(each));
  return existing !== undefined && fs.statSync(existing).uid !== 0;
}

function cacheFileFor(contentHash: string): string | undefined {
  if (process.env.DISPATCHIFY_NO_CACHE) return undefined;
  const folder = path.join(userCacheFolder(), "dispatchify");
  if (isInOthersFolder(folder)) return undefined;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  // The cache is code, so a folder that another user can write to is not trusted.
  const { uid, mode } = fs.statSync(folder);
  if (process.getuid && (uid !== process.getuid() || (mode & 0o022) !== 0)) return undefined;
  const key = [contentHash, cachedDataVersionTag(), process.version, process.arch].join();
  return path.join(folder, `${digest(key).toString("hex")}.v8`);
}

/** V8 does not notice a damaged cache and may crash on it, so each ends with its checksum. */
function readCache(cacheFile: string): Buffer | undefined {
  const content = fs.readFileSync(cacheFile);
  const data = content.subarray(0, -DIGEST_BYTES);
  return digest(data).equals(content.subarray(-DIGEST_BYTES)) ? data : undefined;
}

function writeCache(cacheFile: string, data: Buffer): void {
  writeAtomically(cacheFile, Buffer.concat([data, digest(data)]));
  const folder = path.dirname(cacheFile);
  const newestFirst = fs
    .readdirSync(folder)
    .filter((name) => CACHE_FILE.test(name))
    .map((name) => path.join(folder, name))
    .sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
  for (const stale of newestFirst.slice(KEPT_FILES)) fs.rmSync(stale);
}
