import { posix } from "node:path";
import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import { ts } from "ts-morph";
import { applyEdits, fixFiles, rewriteAs } from "../../../src/engine";
import { DEFAULT_OPTIONS } from "../../../src/engine/options";
import type { Project } from "../../../src/engine/project";
import { anchorsIn } from "../../../src/engine/starts";
import { lineOf } from "../../../src/syntax/lines";
import type { EngineOptions } from "../../../src/types";
import { ROOT, type Files } from "./memory-project";

export interface Mode {
  all?: boolean;
  merge?: boolean;
  options?: Partial<EngineOptions>;
}

export function fix(
  project: Project,
  names: string[],
  { all = true, merge = false, options }: Mode = {},
) {
  const results = fixFiles(
    project,
    names.map((name) => ({
      fileName: ROOT + name,
      options: { ...DEFAULT_OPTIONS, ...options },
      all,
      merge,
    })),
  );
  const files: Files = Object.fromEntries(
    results.map(({ fileName, text }) => [fileName.slice(ROOT.length), text]),
  );
  return { results, files };
}

/** The named rewrite of a file's first chain, as `fix --as` makes it. */
export function fixAs(project: Project, name: string, as: string, options?: Mode["options"]) {
  const file = project.sourceFile(ROOT + name);
  const [first] = anchorsIn(file, 2);
  const all = { ...DEFAULT_OPTIONS, ...options };
  const result = first && rewriteAs(project, file.fileName, lineOf(first.node), all, as);
  if (!result?.ok) {
    return {
      text: file.text,
      edits: [],
      reason: result?.reason ?? "No chain.",
      refusal: result?.refusal,
    };
  }
  return { text: applyEdits(file.text, result.edits), edits: result.edits, caveat: result.caveat };
}

export function errorsOf(project: Project, names: string[]) {
  const program = project.program();
  return names
    .map((name) => project.sourceFile(ROOT + name))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(
      ({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
}

/** Compiles the project, loads `entry`, and describes what its `probe()` gives. */
export async function probe(project: Project, entry: string) {
  const compiled = new Map<string, string>();
  const withoutExtension = (path: string) => path.replace(/\.[cm]?[jt]sx?$/, "");
  project
    .program()
    .emit(undefined, (fileName, text) => compiled.set(withoutExtension(fileName), text));
  const modules = new Map<string, { exports: { probe?: () => unknown } }>();
  const load = (path: string) => {
    const loaded = modules.get(path);
    if (loaded) return loaded.exports;
    const module = { exports: {} };
    modules.set(path, module);
    const code = compiled.get(path);
    if (code === undefined) throw new Error(`${path} was not compiled`);
    const require = (specifier: string) =>
      load(withoutExtension(posix.join(posix.dirname(path), specifier)));
    compileFunction(code, ["module", "exports", "require"])(module, module.exports, require);
    return modules.get(path)?.exports;
  };
  const run = load(withoutExtension(`/out/${entry}`))?.probe;
  if (!run) throw new Error(`${entry} exports no probe()`);
  return inspect(await run(), { depth: null, maxArrayLength: null, maxStringLength: null });
}
