import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ts } from "../../src/syntax/compiler";

const SOURCE = join(__dirname, "../../src");
const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.replaceAll("\\", "/"));

function importsOf(file: string) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(SOURCE, file), "utf8"));
  return importedFiles.flatMap(({ fileName }) => {
    const path = posix.join(posix.dirname(file), fileName);
    const isOwn = (each: string) => each === `${path}.ts` || each === `${path}/index.ts`;
    return fileName.startsWith(".") ? files.filter(isOwn) : [];
  });
}

test("no source file imports itself through others, not even for types", () => {
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) {
      importsOf(file).forEach((imported) => visit(imported, [...path, file]));
      done.add(file);
    }
  };
  files.forEach((file) => visit(file, []));
  expect(done.size).toBe(files.length);
  expect(cycles).toEqual([]);
});
