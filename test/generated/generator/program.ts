import type { Files } from "../../engine/support/memory-project";
import { callsOf, type Call } from "./calls";
import { keysIn } from "./chain";
import { containerFor } from "./containers";
import { argumentText, JAVASCRIPT_STAND_INS, KEY_KINDS, MODES, type Keys } from "./keys";
import { MODULE_DECLARATIONS, modulesOf } from "./layouts";
import { routineOf, type Routine } from "./routine";
import type { Spec } from "./spec";
import { styled } from "./style";
import { block, cyclic, paragraphs } from "./text";

export interface Program {
  spec: Spec;
  files: Files;
  /** The file with the chains. */
  main: string;
  /** The modules to load, in order. */
  loads: string[];
  /** The chains run as `main` loads, so it is loaded again for each call. */
  isTopLevel: boolean;
  calls: Call[];
  /** The kinds of code that it has, as `aspect: kind`. */
  traits: string[];
}

const ROUTINE_NAMES = ["run", "describe", "measure"];

function callText({ name, parameters }: Routine, keys: Keys) {
  const key = `pass«<any>»(${argumentText(keys, cyclic(keys.members, 0))})`;
  const texts = { key, n: "2", mode: '"off"', options: '{ mode: "off" }' };
  return `${name}(${parameters.map((parameter) => texts[parameter]).join(", ")})`;
}

export function programOf(spec: Spec, checksNulls: boolean): Program {
  const { language, chains } = spec;
  const kind = (language === "js" && JAVASCRIPT_STAND_INS[spec.keys]) || spec.keys;
  const keys: Keys = KEY_KINDS[kind](Math.max(...chains.map(keysIn)) + spec.uncovered);
  const container = containerFor(spec.container, spec.flavour);
  const isTopLevel = spec.container === "top level";
  const groups = spec.chainsShareFunction || isTopLevel ? [chains] : chains.map((chain) => [chain]);
  const routines = groups.map((group, index) =>
    routineOf(cyclic(ROUTINE_NAMES, index), group, { spec, keys, checksNulls, ...container }),
  );
  const mode = spec.isModeClosed ? MODES.map(({ type }) => type).join(" | ") : "string";
  const { main, shared, startsAtShared } = modulesOf(spec.layout, {
    declarations: { ...keys.declarations, Mode: `«type Mode = ${mode};»`, ...MODULE_DECLARATIONS },
    code: paragraphs(
      container.text(routines),
      keys.change && block("export function change()", keys.change),
    ),
    call: isTopLevel ? undefined : callText(cyclic(routines, 0), keys),
  });
  const calls = routines.flatMap((routine) => callsOf(routine, keys, language === "ts"));
  const change: Call = { routine: "change", inputs: () => ({}), needsSingleTable: false };
  const traits = [
    `language: ${language}`,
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
      [`main.${language}`]: styled(isTopLevel ? paragraphs(main, "export {};") : main, spec),
      ...(shared && { [`shared.${language}`]: styled(shared, spec) }),
    },
    main: `main.${language}`,
    loads: startsAtShared ? ["shared", "main"] : ["main"],
    isTopLevel,
    calls: keys.change && !isTopLevel ? [...calls, change, ...calls] : calls,
    traits: [...new Set(traits)],
  };
}
