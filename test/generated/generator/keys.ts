import { capitalised, block, lines } from "./text";

export interface Member {
  /** How a test spells it. */
  label: string;
  value: unknown;
  type: string;
  /** The field that only this member of a discriminated union has. */
  field?: string;
}

export interface Keys {
  members: Member[];
  /** By name. The type of the parameter is `Key`. */
  declarations: Record<string, string>;
  /** What the compiler is told that every key is. */
  primitive?: "string" | "number";
  isClosed?: boolean;
  isNullable?: boolean;
  /** Its type has `undefined` too, which no chain tests for. */
  isOptional?: boolean;
  /** The path from the parameter to its discriminant. */
  path?: string[];
  /** A statement that gives a key a new value. */
  change?: string;
}

const WORDS =
  "draft review live paused archived failed queued sent lost held open shut new old".split(" ");
const AWKWARD_WORDS = [
  ...["constructor", "__proto__", "", "1", "a-b", "toString", "null", "01", "undefined"],
  ...["hasOwnProperty", "default", "-1", "a b", "valueOf"],
];
const NUMBERS = "0 1 -1 2 1.5 0x10 404 1e21 -2.5 1_000 7 8 9 10".split(" ");
const MIXED = ["1", 1, null, "null", true, "true", 0, "", undefined, false, "0", "a", 2, "b"];

const literal = (value: unknown): Member => {
  const label = JSON.stringify(value) ?? "undefined";
  return { label, value, type: label };
};
const numeral = (label: string) => ({ label, value: Number(label.replace("_", "")), type: label });
const alias = (type: string) => ({ Key: `«type Key = ${type};»` });

function open(members: Member[], type: string, primitive?: Keys["primitive"]): Keys {
  return { members, primitive, declarations: alias(type) };
}

function closed(members: Member[], primitive?: Keys["primitive"]): Keys {
  const type = members.map((member) => member.type).join(" | ");
  return { ...open(members, type, primitive), isClosed: true };
}

const words = (size: number) => WORDS.slice(0, size).map(literal);
const awkwardWords = (size: number) => AWKWARD_WORDS.slice(0, size).map(literal);
const numbers = (size: number) => NUMBERS.slice(0, size).map(numeral);
const withNullish = (size: number) =>
  words(size - 2).toSpliced(1, 0, ...[null, undefined].map(literal));

function membersOf(holder: string, size: number, isNumeric = false, nameOf = capitalised) {
  return WORDS.slice(0, size).map((word, index) => {
    const label = `${holder}.${nameOf(word)}`;
    return { name: nameOf(word), label, value: isNumeric ? index : word, type: `typeof ${label}` };
  });
}

function enumeration(keyword: string, size: number, isNumeric: boolean): Keys {
  const members = membersOf("Key", size, isNumeric).map((each) => ({ ...each, type: each.label }));
  const body = members.map(({ name, value }) => (isNumeric ? `${name},` : `${name} = "${value}",`));
  const declarations = { Key: block(`${keyword} Key`, body) };
  return { members, declarations, primitive: isNumeric ? "number" : "string", isClosed: true };
}

function constObject(size: number, isNumeric: boolean, before: string, after: string): Keys {
  const members = membersOf("Kind", size, isNumeric);
  const fields = members.map(({ name, value }) => `${name}: ${JSON.stringify(value)}`).join(", ");
  const declarations = {
    Kind: `const Kind = ${before}{ ${fields} }${after};`,
    ...alias("(typeof Kind)[keyof typeof Kind]"),
  };
  return { members, declarations, primitive: isNumeric ? "number" : "string", isClosed: true };
}

function constants(size: number, valueOf: (word: string) => [string, unknown], type: string): Keys {
  const members = WORDS.slice(0, size).map((word) => {
    const [label, [source, value]] = [word.toUpperCase(), valueOf(word)];
    return { label, value, type, declaration: `const ${label} = ${source};` };
  });
  const declarations = Object.fromEntries(members.map((each) => [each.label, each.declaration]));
  const primitive = type === "string" ? type : undefined;
  return { members, primitive, declarations: { ...declarations, ...alias(type) } };
}

function discriminated(tags: Keys, path: string[]): Keys {
  const members = tags.members.map((member, index) => ({ ...member, field: `${WORDS[index]}At` }));
  const variants = members.map(({ type, field }, index) => {
    const tag = type.replace("Key", "Tag");
    const own = `{ kind: ${tag}; ${field}: number; size: ${index % 2 ? "string" : "number"} }`;
    return `  | ${own}`;
  });
  const union = lines("", variants);
  const isEnum = tags.declarations.Key?.startsWith("enum");
  const declarations = {
    ...(isEnum && { Tag: tags.declarations.Key?.replace("Key", "Tag") }),
    ...(path.length > 1
      ? { Op: `«type Op =\n${union};»`, ...alias("{ op: Op }") }
      : { Key: `«type Key =\n${union};»` }),
  };
  const relabelled = members.map((each) => ({
    ...each,
    label: each.label.replace("Key.", "Tag."),
  }));
  return { ...tags, members: relabelled, declarations, path };
}

