import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import type { Project } from "../../../src/engine/project";
import { ROOT } from "../../engine/support/memory-project";
import type { Program } from "../generator/program";
import { Recorder, RUNTIME_NAMES, type Event } from "./runtime";

export interface Step {
  title: () => string;
  events: Event[];
}

type Exports = Record<string, (...inputs: unknown[]) => unknown>;

const MODULES = ["runtime", "shared", "main"];

/** The runtime's names are a script's globals, and its functions take the place of exports. */
function asModule(script: string, { calls }: Program) {
  const routines = [...new Set(calls.map(({ routine }) => routine))];
  return `const { ${RUNTIME_NAMES.join()} } = runtime_1;
    (function () { ${script}\nObject.assign(exports, { ${routines.join()} }); })();`;
}

/** An import is bound before its module runs, as in an ES module, so that cycles behave alike. */
function compile(project: Project, fileName: string, program: Program) {
  let code = "";
  project.program().emit(project.sourceFile(fileName), (name, text) => {
    if (!name.endsWith(".d.ts")) code = text;
  });
  // The host lacks this global, as most browsers do.
  code = code.replaceAll("SharedArrayBuffer", "MissingOnThisHost");
  const unbound = program.isScript
    ? asModule(code, program)
    : code.replace(/^const \w+_1 = (?=require)/gm, "");
  return compileFunction(unbound, ["exports", "require", ...MODULES.map((name) => `${name}_1`)]);
}

/** What importers see. As in an ES module, a binding cannot be read before it is initialised. */
const bindingsOf = (exports: object) =>
  new Proxy(exports, {
    get(target, name) {
      const value: unknown = Reflect.get(target, name);
      if (value === undefined) throw new ReferenceError(String(name));
      return value;
    },
  });

function loader(compiled: Map<string, ReturnType<typeof compile>>, recorder: Recorder) {
  const exports: Record<string, object> = { runtime: recorder.exports, shared: {}, main: {} };
  recorder.sharedModule = exports.shared ?? {};
  const imports = MODULES.map((name) => bindingsOf(exports[name] ?? {}));
  const started = new Set<string>();
  const load = (specifier: string) => {
    const name = specifier.replace(/^.*\//, "");
    if (!started.has(name)) {
      started.add(name);
      compiled.get(name)?.(exports[name], load, ...imports);
    }
    return exports[name] as Exports;
  };
  return load;
}

/** Loads the program in `folder` of the project, and records what each call does. */
export async function execute(project: Project, folder: string, program: Program) {
  const compiled = new Map(
    Object.keys(program.files)
      .filter((name) => name !== program.importer)
      .map((name) => [name.replace(/\..*/, ""), compile(project, ROOT + folder + name, program)]),
  );
  const recorder = new Recorder();
  let load = loader(compiled, recorder);
  const start = () => {
    load = loader(compiled, recorder);
    program.loads.forEach((name) => load(name));
  };
  const steps: Step[] = [];
  if (!program.isTopLevel)
    steps.push({ title: () => "loading", events: await recorder.eventsOf(start) });
  for (const { routine, inputs } of program.calls) {
    recorder.inputs = inputs();
    const call = () => load("main")[routine]?.(...Object.values(recorder.inputs));
    steps.push({
      title: () => `${routine} on ${inspect(inputs(), { breakLength: Infinity })}`,
      events: await recorder.eventsOf(program.isTopLevel ? start : call),
    });
  }
  return steps;
}
