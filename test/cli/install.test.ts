import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { copyOfSources, npmInstall, packedTarball } from "./packing";
import { chain, exec, bareFolder, ROOT } from "./support";

function userOf(specifier) {
  const user = bareFolder({ "package.json": { private: true }, "src/a.ts": chain() });
  npmInstall(specifier, user.root);
  const output = exec(user.at("node_modules/.bin/dispatchify"), ["fix", "--dry-run"], user.root);
  expect(output).toContain("+++ b/src/a.ts");
  return user;
}

const API_USER = `import { check, fix, type Finding } from "dispatchify";
const findings: Finding[] = check(["src"]).files.flatMap((file) => file.findings);
const [fixed] = fix({ fileName: "src/b.ts", text: ${JSON.stringify(chain())} }).files;
console.log(findings[0].rule, fixed.text.includes("new Map"));
`;

test("the tarball installs with no dependency, and its command and typed API run", () => {
  const user = userOf(packedTarball());

  expect(fs.readdirSync(user.at("node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "dispatchify",
  ]);
  const packed = fs.readdirSync(user.at("node_modules/dispatchify"));
  expect(packed).toEqual(expect.arrayContaining(["LICENSE", "dist", "docs"]));
  expect(packed.filter((name) => ["src", "test", "scripts"].includes(name))).toEqual([]);

  user.write({ "use.mts": API_USER });
  const tsc = path.join(ROOT, "node_modules/typescript/bin/tsc");
  exec(process.execPath, [tsc, "use.mts", "--module", "nodenext", "--strict"], user.root);
  expect(exec(process.execPath, ["use.mjs"], user.root)).toBe("prefer-lookup-table true\n");
  expect(user.read("src/a.ts")).toBe(chain());
});

test("a git URL installs, builds and runs", () => {
  const sources = copyOfSources();
  sources.git("init");
  sources.git("add", "--all");
  sources.git("commit", "--message=Snapshot");
  const user = userOf(`git+${pathToFileURL(sources.root)}`);
  expect(fs.existsSync(user.at("node_modules/dispatchify/dist/dispatchify.schema.json"))).toBe(
    true,
  );
});
