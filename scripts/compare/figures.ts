// The table of published packages in docs/safety.md.
import fs from "node:fs";
import path from "node:path";
import { copySample, installed, PINNED, SANDBOX, write, type Sample } from "../samples/packages";
import { printTable } from "../samples/results";
import { findingsIn, outputOf } from "./runs";

interface Witness {
  name: string;
  /** Lines that a rewrite must not change. */
  observe: (folder: string) => string[];
}

interface TestReport {
  testResults: { assertionResults: { status: string; fullName: string }[] }[];
}

const TSC_FOUND_ERRORS = 2;

const COMPILER: Witness = {
  name: "compiler errors",
  observe: (folder) =>
    outputOf([installed("typescript/bin/tsc")], folder, TSC_FOUND_ERRORS)
      .split("\n")
      .filter((line) => line.includes("error TS"))
      .map((line) => line.replace(/\(\d+,\d+\)/, "")),
};

const ZOD_TESTS: Witness = {
  name: "results of its own tests",
  observe(folder) {
    const [report, source] = [path.join(folder, "tests.json"), JSON.stringify(`${folder}/src`)];
    const alias = `[{ find: /^zod$/, replacement: ${source} }, { find: /^zod(?=\\/)/, replacement: ${source} }]`;
    const config = `export default { resolve: { alias: ${alias} }, test: { testTimeout: 60000 } };`;
    write(path.join(folder, "vitest.config.js"), config);
    fs.rmSync(report, { force: true });
    const flags = ["--silent", "--reporter=json", `--outputFile=${report}`];
    outputOf([installed("vitest/vitest.mjs"), "run", ...flags], folder);
    return (JSON.parse(fs.readFileSync(report, "utf8")) as TestReport).testResults
      .flatMap(({ assertionResults }) => assertionResults)
      .map(({ status, fullName }) => `${status} ${fullName}`)
      .sort();
  },
};

const LISTS_EXPORTS = `import("./src/Three.WebGPU.js").then((all) => console.log(Object.keys(all).join()))`;

const THREE_EXPORTS: Witness = {
  name: "exports once it has loaded",
  observe: (folder) => outputOf(["--eval", LISTS_EXPORTS], folder, 0).split(","),
};

const WITNESSES: Record<Sample, Witness[]> = {
  zod: [COMPILER, ZOD_TESTS],
  three: [THREE_EXPORTS],
  effect: [COMPILER],
  tldraw: [COMPILER],
};

function rowFor(sample: Sample, cli: string): string[] {
  console.error(`The figures of ${sample}`);
  const folder = copySample(sample, path.join(SANDBOX, "figures", sample));
  const chainsIn = (): ReturnType<typeof findingsIn> =>
    findingsIn(folder, cli).filter(({ rule }) => rule !== "duplicate-key");
  const chains = chainsIn();
  const before = WITNESSES[sample].map(({ observe }) => observe(folder));
  outputOf([cli, "fix", "src", "--all"], folder);
  const unchanged = WITNESSES[sample].map(({ name, observe }, index) => {
    const after = observe(folder);
    if (after.join() !== before[index]?.join()) throw new Error(`${sample}: the ${name} differ.`);
    return `${after.length.toLocaleString("en")} ${name}`;
  });
  const recommended = chains.filter(({ standing }) => standing === "recommended");
  const counts = [chains.length, recommended.length, chains.length - chainsIn().length];
  return [`${sample} ${PINNED[sample]}`, ...counts.map(String), unchanged.join("; ")];
}

export function printFigures(samples: readonly Sample[], cli: string): void {
  printTable(
    ["Package", "Chains", "Recommended", "`fix --all`", "The same before and after"],
    samples.map((sample) => rowFor(sample, cli)),
  );
}
