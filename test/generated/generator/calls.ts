// The arguments that a program is run on: its keys, and much that their type does not allow.
import { argumentFor, MODES, type Keys } from "./keys";
import type { Parameter, Routine } from "./routine";

export interface Call {
  routine: string;
  /** In the order of the parameters. Objects are made anew for each call. */
  inputs: () => Partial<Record<Parameter, unknown>>;
}

type Domain = Pick<Keys, "members" | "primitive" | "isNullable">;

const STRANGERS = [
  ...["unknown", "", "0", "1", "null", "undefined", "Draft", "size"],
  ...["constructor", "__proto__", "toString", "valueOf"],
  ...[-0, 1, -1, 0.5, 99, NaN, null, undefined, true, 1n],
];
const STRANGE_MODES = ["unknown", "constructor", ["on"], undefined];

/** What an object takes for the same key: `"0"` for `0`, and `["a"]` for `"a"`. */
function lookalikesOf(value: unknown): unknown[] {
  if (typeof value === "symbol") return [];
  const text = String(value);
  return [text, [value], { toString: () => text }];
}

function objectAnswersTo({ members }: Domain, value: unknown) {
  const name = String(value);
  return name in Object.prototype || members.some((member) => String(member.value) === name);
}

function isDeclared({ primitive, isNullable }: Domain, value: unknown) {
  return !primitive || typeof value === primitive || (value == null && !!isNullable);
}

/** `isTrusted` is the one assumption of docs/safety.md. */
function valuesFor(domain: Domain, strangers: unknown[], isTrusted: boolean, keepsToType: boolean) {
  const known = domain.members.map(({ value }) => value);
  const others = strangers.filter(
    (value) =>
      !known.some((each) => Object.is(each, value)) &&
      !(isTrusted && objectAnswersTo(domain, value)) &&
      (!keepsToType || isDeclared(domain, value)),
  );
  return [...known, ...others];
}

/** With `keepsToType`, every key is at least of the declared primitive type. */
export function callsOf(
  { name, parameters, chains }: Routine,
  keys: Keys,
  keepsToType: boolean,
): Call[] {
  const isTrusted = (subject: "key" | "mode") => chains.some((chain) => chain.isTrusted[subject]);
  const hasMode = parameters.includes("mode") || parameters.includes("options");
  const modes = hasMode
    ? valuesFor({ members: MODES }, STRANGE_MODES, isTrusted("mode"), false)
    : ["on"];
  // Without options, reading the second subject throws, which shows where it is read.
  const optionsFor = (mode: unknown) => (mode === undefined ? undefined : { mode });
  // Two calls on one key show whether they share an object.
  const counts = parameters.includes("n") ? [0, 1, 2] : [0, 0];
  const lookalikes = keys.members.slice(0, 2).flatMap(({ value }) => lookalikesOf(value));
  const strangers = [...new Set([...STRANGERS, ...lookalikes])];
  return valuesFor(keys, strangers, isTrusted("key"), keepsToType).flatMap((key) =>
    modes.flatMap((mode) =>
      counts.map((n) => ({
        routine: name,
        inputs: () => {
          const all = { key: argumentFor(keys, key), n, mode, options: optionsFor(mode) };
          return Object.fromEntries(parameters.map((parameter) => [parameter, all[parameter]]));
        },
      })),
    ),
  );
}
