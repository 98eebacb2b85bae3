// The arguments that a program is run on. They stay within the assumptions of docs/safety.md.
import { argumentFor, MODES, type Keys } from "./keys";
import type { Parameter, Routine } from "./routine";

export interface Call {
  routine: string;
  /** In the order of the parameters. Objects are made anew for each call. */
  inputs: () => Partial<Record<Parameter, unknown>>;
  /** It has an unknown key where a two-key or merged table may trust that there is none. */
  needsSingleTable: boolean;
}

const PROTOTYPE_NAMES = ["constructor", "__proto__", "toString"];
const STRINGS = ["unknown", "", "0", "1", "null", "undefined", "Draft", "size", ...PROTOTYPE_NAMES];
const NUMBERS = [-0, 1, -1, 0.5, 99, NaN];
const NULLISH = [null, undefined];
const OTHERS = [true, 1n, ["draft"], [1], { toString: () => "draft" }];

function strangersTo(keys: Pick<Keys, "members" | "primitive" | "isNullable">, isTyped: boolean) {
  const declared = { string: STRINGS, number: NUMBERS };
  const candidates: unknown[] =
    isTyped && keys.primitive
      ? [...declared[keys.primitive], ...(keys.isNullable ? NULLISH : [])]
      : [...STRINGS, ...NUMBERS, ...NULLISH, ...OTHERS];
  return candidates.filter(
    (value) => !keys.members.some((member) => Object.is(member.value, value)),
  );
}

function valuesFor(keys: Parameters<typeof strangersTo>[0], isTyped: boolean, isTrusted: boolean) {
  const strangers = strangersTo(keys, isTyped).filter(
    (value) => !(isTrusted && PROTOTYPE_NAMES.includes(value as string)),
  );
  return [
    ...keys.members.map(({ value }) => ({ value, needsSingleTable: false })),
    ...strangers.map((value) => ({ value, needsSingleTable: isTrusted })),
  ];
}

export function callsOf(
  { name, parameters, chains }: Routine,
  keys: Keys,
  isTyped: boolean,
): Call[] {
  const isTrusted = (subject: "key" | "mode") => chains.some((chain) => chain.isTrusted[subject]);
  const hasMode = parameters.includes("mode") || parameters.includes("options");
  const modes = valuesFor(
    { members: MODES, primitive: "string" },
    isTyped,
    isTrusted("mode"),
  ).filter(
    ({ value }, index) =>
      index === 0 ||
      (hasMode && (index <= MODES.length || value === "constructor" || value === undefined)),
  );
  // Without options, reading the second subject throws, which shows where it is read.
  const optionsFor = (mode: unknown) => (mode === undefined ? undefined : { mode });
  if (parameters.includes("options") && isTyped)
    modes.push({ value: undefined, needsSingleTable: false });
  // Two calls on one key show whether they share an object.
  const counts = parameters.includes("n") ? [0, 1, 2] : [0, 0];
  return valuesFor(keys, isTyped, isTrusted("key")).flatMap((key) =>
    modes.flatMap((mode) =>
      counts.map((n) => ({
        routine: name,
        needsSingleTable: key.needsSingleTable || mode.needsSingleTable,
        inputs: () => {
          const all = {
            key: argumentFor(keys, key.value),
            n,
            mode: mode.value,
            options: optionsFor(mode.value),
          };
          return Object.fromEntries(parameters.map((parameter) => [parameter, all[parameter]]));
        },
      })),
    ),
  );
}
