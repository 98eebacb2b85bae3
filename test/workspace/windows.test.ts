// The path logic under Windows' rules. Nothing here has run on Windows itself.
import { expect, test, vi } from "vitest";
import { spellingOnDisk } from "../../src/cli/git/repository";
import { globMatcher } from "../../src/workspace/config/globs";
import { splitGlob } from "../../src/workspace/glob-syntax";
import { absolutePath, foldersAbove, isWithin } from "../../src/workspace/paths";

vi.mock("node:path", async (original) => ({ default: (await original()).win32 }));

test("a file has one name, whether a shell or git gave its drive", () => {
  const fromShell = absolutePath("c:\\repo", "src\\a.ts");
  expect(spellingOnDisk(fromShell)).toBe(absolutePath("C:/repo", "src/a.ts"));
  expect(isWithin(absolutePath("C:\\repo"), fromShell)).toBe(true);
  expect([...foldersAbove(fromShell)]).toEqual(["C:/repo/src", "C:/repo", "C:/"]);
});

test.each([
  ["src\\**\\*.ts", "C:/repo/src", "**/*.ts"],
  ["d:\\app\\(admin)\\*.ts", "D:/app/(admin)", "*.ts"],
  ["\\\\server\\share\\src\\*.ts", "//server/share/src", "*.ts"],
  ["*.ts", "C:/repo", "*.ts"],
])("the glob %s starts in %s", (glob, folder, expected) => {
  const { base, pattern } = splitGlob(glob);
  expect([absolutePath("c:\\repo", base), pattern]).toEqual([folder, expected]);
});

test("a configuration's glob matches with either separator", () => {
  const matches = globMatcher(["src\\gen", "lib/old"], "C:/repo");
  const names = ["src/gen/a.ts", "lib/old/a.ts", "src/a.ts"];
  expect(names.map((name) => matches(absolutePath("c:\\repo", name)))).toEqual([true, true, false]);
});
