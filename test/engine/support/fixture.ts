import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { analyzeFile } from "../../../src/engine";
import { applyEdits } from "../../../src/engine/edits";
import { DEFAULT_OPTIONS } from "../../../src/engine/options";
import { memoryProject, ROOT, type Files } from "./memory-project";
import { errorsOf, fix, probe, type Mode } from "./run";

const OPTIONS = /^\/\/ fixture: (.*)$/m;

/** A file, or a folder whose `main` file is loaded first. A `// fixture:` line holds its options. */
export function readFixture(path: string) {
  const isFolder = statSync(path).isDirectory();
  const names = isFolder ? readdirSync(path) : [path.split(/[\\/]/).at(-1) ?? ""];
  const files: Files = Object.fromEntries(
    names.map((name) => [name, readFileSync(isFolder ? join(path, name) : path, "utf8")]),
  );
  const entry = names.find((name) => !isFolder || name.startsWith("main.")) ?? "";
  const mode: Mode & { compilerOptions?: object } = JSON.parse(
    OPTIONS.exec(files[entry] ?? "")?.[1] ?? "{}",
  );
  return { files, names, entry, mode };
}

const countEscapes = (files: Files) =>
  Object.values(files)
    .join()
    .match(/@ts-|eslint-disable|[\w)\]]!(?!=)/g)?.length ?? 0;

/** An `any` that the author wrote may be repeated. */
const hasAny = (files: Files) => /\bany\b/.test(Object.values(files).join());

/** Fixes a fixture and holds the result to the promise. It gives the findings and the changed files. */
export async function rewriteFixture({
  files,
  names,
  entry,
  mode,
}: ReturnType<typeof readFixture>) {
  const before = memoryProject(files, mode.compilerOptions);
  expect(errorsOf(before, names), "the input compiles").toEqual([]);
  const findings = names.flatMap((name) =>
    analyzeFile(before, ROOT + name, { ...DEFAULT_OPTIONS, ...mode.options }).findings.map(
      ({ line, rule, standing, reason, message }) =>
        `// ${name}:${line} ${rule}, ${standing}. ${reason ?? message}`,
    ),
  );
  const recommended = (onlyRecommended) =>
    names
      .flatMap(
        (name) =>
          analyzeFile(before, ROOT + name, { ...DEFAULT_OPTIONS, ...mode.options }, onlyRecommended)
            .findings,
      )
      .filter(({ standing }) => standing === "recommended");
  expect(recommended(true), "asking for less loses no recommendation").toEqual(recommended(false));
  const fixed = fix(before, names, mode);
  const failures = fixed.results.flatMap(({ failed }) =>
    failed.map(({ reason }) => `// Not fixed. ${reason}`),
  );
  const after = memoryProject(fixed.files, mode.compilerOptions);
  expect(errorsOf(after, names), "the output compiles").toEqual([]);
  expect(await probe(after, entry), "it behaves the same").toBe(await probe(before, entry));
  expect(fix(after, names, mode).files, "a second pass changes nothing").toEqual(fixed.files);
  expect(countEscapes(fixed.files), "no escape hatch is added").toBeLessThanOrEqual(
    countEscapes(files),
  );
  expect(hasAny(fixed.files) && !hasAny(files), "no any is brought in").toBe(false);
  const plain = memoryProject(
    fix(before, names, { ...mode, all: false }).files,
    mode.compilerOptions,
  );
  const left = names
    .flatMap(
      (name) => analyzeFile(plain, ROOT + name, { ...DEFAULT_OPTIONS, ...mode.options }).findings,
    )
    .filter(({ standing, rule }) => standing === "recommended" && rule !== "duplicate-key");
  expect(left, "after plain fix, plain check is silent").toEqual([]);
  for (const { fileName, edits, text } of fixed.results) {
    expect(applyEdits(before.sourceFile(fileName).text, edits), "the edits give the text").toBe(
      text,
    );
  }
  const changed = names.filter((name) => fixed.files[name] !== files[name]);
  const texts = changed.map(
    (name) => `\n${names.length > 1 ? `// ${name}\n` : ""}${fixed.files[name]}`,
  );
  return { report: `${[...findings, ...failures].join("\n")}\n${texts.join("")}`, changed };
}
