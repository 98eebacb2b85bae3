import fs from "node:fs";
import { expect, test } from "vitest";
import { chain, copyOfBuild, project } from "./support";

const THREE = { "a.ts": chain(), "b.ts": chain(), "c.ts": chain() };
const NOBODY = 65534;

const stateOf = (text) =>
  text === chain() ? "old" : /new Map[^]*\}\n$/.test(text) ? "new" : "damaged";
const statesIn = ({ read }) => Object.keys(THREE).map((name) => stateOf(read(name)));
const leftoversIn = ({ root }) => fs.readdirSync(root).filter((name) => name.endsWith(".tmp"));

/** Code that runs `action` when the second file's new content is on disk and not yet in place. */
const duringSecondWrite = (action) => `
  const fs = require("fs"), { fsyncSync } = fs;
  let writes = 0;
  fs.fsyncSync = (descriptor) => { if (++writes === 2) { ${action} } fsyncSync(descriptor); };`;

test("a file keeps its mode, and a link stays a link", () => {
  const { run, at, read } = project({ "real/a.ts": chain(), "src/tool.ts": chain() });
  fs.chmodSync(at("src/tool.ts"), 0o751);
  fs.symlinkSync("../real/a.ts", at("src/link.ts"));
  expect(run("fix src").stdout).toContain("Made 2 rewrites");
  expect(fs.statSync(at("src/tool.ts")).mode & 0o777).toBe(0o751);
  expect(fs.readlinkSync(at("src/link.ts"))).toBe("../real/a.ts");
  expect(stateOf(read("real/a.ts"))).toBe("new");
});

test.each([
  ["while it is being written", "b.ts"],
  ["after it was analysed", "c.ts"],
])("a file that changes %s is not overwritten", (_, name) => {
  const folder = project(THREE);
  const preload = duringSecondWrite(`fs.appendFileSync("${name}", "// Mine.\\n");`);
  const { status, stderr, stdout } = folder.run("fix", { preload });
  expect(status).toBe(2);
  expect(stderr).toContain(`${name}: cannot be written: it changed after it was read`);
  expect(stdout).toContain("Made 2 rewrites");
  expect(folder.read(name)).toBe(`${chain()}// Mine.\n`);
  expect(leftoversIn(folder)).toEqual([]);
});

test("an interrupt lets the write in progress finish, and starts no other", () => {
  const folder = project(THREE);
  const preload = duringSecondWrite('process.kill(process.pid, "SIGINT");');
  expect(folder.run("fix", { preload }).status).toBe(130);
  expect(statesIn(folder)).toEqual(["new", "new", "old"]);
  expect(leftoversIn(folder)).toEqual([]);
});

test("a kill in the middle of a write leaves the file old", () => {
  const folder = project(THREE);
  const preload = duringSecondWrite('process.kill(process.pid, "SIGKILL");');
  expect(folder.run("fix", { preload }).signal).toBe("SIGKILL");
  expect(statesIn(folder)).toEqual(["new", "old", "old"]);
});

test("a write that fails leaves the file old, and the others are fixed", () => {
  const folder = project(THREE);
  const preload = duringSecondWrite(
    'throw Object.assign(new Error(), { errno: -require("os").constants.errno.ENOSPC });',
  );
  expect(folder.run("fix", { preload })).toMatchObject({
    status: 2,
    stderr: "error: b.ts: cannot be written: no space left on device (ENOSPC)\n",
  });
  expect(statesIn(folder)).toEqual(["new", "old", "new"]);
  expect(leftoversIn(folder)).toEqual([]);
});

test("files that cannot be read, parsed or written are named, and the others are fixed", () => {
  const folder = project({ ...THREE, "broken.ts": `${chain()}(`, "closed/a.ts": chain() });
  // Root may read anything, so the command then runs as a user who may not.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  fs.chmodSync(folder.root, 0o777);
  const modes = { "a.ts": 0o000, "b.ts": 0o444, "c.ts": 0o666, closed: 0o000 };
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(folder.at(name), mode);

  const { status, stderr } = folder.run("fix", { cli: copyOfBuild().at("cli.js"), ...user });
  for (const name of Object.keys(modes)) fs.chmodSync(folder.at(name), 0o700);
  expect(status).toBe(2);
  expect(stderr.trimEnd().split("\n")).toEqual([
    "error: a.ts: cannot be read: permission denied (EACCES)",
    "error: b.ts: cannot be written: it is read-only",
    expect.stringMatching(/^error: broken\.ts: .*syntax/i),
    "error: closed: cannot be listed: permission denied (EACCES)",
  ]);
  expect(statesIn(folder)).toEqual(["old", "old", "new"]);
});
