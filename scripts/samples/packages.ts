// Published packages that ship their source, pinned, and installed outside the source tree.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const PINNED = {
  effect: "3.22.6",
  three: "0.187.0",
  tldraw: "5.6.2",
  zod: "4.6.7",
  "fast-check": "3.23.2",
  "@types/node": "20.19.43",
  "@types/react": "19.3.4",
  typescript: "6.0.2",
  eslint: "10.17.0",
  "typescript-eslint": "8.76.0",
  oxlint: "1.99.0",
  "oxlint-tsgolint": "7.1.2000",
  vitest: "4.1.12",
};

export const ROOT = path.join(__dirname, "../..");
export const DIST = path.join(ROOT, "dist");
export const SANDBOX = path.join(os.tmpdir(), "dispatchify-samples");

const STRICT = { strict: true, target: "es2022", types: ["node"], skipLibCheck: true };

/** The tsconfig that each package's source gets. Three is plain JavaScript, and tldraw an application's interface. */
const TSCONFIGS = {
  zod: {
    compilerOptions: { ...STRICT, module: "nodenext", noEmit: true },
    include: ["src"],
    exclude: ["**/tests", "**/benchmarks"],
  },
  three: undefined,
  effect: {
    compilerOptions: {
      ...STRICT,
      module: "nodenext",
      exactOptionalPropertyTypes: true,
      noEmit: true,
    },
    include: ["src"],
  },
  tldraw: {
    compilerOptions: { ...STRICT, module: "preserve", jsx: "react-jsx", noEmit: true },
    include: ["src"],
  },
};

export type Sample = keyof typeof TSCONFIGS;
export const SAMPLES = Object.keys(TSCONFIGS) as Sample[];

export const installed = (name: string): string => path.join(SANDBOX, "node_modules", name);

export function write(fileName: string, text: string): void {
  fs.mkdirSync(path.dirname(fileName), { recursive: true });
  fs.writeFileSync(fileName, text);
}

export function installSamples(): void {
  const manifest = JSON.stringify({ private: true, dependencies: PINNED });
  const stamp = path.join(SANDBOX, "installed.json");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === manifest) return;
  write(path.join(SANDBOX, "package.json"), manifest);
  execSync("npm install --ignore-scripts --no-audit --no-fund --loglevel error", {
    cwd: SANDBOX,
    stdio: ["ignore", 2, 2],
  });
  write(stamp, manifest);
}

/** Makes `folder` a project of the sample's source. It also undoes a `fix`. */
export function copySample(sample: Sample, folder: string): string {
  fs.cpSync(installed(`${sample}/src`), path.join(folder, "src"), { recursive: true });
  write(path.join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  const tsconfig = TSCONFIGS[sample];
  if (tsconfig) write(path.join(folder, "tsconfig.json"), JSON.stringify(tsconfig));
  return folder;
}

/** Node's own variables would change the start-up time and the heap of every tool. */
export const CLEAN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")),
);
