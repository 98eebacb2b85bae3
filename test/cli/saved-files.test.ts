import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { chain, project } from "./support";

const SOURCE = `// Café, naïve.\n\n${chain().replace("label 1", "déjà vu")}// The end.\n`;

const inEncoding =
  (name, addBOM = false) =>
  (text) =>
    iconv.encode(text, name, { addBOM });
const withText = (change) => (text) => Buffer.from(change(text));
const ENCODINGS = {
  "utf-8 with a BOM": inEncoding("utf-8", true),
  "utf-16le": inEncoding("utf-16le", true),
  "utf-16be": inEncoding("utf-16be", true),
  "utf-16le without a BOM": inEncoding("utf-16le"),
  "utf-32le": inEncoding("utf-32le", true),
  "windows-1252": inEncoding("windows-1252"),
  CRLF: withText((text) => text.replaceAll("\n", "\r\n")),
};
const WAYS = {
  ...ENCODINGS,
  tabs: withText((text) => text.replaceAll("  ", "\t")),
  "no final newline": withText((text) => text.trimEnd()),
  "a shebang": withText((text) => text.replace(/^.*/, "#!/usr/bin/env node")),
  "one CRLF among LF": withText((text) => text.replace("\n", "\r\n")),
};
const nameOf = (way) => `sauvé ainsi/${way} 名.ts`;
const savedEveryWay = () =>
  project({
    "plain.ts": SOURCE,
    ...Object.fromEntries(Object.entries(WAYS).map(([way, save]) => [nameOf(way), save(SOURCE)])),
  });

describe("a source file, however it is saved,", () => {
  test("gives the same finding", () => {
    const { findings, skipped } = savedEveryWay().check();
    const [{ line, rule, message, branches }] = findings;
    expect(skipped).toEqual([]);
    expect(findings).toMatchObject(
      ["plain.ts", ...Object.keys(WAYS).map(nameOf).sort()].map((file) => ({
        file,
        line,
        rule,
        message,
        branches,
      })),
    );
  });

  test("is fixed to the same text, saved in the same way", () => {
    const { run, read, bytes } = savedEveryWay();
    expect(run("fix").status).toBe(0);
    const fixed = read("plain.ts");
    expect(fixed).toMatch(/^\/\/ Café, naïve\.\n[^]*new Map[^]*déjà vu/);
    for (const [way, save] of Object.entries(WAYS).filter(([way]) => way !== "a shebang")) {
      expect(bytes(nameOf(way)).toString("latin1"), way).toBe(save(fixed).toString("latin1"));
    }
    expect(read(nameOf("a shebang"))).toMatch(/^#!\/usr\/bin\/env node\n[^]*new Map/);
  });
});

test("a configuration and a tsconfig are read however they are saved", () => {
  const files = Object.entries(ENCODINGS).flatMap(([way, save]) => [
    [
      `${way}/dispatchify.json`,
      save('// Réglages\n{ "minBranches": 3, "exclude": ["généré.ts"] }\n'),
    ],
    [`${way}/tsconfig.json`, save('// Réglages\n{ "compilerOptions": {} }\n')],
    [`${way}/a.ts`, chain("label", { branches: 3 })],
    [`${way}/généré.ts`, chain()],
  ]);
  expect(project(Object.fromEntries(files)).check()).toMatchObject({
    files: Object.keys(ENCODINGS)
      .map((way) => `${way}/a.ts`)
      .sort(),
    stderr: "",
  });
});

describe("a legacy code page", () => {
  test("is kept byte for byte when it is only guessed, and a note says so", () => {
    const cyrillic = inEncoding("windows-1251");
    const source = `// Ѓ Привет\n${chain().replace("label 1", "один")}`;
    const { run, bytes, read } = project({ "a.ts": cyrillic(source), "reference.ts": source });
    expect(run("fix").stderr).toMatch(/^note: Not Unicode, and so read as windows-1252: a\.ts\./);
    expect(bytes("a.ts")).toEqual(cyrillic(read("reference.ts")));
  });

  test("is read as the configuration says", () => {
    // The second byte of this character is a backslash in any single-byte code page.
    const source = chain().replace("label 1", "表");
    const japanese = inEncoding("shift_jis");
    const { run, bytes, read, write } = project({
      "a.ts": japanese(source),
      "reference.ts": source,
    });
    expect(run("fix a.ts")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('set "encoding"'),
    });
    write({ "dispatchify.json": { encoding: "shift_jis" } });
    expect(run("fix")).toMatchObject({ status: 0, stderr: "" });
    expect(bytes("a.ts")).toEqual(japanese(read("reference.ts")));
  });
});

test("a file whose bytes would not survive is left alone", () => {
  const damaged = Buffer.concat([Buffer.from(`\ufeff${chain()}// `), Buffer.from([0xe9])]);
  const { run, bytes } = project({ "a.ts": damaged });
  const { status, stderr } = run("fix");
  expect(status).toBe(2);
  expect(stderr).toContain("a.ts: it has bytes that would change");
  expect(bytes("a.ts")).toEqual(damaged);
});
