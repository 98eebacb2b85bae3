// What a user has tried to keep out of our reach stays out of it.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { chain, project } from "./support";

const above = (comment) => chain().replace("  switch", `  ${comment}\n  switch`);
const beside = (comment) => chain().replace("(key) {", `(key) { ${comment}`);
const numbered = (texts) => Object.fromEntries(texts.map((text, at) => [`f${at + 10}.ts`, text]));

describe("a suppression comment", () => {
  test("is understood in the forms of other linters", () => {
    const { check } = project(
      numbered([
        beside("// dispatchify-disable-line"),
        beside("// dispatchify-disable-line").replace("(key)", "(\n    key\n  )"),
        above("// dispatchify-disable"),
        `/* dispatchify-disable prefer-lookup-table */\n${chain()}`,
        above("// dispatchify-disable-next-line prefer-lookup-table: mirrors the spec"),
        above("// dispatchify-disable-next-line dispatchify/prefer-lookup-table"),
        above("/**\n   * dispatchify-disable-next-line\n   */"),
        above("// dispatchify-disable-next-line\n  // eslint-disable-next-line default-case"),
      ]),
    );
    expect(check("--report-unused-disables")).toMatchObject({ findings: [], stderr: "" });
  });

  test("that is miswritten protects its chain, and is named", () => {
    const cases = [
      [
        "// dispatchify-disable-next-line prefer-lookup-tabel",
        'Did you mean "prefer-lookup-table"?',
      ],
      ["// dispatchify-disable-next-line mirrors the spec", "put -- before it"],
      ["// dispatchify-disable-next-line prefer-lookup-table as in the spec", '"as" is not a rule'],
      ["// dispatchify-disable-next-line no duplicate-key here", '"no" is not a rule'],
      ["// dispatchify-disable-line", "No code is on this line"],
      ["// dispatchify-disable-nextline", "is not a directive"],
      ["// dispatchify-disable next line", "is not a directive"],
      ["// dispatchify-diasble-next-line", "is not a directive"],
      ["// @dispatchify-ignore", "Write dispatchify-disable-next-line."],
      ["/* Dispatchify: disable */", "is not a directive"],
      ["// dispatchify-ignore-file", "Write dispatchify-disable-file."],
    ];
    const files = numbered(cases.map(([comment]) => above(comment)));
    const { check, run, read } = project(files);
    const { status, stderr } = check();
    expect(status).toBe(0);
    expect(stderr.trimEnd().split("\n")).toEqual(
      cases.map(([, message]) => expect.stringContaining(message)),
    );
    expect(stderr).toMatch(/^note: f10\.ts:2: /);
    expect(run("fix --all").stderr).toBe(stderr);
    expect(Object.keys(files).map(read)).toEqual(Object.values(files));
  });

  test("reaches no further than it says, and prose is none", () => {
    const files = numbered([
      `// dispatchify-disable\n${chain("first")}// dispatchify-enable\n${chain("second")}`,
      above("// dispatchify-disable-next-line duplicate-key"),
      above("// Dispatchify disables nothing here: see dispatchify-disable-next-line"),
      above("// dispatchify-baseline.json lists this"),
    ]);
    expect(project(files).check()).toMatchObject({
      places: ["f10.ts:18", "f11.ts:3", "f12.ts:3", "f13.ts:3"],
      stderr: "",
    });
  });
});

test("parentheses in a glob are text", () => {
  const { check, write } = project({
    "app/(admin)/page.ts": chain(),
    "app/admin/page.ts": chain(),
  });
  expect(check(["app/(admin)/**/*.ts"]).files).toEqual(["app/(admin)/page.ts"]);
  expect(check(["**/(admin)/*.ts"]).files).toEqual(["app/(admin)/page.ts"]);
  write({ "dispatchify.json": { exclude: ["app/(admin)"] } });
  expect(check().files).toEqual(["app/admin/page.ts"]);
});

describe("what git ignores is left", () => {
  const FILES = { "a.ts": chain(), "mine/a.ts": chain() };
  const home = ({ at }) => ({
    env: { HOME: at("home"), XDG_CONFIG_HOME: "", DISPATCHIFY_NO_CACHE: "1" },
  });

  test.each([
    { ".git/info/exclude": "mine\n" },
    { "home/.config/git/ignore": "/mine\n" },
    { "home/.gitconfig": "[core]\nexcludesFile = ~/ignored\n", "home/ignored": "mine/\n" },
  ])("by %j, unless .gitignore takes it back", (files) => {
    const folder = project(FILES);
    folder.git("init");
    folder.write(files);
    expect(folder.check([], home(folder)).files).toEqual(["a.ts"]);
    folder.write({ ".gitignore": "!mine\n" });
    expect(folder.check([], home(folder)).files).toEqual(Object.keys(FILES));
  });

  test("in a linked worktree", () => {
    const { git, write, check } = project(FILES);
    git("init");
    git("add", "--all");
    git("commit", "--message=Start");
    git("worktree", "add", "linked");
    write({ ".git/info/exclude": "scratch\n", "linked/scratch/a.ts": chain() });
    expect(check([], { cwd: "linked" }).files).toEqual(Object.keys(FILES));
  });
});

test("--since follows a move that is not staged, and changes nothing in the repository", () => {
  const two = chain("first") + chain("second");
  const { git, write, check, at, bytes } = project({
    "a.ts": two,
    "dispatchify.json": { rules: { "repeated-dispatch": "off" } },
  });
  git("init", "--initial-branch=main");
  git("add", "--all");
  git("commit", "--message=Start");
  fs.rmSync(at("a.ts"));
  write({ "[moved]/b.ts": two.replace("second 2", "changed") });
  const state = () => [bytes(".git/index"), git("count-objects")];
  const before = state();
  expect(check("--since main").places).toEqual(["[moved]/b.ts:16"]);
  expect(state()).toEqual(before);
});

test.runIf(process.getuid?.() === 0)("root makes no cache folder in another user's home", () => {
  const { run, at } = project({ "a.ts": chain(), "home/.profile": "" });
  fs.chownSync(at("home"), 1234, 1234);
  expect(run("check", { env: { HOME: at("home"), XDG_CACHE_HOME: "" } }).status).toBe(1);
  expect(fs.readdirSync(at("home"))).toEqual([".profile"]);
});