export const KEY_KINDS = {
  "open string": (size) => open(words(size), "string", "string"),
  "string union": (size) => closed(words(size), "string"),
  "awkward string": (size) => open(awkwardWords(size), "string", "string"),
  "awkward union": (size) => closed(awkwardWords(size), "string"),
  "open number": (size) => open(numbers(size), "number", "number"),
  "number union": (size) => closed(numbers(size), "number"),
  "string enum": (size) => enumeration("enum", size, false),
  "numeric enum": (size) => enumeration("enum", size, true),
  "const enum": (size) => enumeration("const enum", size, true),
  "const object": (size) => constObject(size, false, "", "« as const»"),
  "frozen object": (size) => constObject(size, true, "Object.freeze(", ")"),
  constants: (size) => constants(size, (word) => [`"${word}"`, word], "string"),
  "aliased constants": (size) =>
    constants(
      size,
      (word) => (word === "live" ? ["DRAFT", "draft"] : [`"${word}"`, word]),
      "string",
    ),
  symbols: (size) =>
    constants(size, (word) => [`Symbol.for("${word}")`, Symbol.for(word)], "symbol"),
  "static members": (size) => {
    const members = membersOf("Codes", size, true, (word) => word.toUpperCase());
    const fields = members.map(({ name, value }) => `static «readonly »${name} = ${value};`);
    const declarations = { Codes: block("class Codes", fields), ...alias("number") };
    return { members, declarations, primitive: "number" };
  },
  // Writes are found by name across a project, so these names are used by no other kind.
  "changing object": (size) => {
    const members = membersOf("Dial", size, false, (word) => `At${capitalised(word)}`);
    const fields = members.map(({ name, value }) => `${name}: "${value}"`).join(", ");
    const declarations = { Dial: `const Dial = { ${fields} };`, ...alias("string") };
    return { members, declarations, primitive: "string", change: `Dial.AtDraft = "unknown";` };
  },
  "escaping object": (size) => {
    const members = membersOf("Knob", size, false, (word) => `On${capitalised(word)}`);
    const fields = members.map(({ name, value }) => `${name}: "${value}"`).join(", ");
    const declarations = { Knob: `const Knob = { ${fields} };`, ...alias("string") };
    const change = 'Object.assign(pass(Knob), { OnDraft: "unknown" });';
    return { members, declarations, primitive: "string", change };
  },
  "nullable union": (size) => ({ ...closed(withNullish(size), "string"), isNullable: true }),
  "nullable string": (size) => ({
    ...open(withNullish(size), "string | null | undefined", "string"),
    isNullable: true,
  }),
  "optional union": (size) => ({
    ...open(
      words(size),
      [...words(size).map(({ type }) => type), "undefined"].join(" | "),
      "string",
    ),
    isNullable: true,
    isClosed: true,
    isOptional: true,
  }),
  "mixed union": (size) => closed(MIXED.slice(0, size).map(literal)),
  "unknown type": (size) => open(MIXED.slice(0, size).map(literal), "unknown"),
  "any type": (size) => open(numbers(size), "any"),
  "discriminated union": (size) => discriminated(closed(words(size), "string"), ["kind"]),
  "nested discriminant": (size) => discriminated(closed(words(size), "string"), ["op", "kind"]),
  "enum discriminant": (size) => discriminated(enumeration("enum", size, true), ["kind"]),
} satisfies Record<string, (size: number) => Keys>;

export type KeyKind = keyof typeof KEY_KINDS;

export const JAVASCRIPT_STAND_INS: Partial<Record<KeyKind, KeyKind>> = {
  "string enum": "const object",
  "numeric enum": "frozen object",
  "const enum": "static members",
  "enum discriminant": "discriminated union",
};

/** The second key of a two-key chain. */
export const MODES = ["on", "off", "idle"].map(literal);

/** The argument that has `value` for its key. */
export function argumentFor({ path, members }: Keys, value: unknown) {
  if (!path) return value;
  const index = members.findIndex((member) => member.value === value);
  const variant = {
    kind: value,
    [members[index]?.field ?? "extra"]: 3,
    size: index % 2 ? "xl" : 5,
  };
  return path.length > 1 ? { op: variant } : variant;
}

/** The same as source text that needs no declaration to have run. */
export function argumentText(keys: Keys, { value }: Member) {
  if (typeof value === "symbol") return `Symbol.for("${value.description}")`;
  return JSON.stringify(argumentFor(keys, value)) ?? "undefined";
}
