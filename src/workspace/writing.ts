import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { causeOf, InputError } from "./errors";
import { kindOf } from "./paths";

export const CHANGED_SINCE_READ = "it changed after it was read; run the command again";

/**
 * Replaces a file in one step, so that a reader or an interrupt finds it old or new. A link is
 * followed and kept, and so are the mode and the owner. With `expected`, a file that no longer
 * has those bytes is left alone.
 */
export function writeAtomically(
  fileName: string,
  content: Uint8Array,
  expected?: Uint8Array,
): void {
  try {
    const kind = kindOf(fileName);
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    if (kind === "other") fs.writeFileSync(fileName, content);
    else replace(kind ? fs.realpathSync(fileName) : fileName, content, expected);
  } catch (error) {
    throw new InputError(`cannot be written: ${causeOf(error)}`, fileName);
  }
}

function replace(target: string, content: Uint8Array, expected: Uint8Array | undefined): void {
  const original = fs.statSync(target, { throwIfNoEntry: false });
  // A rename needs no right to the file itself, and would get past its being read-only.
  if (original && (original.mode & 0o222) === 0) throw new InputError("it is read-only");
  if (original) fs.accessSync(target, fs.constants.W_OK);

  const name = `.dispatchify-${randomBytes(6).toString("hex")}.tmp`;
  const temporary = path.join(path.dirname(target), name);
  const descriptor = fs.openSync(temporary, "wx", original ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      if (original) copyPermissions(original, descriptor);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (expected && !fs.readFileSync(target).equals(expected)) {
      throw new InputError(CHANGED_SINCE_READ);
    }
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function copyPermissions(original: fs.Stats, descriptor: number): void {
  try {
    fs.fchownSync(descriptor, original.uid, original.gid);
  } catch {
    // Only root may give a file away. Anyone else becomes its owner, as with any editor.
  }
  fs.fchmodSync(descriptor, original.mode & 0o7777);
}
