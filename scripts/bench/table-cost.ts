// What a call costs before and after `fix`, for each form of table. The tables are the command's own.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { median, printTable } from "../samples/results";
import { CLEAN_ENV, DIST, SANDBOX, write } from "../samples/packages";

const FOLDER = path.join(SANDBOX, "tables");
const KEYS = Array.from({ length: 20 }, (_, index) => `key${index}`);
const KEY_TYPE = `type Key = ${KEYS.map((key) => `"${key}"`).join(" | ")};`;
const PROCESSES = 5;

function switchOn(subject: string, body: (index: number) => string, fallback: string = ""): string {
  const cases = KEYS.map((key, index) => `case "${key}":\n${body(index)}\n`);
  return `switch (${subject}) {\n${cases.join("")}${fallback && `default:\n${fallback}\n`}}`;
}

const constant = (index: number): string => `return ${index * 7};`;
const OPERATORS = ["+", "-", "*", "^", "|"];
// Bodies that differ only in a constant would give a table of constants.
const computed = (operand: string, index: number): string =>
  `(${operand} ${OPERATORS[index % OPERATORS.length]} ${index + 1})${" + 1".repeat(index >> 2)}`;
const handler = (index: number): string => `return ${computed("n", index)};`;
const run = (parameters: string, body: string): string =>
  `export function run(${parameters}): number {\n${body}\n}\n`;

/** Each exports `run(input, n)`. The input is a key, or for a union an object with that `kind`. */
const FORMS: Record<string, string> = {
  "`Record` of constants": `${KEY_TYPE}\n${run("key: Key", switchOn("key", constant))}`,
  "`Map` of constants": run("key: string", switchOn("key", constant, "return 0;")),
  "`Record` of handlers": `${KEY_TYPE}\n${run("key: Key, n: number", switchOn("key", handler))}`,
  "`Map` of handlers": run("key: string, n: number", switchOn("key", handler, "return 0;")),
  "Handlers for a discriminated union": `export const takesObjects = true;
type Shape = ${KEYS.map((key) => `{ kind: "${key}"; ${key}: number }`).join(" | ")};
${run(
  "shape: Shape",
  switchOn("shape.kind", (index) => `return ${computed(`shape.key${index}`, index)};`),
)}`,
  "Static table of a class": `${KEY_TYPE}
class Machine {
#base = 3;
step(key: Key, n: number): number {
${switchOn("key", (index) => `return this.#base + ${computed("n", index)};`)}
}
}
const machine = new Machine();
${run("key: Key, n: number", "return machine.step(key, n);")}`,
  "Table local to the function": `${KEY_TYPE}
${run(
  "key: Key, n: number",
  `let calls = 0;\nconst count = (): number => calls;
${switchOn("key", (index) => `return ++calls + count() + ${computed("n", index)};`)}`,
)}`,
};

/** Keys come in a fixed shuffled order. It prints the CPU nanoseconds of a call and a checksum. */
const DRIVER = `const { run, takesObjects } = require(process.argv[2]);
const keys = ${JSON.stringify(KEYS)};
let seed = 1;
const inputs = Array.from({ length: 1024 }, () => {
  const key = keys[(seed = (seed * 48271) % 2147483647) % keys.length];
  return takesObjects ? { kind: key, [key]: 5 } : key;
});
function loop(calls) {
  let sum = 0;
  for (let i = 0; i < calls; i++) sum = (sum + run(inputs[i & 1023], i & 255)) | 0;
  return sum;
}
for (let i = 0; i < 20; i++) loop(1e4);
const start = process.cpuUsage();
const sum = loop(5e6);
const { user, system } = process.cpuUsage(start);
console.log(((user + system) * 1e3) / 5e6, sum);`;

const node = (...args: string[]): string =>
  execFileSync(process.execPath, args, { cwd: FOLDER, env: CLEAN_ENV, encoding: "utf8" });

function costOf(source: string): { nanoseconds: number; checksum: string | undefined } {
  const { code } = transformSync(source, { loader: "ts", format: "cjs", target: "es2022" });
  write(path.join(FOLDER, "subject.cjs"), code);
  const runs = Array.from({ length: PROCESSES }, () =>
    node("driver.cjs", "./subject.cjs").split(" "),
  );
  return { nanoseconds: median(runs.map(([time]) => Number(time))), checksum: runs[0]?.[1] };
}

export function benchTables(): void {
  write(path.join(FOLDER, "driver.cjs"), DRIVER);
  write(path.join(FOLDER, "tsconfig.json"), '{ "compilerOptions": { "target": "es2022" } }');
  const rows = Object.entries(FORMS).map(([name, source], index) => {
    console.error(`Run-time cost: ${name}`);
    const fileName = path.join(FOLDER, `form-${index}.ts`);
    write(fileName, source);
    node(path.join(DIST, "cli.js"), "fix", "--all", fileName);
    const rewritten = fs.readFileSync(fileName, "utf8");
    if (rewritten.includes("switch")) throw new Error(`${fileName} was not rewritten.`);
    const [before, after] = [costOf(source), costOf(rewritten)];
    if (before.checksum !== after.checksum) throw new Error(`${fileName} gives other results.`);
    return [name, ...[before, after].map(({ nanoseconds }) => `${nanoseconds.toFixed(0)} ns`)];
  });
  printTable(["Form, with 20 keys", "`switch`", "Table"], rows);
}
