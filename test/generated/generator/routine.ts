// The body of a function: its locals, its chains, what encloses them, and what follows.
import { OWN_CALL, type Ability } from "./bodies";
import { chainOf, type Chain } from "./chain";
import type { Keys } from "./keys";
import type { ChainSpec, Spec } from "./spec";
import { subjectFor } from "./subjects";
import { block, indent, lines, mentions, neededBy, unionOf } from "./text";

export interface Routine {
  name: string;
  parameters: Parameter[];
  body: string;
  /** Absent when it is inferred. */
  returnType?: string;
  chains: Chain[];
}

export const PARAMETER_TYPES = { key: "Key", n: "number", mode: "Mode", options: "{ mode: Mode }" };
export type Parameter = keyof typeof PARAMETER_TYPES;

/** What a factory declares for the function that it makes. Other functions declare it themselves. */
export const STATE = {
  scale: "const scale = trace(3);",
  total: "let total = 1;",
  grow: "const grow = () => (total += 10);",
  box: "const box«: { size: number; content?: unknown }» = { size: 1 };",
};

const LOCALS = {
  width: "let width = -1;",
  slots: "const slots«: unknown[]» = [];",
  maybe: "const maybe = n > 1 ? { size: 2 } : undefined;",
  parts: "const parts = { header: Badge, footer: Panel };",
  out: 'let out = "";',
  handler: "const handler = n + 1;",
  self: "const self = n + 2;",
  entry: "const entry = n + 3;",
  value: "const value = n + 4;",
  title: lines(
    'const title = n < 0 ? undefined : "title";',
    'if (!title) throw new Failure("untitled");',
  ),
};

const OBSERVED = ["total", "box", "width", "out", "slots", "leaked"];

const counted = (code: string) => block("for (let round = 0, end = n; round < end; round++)", code);

interface Wrapper {
  isLoop?: boolean;
  variesKey?: boolean;
  /** The variable that holds the key inside it. */
  key?: string;
  /** Control can pass it without running the chain to its end. */
  isPassable?: boolean;
  text: (code: string, otherKey: string) => string;
}

export const WRAPPERS = {
  none: { text: (code) => code },
  loop: { isLoop: true, text: counted },
  "loop that changes the key": {
    variesKey: true,
    isLoop: true,
    text: (code, otherKey) => counted(lines(code, `key = ${otherKey};`)),
  },
  "loop over keys": {
    isLoop: true,
    variesKey: true,
    key: "each",
    text: (code, otherKey) =>
      block(`for (let [round, each] of [key, ${otherKey}, key].entries())`, "trace(round);", code),
  },
  "try and catch": {
    isPassable: true,
    text: (code) => `${block("try", code)} ${block("catch (error)", "trace(error);")}`,
  },
  "try and finally": {
    text: (code) => `${block("try", code)} ${block("finally", "trace(total++);")}`,
  },
  using: { text: (code) => lines("{", indent("using _held = resource(-1);", code), "}") },
  "case of a switch": {
    isPassable: true,
    text: (code) =>
      block("switch (n)", "case 0:", indent('trace("first");'), "case 2:", indent(code)),
  },
  if: { isPassable: true, text: (code) => block("if (n !== 1)", code) },
  "if without braces": {
    isPassable: true,
    text: (code) =>
      /^switch.*(\n .*)*\n\}$/.test(code)
        ? lines("if (n !== 1)", indent(code), 'else trace("skipped");')
        : block('if (n === 1) trace("skipped");\nelse', code),
  },
} satisfies Record<string, Wrapper>;

function declarationOf(name: string, chain: Chain, isSet: boolean, { annotation }: Spec) {
  if (annotation === "inferred") return `let ${name};`;
  if (annotation === "unknown") return `let ${name}«: unknown» = "initial";`;
  return `let ${name}«: ${unionOf([chain.valueType, ...(isSet ? [] : ["undefined"])])}»;`;
}

function returnTypeOf(last: Chain, body: string, isSet: boolean, { annotation }: Spec) {
  if (annotation === "inferred" || !/\breturn /.test(body)) return undefined;
  if (annotation === "unknown" || !last.returns) return "unknown";
  const others = [/return "(?!text)/.test(body) && "string", !isSet && "undefined"];
  return unionOf([last.valueType, ...others.filter((type) => type !== false)]);
}

export const callOf = ({ name, parameters }: Pick<Routine, "name" | "parameters">) =>
  `${name}(${parameters.join(", ")})`;

export interface Setting {
  spec: Spec;
  keys: Keys;
  /** The project has `strictNullChecks`, which decides whether some chains are exhaustive. */
  checksNulls: boolean;
  abilities: readonly Ability[];
  /** Something around the function declares `STATE`. */
  inheritsState: boolean;
}

export function routineOf(name: string, specs: ChainSpec[], setting: Setting): Routine {
  const { spec, keys } = setting;
  const wrapper: Wrapper = WRAPPERS[spec.wrapper];
  const abilities = new Set<Ability>(setting.abilities);
  if (wrapper.isLoop) abilities.add("loop");
  const subject = subjectFor(spec.subject, wrapper.key ?? "key", keys, abilities);
  const names = ["result", "second", "third"];
  const chains = specs.map((chain, index) => {
    const [name, isLast] = [names[index] ?? "", index === specs.length - 1];
    return chainOf(chain, { ...setting, ...subject, abilities, subject, name, isLast });
  });
  const inner = lines(wrapper.variesKey && subject.setup, ...chains.map(({ code }) => code));
  const otherKey = keys.path ? "pass(key)" : `pass«<Key>»(${keys.members[1]?.label})`;
  const label = inner.includes("break rounds") ? "rounds: " : "";
  const code = lines(!wrapper.variesKey && subject.setup, label + wrapper.text(inner, otherKey));

  const isSet = (chain: Chain) => chain.isTotal && !wrapper.isLoop && !wrapper.isPassable;
  const last = chains.at(-1) as Chain;
  const results = chains.flatMap((chain, index) =>
    chain.assigns ? { chain, name: names[index] ?? "" } : [],
  );
  const state = lines(neededBy(code, { ...STATE, ...LOCALS }), code.match(/var leaked/)?.[0]);
  const observed = [
    ...results.map(({ name }) => name),
    ...OBSERVED.filter((each) => mentions(state, each)),
  ];
  const isFinal = last.returns && isSet(last);
  const report = `[${observed.join(", ")}]`;
  const tail = lines(
    mentions(code, "afterwards") && "const afterwards = trace(4);",
    !isFinal && [
      spec.changesAfterwards && observed.includes("total") && "total += 100;",
      observed[0] &&
        (last.returns || !abilities.has("return") ? `observe(${report});` : `return ${report};`),
    ],
  );
  const body = lines(
    neededBy(lines(code, tail), setting.inheritsState ? LOCALS : { ...STATE, ...LOCALS }),
    results.map(({ name, chain }) => declarationOf(name, chain, isSet(chain), spec)),
    code,
    tail,
  );
  const parameters = (Object.keys(PARAMETER_TYPES) as Parameter[]).filter((each) =>
    mentions(body, each),
  );
  return {
    name,
    parameters,
    body: body.replaceAll(OWN_CALL, callOf({ name, parameters })),
    chains,
    returnType: returnTypeOf(last, body, isSet(last), spec),
  };
}
