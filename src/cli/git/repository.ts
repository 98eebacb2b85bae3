import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { causeOf, InputError } from "../../workspace/errors";
import { absolutePath } from "../../workspace/paths";

export interface GitOptions {
  /** What to say if git refuses. */
  failure?: string;
  env?: Record<string, string>;
  input?: string;
}

/** The git repository of the working directory, asked on behalf of a flag. */
export class Repository {
  private readonly root: string = ".";

  constructor(private readonly flag: string) {
    const top = this.line(["rev-parse", "--show-toplevel"], { failure: "needs a git repository" });
    this.root = spellingOnDisk(absolutePath(top));
  }

  /** A path that git printed, in the form that `spellingOnDisk` gives. */
  fileNameOf(path: string): string {
    return absolutePath(this.root, path);
  }

  run(args: string[], { failure = "could not ask git", env, input }: GitOptions = {}): Buffer {
    const { error, status, stdout, stderr } = spawnSync("git", args, {
      cwd: this.root,
      env: { ...process.env, ...env },
      input,
      maxBuffer: Infinity,
    });
    if (error) throw new InputError(`${this.flag} cannot run git: ${causeOf(error)}`);
    if (status === 0) return stdout;
    const [complaint] = stderr.toString().split("\n");
    throw new InputError(`${this.flag} ${failure}${complaint ? ` (${complaint})` : ""}`);
  }

  line(args: string[], options?: GitOptions): string {
    return this.run(args, options).toString().replace(/\n$/, "");
  }

  /** The output of a command that was given `-z`. */
  list(args: string[], options?: GitOptions): string[] {
    return this.run(args, options).toString().split("\0").slice(0, -1);
  }
}

/** Without links, and in the disk's own case, which on Windows and macOS a shell's need not be. */
export function spellingOnDisk(fileName: string): string {
  try {
    return absolutePath(realpathSync.native(fileName));
  } catch {
    return fileName;
  }
}
