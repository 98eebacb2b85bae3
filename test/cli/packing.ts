import fs from "node:fs";
import path from "node:path";
import { bareFolder, exec, ROOT } from "./support";

/** Packing builds, so it is done in a copy: other tests are running the checkout's own build. */
export function copyOfSources() {
  const copy = bareFolder();
  const names = exec("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], ROOT);
  for (const name of names
    .split("\0")
    .filter((name) => name && fs.existsSync(path.join(ROOT, name)))) {
    fs.cpSync(path.join(ROOT, name), copy.at(name));
  }
  return copy;
}

export function packedTarball() {
  const sources = copyOfSources();
  fs.symlinkSync(path.join(ROOT, "node_modules"), sources.at("node_modules"));
  return sources.at(exec("npm", ["pack", "--silent"], sources.root).trim().split("\n").at(-1));
}

export function npmInstall(specifier, folder) {
  const flags = ["--save-dev", "--prefer-offline", "--no-audit", "--no-fund"];
  exec("npm", ["install", ...flags, specifier], folder);
}
