// A fixture's output compiles with each version of TypeScript that compiles its input.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { COMPILERS } from "./support/compilers";
import { readFixture } from "./support/fixture";
import { STRICT, type Files } from "./support/memory-project";

const PACKAGE = join(__dirname, "../..");
const FIXTURES = join(PACKAGE, "test/fixtures");

/** The files that an `.expected` file shows after its findings. */
function changedFiles(expected: string, names: string[]): Files {
  const texts = expected.slice(expected.indexOf("\n\n") + 1);
  if (!expected.includes("\n\n")) return {};
  if (names.length === 1) return { [names[0]]: texts.slice(1) };
  const parts = texts.split(new RegExp(`\n// (${names.join("|")})\n`)).slice(1);
  return Object.fromEntries(parts.flatMap((name, at) => (at % 2 ? [] : [[name, parts[at + 1]]])));
}

const fixtures = fs.readdirSync(FIXTURES).flatMap((group) =>
  fs
    .readdirSync(join(FIXTURES, group))
    .filter((name) => !name.endsWith(".expected"))
    .flatMap((name) => {
      const path = join(FIXTURES, group, name);
      const { files, names, mode } = readFixture(path);
      const changed = changedFiles(fs.readFileSync(`${path}.expected`, "utf8"), names);
      if (Object.keys(changed).length === 0) return [];
      const options = JSON.stringify(mode.compilerOptions ?? {});
      return { id: `${group}/${name}`, options, input: files, output: { ...files, ...changed } };
    }),
);
const optionSets = [...new Set(fixtures.map(({ options }) => options))];

let root: string;

function write(path: string, text: string) {
  fs.mkdirSync(dirname(join(root, path)), { recursive: true });
  fs.writeFileSync(join(root, path), text);
}

beforeAll(() => {
  root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "dispatchify-compilers-")));
  for (const fixture of fixtures) {
    for (const side of ["input", "output"] as const) {
      for (const [name, text] of Object.entries(fixture[side]))
        write(`${side}/${fixture.id}/${name}`, text);
    }
  }
});

afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

/** The errors of each fixture with these options. Without a result, the compiler lacks an option. */
function compile(version: string, side: string, options: string, ids: string[]) {
  const compilerOptions = {
    ...STRICT,
    ...JSON.parse(options),
    ignoreDeprecations: version === "6" ? "6.0" : undefined,
    rootDir: root,
    outDir: join(root, "emitted"),
  };
  const include = ids.map((id) => `${side}/${id}/*`);
  write("tsconfig.json", JSON.stringify({ compilerOptions, include }));
  const errors = COMPILERS[version](join(root, "tsconfig.json"));
  if (errors.some(({ file }) => !file)) return undefined;
  return errors.map(({ file = "", message }) => ({
    id: dirname(file).slice(side.length + 1),
    message,
  }));
}

test.each(Object.keys(COMPILERS))("TypeScript %s", (version) => {
  let compiled = 0;
  const faults = optionSets.flatMap((options) => {
    let ids = fixtures.filter((each) => each.options === options).map(({ id }) => id);
    // A syntax error hides the errors of types, so what fails as an input goes, and the rest run again.
    while (ids.length > 0) {
      const errors = compile(version, "output", options, ids);
      if (!errors) break;
      const suspects = [...new Set(errors.map(({ id }) => id))];
      const known = suspects[0] ? (compile(version, "input", options, suspects) ?? []) : [];
      if (known.length === 0) {
        compiled += ids.length;
        return errors;
      }
      ids = ids.filter((id) => !known.some((error) => error.id === id));
    }
    return [];
  });
  expect(faults).toEqual([]);
  expect(compiled / fixtures.length, "the share that it can compile").toBeGreaterThan(0.9);
});

test("`tsc` is the project's own, which `npm ci` restores", () => {
  const link = join(PACKAGE, "node_modules/.bin/tsc");
  const target =
    process.platform === "win32" ? fs.readFileSync(link, "utf8") : fs.readlinkSync(link);
  expect(target).toContain("/typescript/bin/tsc");
});
