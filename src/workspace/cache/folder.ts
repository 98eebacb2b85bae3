// Where we keep what saves time. Whatever goes wrong here, the work is done as if there were no cache.
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt, digestOf } from "../disk-questions";
import { foldersAbove } from "../paths";
import { writeAtomically } from "../writing";

const CHECKSUM_BYTES = 20;

const checksumOf = (data: Buffer): Buffer => createHash("sha1").update(data).digest();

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

/** Our folder in the user's cache, unless it is turned off or cannot be trusted. */
export function defaultCacheFolder(): string | undefined {
  if (process.env.DISPATCHIFY_NO_CACHE) return undefined;
  return attempt(() => {
    const folder = path.join(userCacheFolder(), "dispatchify");
    if (isInOthersFolder(folder)) return undefined;
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    // It holds code, so a folder that another user can write to is not trusted.
    const { uid, mode } = fs.statSync(folder);
    const isOwn = !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
    return isOwn ? folder : undefined;
  });
}

/** A file that is named by its key, and ends with a checksum so that damage is seen. */
export class CacheFile {
  private readonly fileName: string;

  /** Only the `kept` newest files with this `extension` stay in the folder. */
  constructor(
    private readonly folder: string,
    key: string,
    private readonly kind: { extension: string; kept: number },
  ) {
    this.fileName = path.join(folder, `${digestOf(key)}.${kind.extension}`);
  }

  read(): Buffer | undefined {
    const content = attempt(() => fs.readFileSync(this.fileName));
    const data = content?.subarray(0, -CHECKSUM_BYTES);
    return data && content?.subarray(-CHECKSUM_BYTES).equals(checksumOf(data)) ? data : undefined;
  }

  write(data: Buffer): void {
    attempt(() => {
      writeAtomically(this.fileName, Buffer.concat([data, checksumOf(data)]));
      this.removeOldest();
    });
  }

  private removeOldest(): void {
    const isOfKind = new RegExp(`^[0-9a-f]{40}\\.${this.kind.extension}$`);
    const newestFirst = fs
      .readdirSync(this.folder)
      .filter((name) => isOfKind.test(name))
      .map((name) => path.join(this.folder, name))
      .map((fileName) => ({ fileName, written: fs.statSync(fileName).mtimeMs }))
      .sort((a, b) => b.written - a.written);
    for (const { fileName } of newestFirst.slice(this.kind.kept)) fs.rmSync(fileName);
  }
}
