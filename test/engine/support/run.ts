import { posix } from "node:path";
import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import { ts } from "ts-morph";
import { fixFiles } from "../../../src/engine";
import { DEFAULT_OPTIONS } from "../../../src/engine/options";
import type { Project } from "../../../src/engine/project";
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
