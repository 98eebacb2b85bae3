import fs from "node:fs";
import path from "node:path";

/** Texts by relative path. */
export type Files = Record<string, string>;

export function writeFiles(root: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}
