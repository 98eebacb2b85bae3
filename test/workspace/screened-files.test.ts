import { expect, test } from "vitest";
import { checkBatch } from "../../src/workspace/batch/batch";
import { joinUnits } from "../../src/workspace/batch/types";
import { absolutePath } from "../../src/workspace/paths";
import { Workspace } from "../../src/workspace/workspace";
import { project } from "../cli/support";

const importing = (specifier: string) => `import { log } from "${specifier}";
export function handle(key: string, n: number): void {
  if (key === "a") log(n);
  else if (key === "b") log(n, n);
  else if (key === "c") log([n]);
  else if (key === "d") log(log(n));
}
`;

function plainCheck(files: object) {
  const fileName = absolutePath(project(files).at("a.ts"));
  const workspace = new Workspace();
  const { options } = workspace.settingsFor(fileName);
  const units = checkBatch(workspace, [{ fileName, options, onlyRecommended: true }]);
  return { ...joinUnits(units), isTyped: units.some(({ typed }) => typed) };
}

const LOG = "export declare function log(...values: unknown[]): void;";

test("a file whose chains cannot be recommended needs no program", () => {
  expect(plainCheck({ "a.ts": importing("./log"), "log.ts": LOG })).toMatchObject({
    isTyped: false,
    unresolvedImports: [],
  });
});

test("its imports are still reported if they do not resolve", () => {
  const untyped = { "node_modules/log/index.js": "exports.log = () => {};" };
  expect(plainCheck({ "a.ts": importing("gone") }).unresolvedImports).toEqual(["gone"]);
  expect(plainCheck({ "a.ts": importing("log"), ...untyped }).unresolvedImports).toEqual(["log"]);
});

test("a module that is only declared is not reported", () => {
  const files = { "a.ts": importing("log"), "log.d.ts": 'declare module "log";' };
  expect(plainCheck(files).unresolvedImports).toEqual([]);
});

test("what is amiss with its tsconfig is still told", () => {
  const files = { "a.ts": importing("./log"), "log.ts": LOG, "tsconfig.json": { extends: "gone" } };
  expect(plainCheck(files)).toMatchObject({ isTyped: false, notes: [{}] });
});
