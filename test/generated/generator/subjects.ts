import type { Ability, Place } from "./bodies";
import type { Keys } from "./keys";

export interface Subject extends Omit<Place, "abilities"> {
  text: string;
  setup?: string;
  /** It can be `undefined` too, so a chain is exhaustive only if it tests for that. */
  isOptional?: boolean;
}

interface Source {
  key: string;
  /** The key, or the path to the discriminant. */
  path: string;
  keys: Keys;
  abilities: ReadonlySet<Ability>;
}

function variable(text: string, { keys }: Source, setup?: string) {
  if (keys.path) return { text, setup };
  return {
    text,
    setup,
    narrowed: text,
    rekey: `${text} = pass«<Key>»(${keys.members[2]?.label});`,
  };
}

const ownerOf = ({ path }: Source) => path.replace(/\.kind$/, "");

function property(source: Source) {
  const type = source.keys.path ? "" : "«: { type: Key }»";
  return variable("event.type", source, `const event${type} = { type: ${source.path} };`);
}

export const SUBJECTS = {
  plain: (source) =>
    source.keys.path
      ? { text: source.path, narrowed: ownerOf(source) }
      : variable(source.key, source),
  property,
  field: (source) =>
    source.abilities.has("this") && !source.keys.path
      ? variable("this.state", source, `this.state = ${source.key};`)
      : property(source),
  destructured: (source) =>
    source.keys.path
      ? { text: "kind", setup: `const { kind } = ${ownerOf(source)};` }
      : { text: "kind", setup: `const kind = ${source.key};`, narrowed: "kind" },
  element: ({ path }) => ({ text: "pair[0]", setup: `const pair = [${path}, 1]« as const»;` }),
  "optional chain": ({ path }) => ({
    text: "event?.type",
    setup: `const event = n === 1 ? undefined : { type: ${path} };`,
    isOptional: true,
  }),
  "absent owner": ({ path }) => ({
    text: "event.type",
    setup: `const event = n === 0 ? pass«<never>»(null«!») : { type: ${path} };`,
  }),
  call: ({ path }) => ({ text: `trace(${path})` }),
  "call that writes": ({ path }) => ({ text: `pass(${path}, grow(), bump())` }),
  getter: ({ path }) => ({
    text: "source.type",
    setup: `const source = { get type() { return trace(${path}); } };`,
  }),
  awaited: ({ path, abilities }) => ({
    text: abilities.has("async") ? `(await pause(${path}))` : `(${path})`,
  }),
} satisfies Record<string, (source: Source) => Omit<Subject, "key">>;

export function subjectFor(
  name: keyof typeof SUBJECTS,
  key: string,
  keys: Keys,
  abilities: ReadonlySet<Ability>,
): Subject {
  const path = [key, ...(keys.path ?? [])].join(".");
  return { key, ...SUBJECTS[name]({ key, path, keys, abilities }) };
}

export const SECOND_SUBJECTS = { plain: "mode", property: "options.mode", call: "trace(mode)" };
