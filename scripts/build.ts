// Builds dist/. The compiler and the code pages are bundled once, and loaded when they are needed.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { getLibFiles } from "@ts-morph/common";
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import ts from "typescript";
import * as z from "zod/mini";
import { PRETTIER_MODULES } from "../src/workspace/chunks/prettier";
import { configSchema } from "../src/workspace/config/schema";
import { topicsIn } from "./packaging/topics";

const ROOT = path.join(__dirname, "..");
const DIST = path.join(ROOT, "dist");
const COMPILER_LOADER = "./src/workspace/chunks/compiler.ts";

const ENTRIES = {
  cli: "src/cli/main.ts",
  "cli-worker": "src/cli/worker/main.ts",
  api: "src/api.ts",
  eslint: "src/eslint/main.ts",
  "eslint-relay": "src/eslint/relay.ts",
  "eslint-worker": "src/eslint/worker/main.ts",
  server: "src/server/main.ts",
  extension: "src/extension/main.ts",
};

const COMMON = {
  absWorkingDir: ROOT,
  outdir: DIST,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // The UMD builds of some packages hide their imports from the bundler.
  mainFields: ["module", "main"],
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** An `import()` of an entry loads that entry's bundle, and does not bring in a second copy. */
const SHARED_ENTRIES: Plugin = {
  name: "shared-entries",
  setup(bundler) {
    bundler.onResolve({ filter: /\/main$/ }, ({ kind, resolveDir, path: specifier }) => {
      const target = path.join(resolveDir, `${specifier}.ts`);
      const entry = Object.entries(ENTRIES).find(([, file]) => path.join(ROOT, file) === target);
      if (kind !== "dynamic-import" || !entry) return undefined;
      return { path: `./${entry[0]}.js`, external: true };
    });
  },
};

async function buildBundles(): Promise<Metafile[]> {
  const chunks = await build({
    ...COMMON,
    // The compiler is the `ts` that ts-morph exports, without ts-morph's wrappers.
    entryPoints: { compiler: "@ts-morph/common/dist/typescript.js", encodings: "iconv-lite" },
    external: ["source-map-support"],
    minify: true,
  });
  const hash = createHash("sha1").update(fs.readFileSync(path.join(DIST, "compiler.js")));
  const rest = await build({
    ...COMMON,
    entryPoints: ENTRIES,
    external: ["vscode"],
    plugins: [SHARED_ENTRIES],
    // `require` is quicker than starting Node's loader of ES modules.
    supported: { "dynamic-import": false },
    alias: {
      "ts-morph": COMPILER_LOADER,
      "@ts-morph/common": COMPILER_LOADER,
      "iconv-lite": "./src/workspace/chunks/encodings.ts",
    },
    define: { COMPILER_HASH: JSON.stringify(hash.digest("hex")) },
    // Names are kept, so that a stack trace in a bug report can be read.
    minifyWhitespace: true,
    minifySyntax: true,
  });
  return [chunks.metafile, rest.metafile];
}

/** The API names only types of types.ts, which imports nothing, and the plugin only ESLint's. */
function writeDeclarations(): void {
  for (const name of ["api", "types", "eslint/main"]) {
    const fileName = path.join(ROOT, "src", `${name}.ts`);
    const source = fs.readFileSync(fileName, "utf8");
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(source, { fileName });
    const [fault] = diagnostics;
    if (fault)
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`);
    write(`types/${name}.d.ts`, outputText);
  }
}

/** The lib.*.d.ts files. Most of their text is documentation, which every run would have to scan. */
function writeLibraries(): void {
  const printer = ts.createPrinter({ removeComments: true });
  const files = getLibFiles().map(({ fileName, text }) => {
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
    return { fileName, text: printer.printFile(file) };
  });
  write("libraries.json", JSON.stringify(files));
}

/** Prettier's own scripts, which run in a context of their own. */
function writePrettier(): void {
  const scripts = PRETTIER_MODULES.map((name) => fs.readFileSync(require.resolve(name), "utf8"));
  write("prettier.js", scripts.join("\n"));
}

function writeSchema(): void {
  const schema = z.toJSONSchema(configSchema, { target: "draft-7" });
  const forEditors = { ...schema, allowComments: true, allowTrailingCommas: true };
  write("dispatchify.schema.json", `${JSON.stringify(forEditors, null, 2)}\n`);
}

function writeTopics(): void {
  const page = (name: string): string => fs.readFileSync(path.join(ROOT, "docs", name), "utf8");
  const topics = [
    ...topicsIn(page("rules.md"), "rule"),
    ...topicsIn(page("refusals.md"), "refusal"),
  ];
  write("topics.json", JSON.stringify(topics));
}

/** The licence of each package whose code is in a bundle. */
function writeNotices(metafiles: Metafile[]): void {
  const inputs = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.keys(output.inputs));
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  // ts-morph's package holds a copy of TypeScript, but not its licence.
  const notices = [...new Set([...folders, "node_modules/typescript"])].sort().map((relative) => {
    const folder = path.resolve(ROOT, relative);
    const read = (name: string): string => fs.readFileSync(path.join(folder, name), "utf8").trim();
    const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
    const texts = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|third.?party)/i.test(file));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join("\n\n");
  });
  write("THIRD-PARTY-NOTICES.txt", `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}

function write(name: string, text: string): void {
  const fileName = path.join(DIST, name);
  fs.mkdirSync(path.dirname(fileName), { recursive: true });
  fs.writeFileSync(fileName, text);
}

async function main(): Promise<void> {
  fs.rmSync(DIST, { recursive: true, force: true });
  writeNotices(await buildBundles());
  writeDeclarations();
  writeLibraries();
  writePrettier();
  writeSchema();
  writeTopics();
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
