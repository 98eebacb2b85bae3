import type { Files } from "../../engine/support/memory-project";
import { callsOf, type Call } from "./calls";
import { keysIn } from "./chain";
import { changesFor } from "./changes";
import { containerFor } from "./containers";
import { IMPORTER } from "./importer";
import { argumentText, JAVASCRIPT_STAND_INS, KEY_KINDS, MODES, type Keys } from "./keys";
import { MODULE_DECLARATIONS, modulesOf } from "./layouts";
import { routineOf, type Routine } from "./routine";
import type { ChainSpec, Spec } from "./spec";
import { styled } from "./style";
import { block, cyclic, hasJsx, lines, mentions, paragraphs } from "./text";

export interface Program {
  spec: Spec;
  files: Files;
  /** The file with the chains. */
  main: string;
  /** The file that only relies on the types of `main`. */
  importer?: string;
  isScript: boolean;
  /** The modules to load, in order. */
  loads: string[];
  /** The chains run as `main` loads, so it is loaded again for each call. */
  isTopLevel: boolean;
  calls: Call[];
  /** The kinds of code that it has, as `aspect: kind`. */
  traits: string[];
}

/** A table is recommended only where a name says what it holds. */
const ROUTINE_NAMES = ["getLabel", "getColour", "measure"];

function callText({ name, parameters }: Routine, keys: Keys) {
  const key = `pass«<any>»(${argumentText(keys, cyclic(keys.members, 0))})`;
  const texts = { key, n: "2", mode: '"off"', options: '{ mode: "off" }' };
  return `${name}(${parameters.map((parameter) => texts[parameter]).join(", ")})`;
}

/** Whether the code needs no value of its file, and no helper that the compiler adds to the file. */
function isSelfContained(code: string, declarations: Record<string, string>) {
  const values = Object.keys(declarations).filter((name) => !declarations[name]?.startsWith("«"));
  return ![...values, ...ROUTINE_NAMES, "using"].some((name) => mentions(code, name));
}

/** A plain `fix` leaves nearly every chain with effects alone, which would test nothing. */
const yieldingValues = (chain: ChainSpec): ChainSpec => ({
  ...chain,
  preludes: ["none"],
  sink: chain.sink === "assign" ? "assign" : "return",
});

export function programOf(spec: Spec, checksNulls: boolean): Program {
  const { language } = spec;
  const chains = spec.all ? spec.chains : spec.chains.map(yieldingValues);
  const kind = (language === "js" && JAVASCRIPT_STAND_INS[spec.keys]) || spec.keys;
  const keys: Keys = KEY_KINDS[kind](Math.max(...chains.map(keysIn)) + spec.uncovered);
  const container = containerFor(spec.container, spec.flavour);
  const isTopLevel = spec.container.startsWith("top level");
  const groups = spec.chainsShareFunction || isTopLevel ? [chains] : chains.map((chain) => [chain]);
  const routines = groups.map((group, index) =>
    routineOf(cyclic(ROUTINE_NAMES, index), group, { spec, keys, checksNulls, ...container }),
  );
  const mode = spec.isModeClosed ? MODES.map(({ type }) => type).join(" | ") : "string";
  const declarations = {
    ...keys.declarations,
    Mode: `«type Mode = ${mode};»`,
    ...MODULE_DECLARATIONS,
  };
  const bodies = lines(routines.map(({ body }) => body));
  const changes = lines(keys.change, changesFor(bodies));
  const call = callText(cyclic(routines, 0), keys);
  const areSelfContained = spec.layout !== "script" && isSelfContained(bodies, declarations);
  const {
    main,
    shared,
    startsAtShared,
    isScript = false,
  } = modulesOf(spec.layout, {
    declarations,
    code: paragraphs(
      container.text(routines, { call, areSelfContained }),
      changes && block("export function change()", changes),
    ),
    call: isTopLevel ? undefined : call,
  });
  const isTyped = language === "ts" || spec.checksJavaScript;
  // A rewrite of `==` may rest on the key's type, but then a plain `fix` does not make it.
  const comparesLoosely = chains.some(({ form, test }) => form !== "switch" && test === "loose");
  const keepsToType = isTyped && spec.all && comparesLoosely;
  const calls = routines.flatMap((routine) => callsOf(routine, keys, keepsToType));
  const change: Call = { routine: "change", inputs: () => ({}) };
  const mainName = `main.${language}${hasJsx(main) ? "x" : ""}`;
  const importer = spec.hasImporter && !isScript && !isTopLevel ? "user.ts" : undefined;
  const traits = [
    `language: ${language === "js" && isTyped ? "checked js" : language}`,
    `command: ${spec.all ? "fix --all" : "fix"}`,
    `keys: ${kind}`,
    `subject: ${spec.subject}`,
    `container: ${spec.container}`,
    `flavour: ${container.flavour}`,
    `wrapper: ${spec.wrapper}`,
    `layout: ${spec.layout}`,
    `chains: ${chains.length}`,
    ...routines.flatMap((routine) => routine.chains.flatMap((chain) => chain.traits)),
  ];
  return {
    spec,
    files: {
      [mainName]: styled(isTopLevel ? paragraphs(main, "export {};") : main, spec),
      ...(shared && { [`shared.${language}`]: styled(shared, spec) }),
      ...(importer && { [importer]: IMPORTER }),
    },
    main: mainName,
    importer,
    isScript,
    loads: startsAtShared ? ["shared", "main"] : ["main"],
    isTopLevel,
    calls: changes && !isTopLevel ? [...calls, change, ...calls] : calls,
    traits: [...new Set(traits)],
  };
}
