import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import type { Project } from "../../../src/engine/project";
import { ROOT } from "../../engine/support/memory-project";
import type { Call } from "../generator/calls";
import type { Program } from "../generator/program";
import { Recorder, type Event } from "./runtime";

export interface Step {
  title: () => string;
  events: Event[];
}

type Exports = Record<string, (...inputs: unknown[]) => unknown>;

const MODULES = ["runtime", "shared", "main"];

/** An import is bound before its module runs, as in an ES module, so that cycles behave alike. */
function compile(project: Project, fileName: string) {
  let code = "";
  project.program().emit(project.sourceFile(fileName), (_, text) => (code = text));
  const unbound = code.replace(/^const \w+_1 = (?=require)/gm, "");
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
export async function execute(project: Project, folder: string, program: Program, calls: Call[]) {
  const compiled = new Map(
    Object.keys(program.files).map((name) => [
      name.replace(/\..*/, ""),
      compile(project, ROOT + folder + name),
    ]),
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
  for (const { routine, inputs } of calls) {
    recorder.inputs = inputs();
    const call = () => load("main")[routine]?.(...Object.values(recorder.inputs));
    steps.push({
      title: () => `${routine} on ${inspect(inputs(), { breakLength: Infinity })}`,
      events: await recorder.eventsOf(program.isTopLevel ? start : call),
    });
  }
  return steps;
}
