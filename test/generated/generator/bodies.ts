// What a branch does: perhaps a prelude, and then a value that goes into the chain's sink.
import { FILTERS, membersOfHolder } from "./changes";
import type { Member } from "./keys";
import { block, cyclic, lines } from "./text";

/** What the code around a chain allows in it. */
export type Ability = "async" | "generator" | "this" | "loop" | "return" | "arguments";

/** Stands for a call of the enclosing function with its own parameters. */
export const OWN_CALL = "‹call›";

export interface Place {
  abilities: ReadonlySet<Ability>;
  /** The variable that holds the key, or the object that it discriminates. */
  key: string;
  /** The expression whose type a branch narrows. */
  narrowed?: string;
  /** Gives the subject another value. */
  rekey?: string;
}

export interface ArmPlace extends Place {
  /** Differs between the branches of a chain. */
  at: number;
  members: Member[];
  inSwitch: boolean;
  /** The branch has braces of its own, or gets them when it has several statements. */
  isBlock: boolean;
}

interface Value {
  type: string;
  needs?: Ability;
  text: (place: ArmPlace) => string;
}

function narrowedUse({ narrowed, members, key, at }: ArmPlace) {
  const [first, second] = members;
  if (!narrowed || !first) return `show(${key}, ${at})`;
  if (first.field)
    return second ? `show(${narrowed}.size)` : `${narrowed}.${first.field}.toFixed(1)`;
  return `show«<${members.map(({ type }) => type).join(" | ")}>»(${narrowed})`;
}

const oneOf =
  (...texts: string[]) =>
  ({ at }: ArmPlace) =>
    cyclic(texts, at);

const memberOf = (holder: string) => ({ type: "number", text: oneOf(...membersOfHolder(holder)) });

export const VALUES = {
  string: { type: "string", text: ({ at }) => `"text ${at}"` },
  number: { type: "number", text: ({ at }) => `${at * 10 - 10}` },
  falsy: { type: "string | number | boolean", text: oneOf("0", '""', "false", "-0", "NaN", "1") },
  nullish: { type: "string | null | undefined", text: oneOf("null", '"some"', "undefined") },
  "module constant": { type: "number", text: oneOf("LIMIT", "-LIMIT", "LIMIT * 2", "STEP") },
  "in parentheses": { type: "number", text: oneOf("(60 * 60)", "(-1)", "7", "((LIMIT))") },
  asserted: {
    type: "number",
    text: oneOf("(1« as number»)", "2« as const»", "LIMIT«!»", "3« satisfies number»"),
  },
  "shared object": { type: "object", text: oneOf("SHARED", "OTHER") },
  "function name": { type: "object", text: oneOf("double", "negate", "Math.abs", "halve") },
  "named constant": { type: "string", text: oneOf("WIDE", "NARROW") },
  "constant list": { type: "object", text: ({ at }) => `[${at}, LIMIT]` },
  record: { type: "object", text: oneOf("{ id: 1 }", '{ id: 2, label: "two" }', "{ id: LIMIT }") },
  "uniform record": { type: "object", text: ({ at }) => `{ id: ${at}, label: "text ${at}" }` },
  class: { type: "object", text: oneOf("Circle", "Square", "Wedge") },
  "anonymous class": { type: "object", text: oneOf("Circle", "Square", "class {}") },
  instance: { type: "object", text: oneOf("new Circle()", "new Square()", "new Wedge()") },
  "host class": { type: "object", text: oneOf("ArrayBuffer", "SharedArrayBuffer", "DataView") },
  "steady member": memberOf("Steady"),
  "member changed through an alias": memberOf("Aliased"),
  "member of a returned object": memberOf("Returned"),
  "member of a nested object": memberOf("Nested"),
  "member of an argument": memberOf("Passed"),
  "member changed through this": memberOf("Configured"),
  "stubbed function": { type: "object", text: oneOf(...FILTERS) },
  "stubbed callee": { type: "number", text: oneOf(...FILTERS.map((name) => `${name}(n)`)) },
  element: { type: "object", text: ({ at }) => `<i title="text ${at}">{n}</i>` },
  component: { type: "object", text: oneOf("<Badge size={n} />", "<Panel size={n} />") },
  "member as a tag": {
    type: "object",
    text: oneOf("<parts.header size={1} />", "<parts.header />", "<parts.footer size={n} />"),
  },
  "module variable": { type: "number", text: oneOf("counter", "bump() + counter", "-counter") },
  "module member": { type: "number", text: oneOf("settings.depth", "settings.depth++") },
  computed: { type: "number", text: ({ at }) => `n * ${at + 2} + 1` },
  template: { type: "string", text: ({ at }) => `\`${at}: \${n}\`` },
  "multi-line template": { type: "string", text: ({ at }) => `\`${at}\n  \${n}\n\`` },
  "loose operator": { type: "number", text: oneOf("n || 5", "(trace(n), 6)", "n ? 7 : 8") },
  local: { type: "number", text: oneOf("scale + n", "total * 2", "scale - total") },
  "name in demand": { type: "number", text: oneOf("handler + 1", "self * 2", "entry", "value") },
  "narrowed outside": { type: "number", text: ({ at }) => `title.length + ${at}` },
  "absent owner": { type: "number", text: oneOf("maybe ? maybe.size : 0", "maybe«!».size", "1") },
  call: { type: "number", text: ({ at }) => `trace(${at})` },
  callee: { type: "number", text: oneOf("double(n)", "negate(n)", "halve(n)") },
  method: { type: "number", text: oneOf("meter.up(n)", "meter.down(n)", "meter.reset(n)") },
  "failing call": { type: "number", text: ({ at }) => `failIf(n > 1, ${at})` },
  fresh: { type: "object", text: oneOf("[]", "{ id: 1 }", "/a/g", "new Set([1])", "[1, 2]") },
  shorthand: { type: "object", text: oneOf("{ n }", "{ n, total }", "{ ...box }") },
  closure: { type: "object", text: oneOf("() => total", "() => n", "() => 1", "() => ++total") },
  "later constant": { type: "object", text: ({ at }) => `() => afterwards + ${at}` },
  "changed midway": { type: "number", text: oneOf("grow() + total", "total + grow()") },
  "member changed midway": { type: "number", text: oneOf("fill(box) + box.size", "box.size") },
  "write in value": { type: "number", text: oneOf("total++", "(total += 2)", "n--") },
  key: { type: "string", text: ({ key, at }) => `show(${key}, ${at})` },
  narrowed: { type: "string", text: narrowedUse },
  promise: { type: "object", text: ({ at }) => `later(${at})` },
  await: { type: "number", needs: "async", text: ({ at }) => `await later(${at})` },
  "inner await": {
    type: "number",
    needs: "async",
    text: oneOf("(await later(n)) + total", "-(await later(2))"),
  },
  rejection: {
    type: "number",
    needs: "async",
    text: ({ at }) => `await laterFailIf(n > 1, ${at})`,
  },
  this: {
    type: "number",
    needs: "this",
    text: oneOf("this.count", "this.step(n)", "++this.count"),
  },
  private: {
    type: "number",
    needs: "this",
    text: oneOf("this.#secret++", "this.#peek()", "this.hidden"),
  },
  "this in closure": { type: "object", needs: "this", text: oneOf("() => this.count", "this") },
  super: { type: "number", needs: "this", text: ({ at }) => `super.step(${at})` },
  arguments: { type: "number", needs: "arguments", text: ({ at }) => `arguments.length + ${at}` },
  "loop variable": { type: "object", needs: "loop", text: oneOf("[round]", "() => round") },
} satisfies Record<string, Value>;

interface Prelude {
  needs?: Ability;
  text: (place: ArmPlace) => string | undefined;
}

export const PRELUDES = {
  none: { text: () => undefined },
  effect: { text: ({ at }) => `trace("effect ${at}");` },
  declaration: { text: ({ at }) => lines(`const part${at} = n + ${at};`, `trace(part${at});`) },
  var: { text: ({ at }) => lines(`var spare${at} = n;`, `trace(spare${at});`) },
  "var read afterwards": { text: ({ at }) => `var leaked«: number | undefined» = ${at};` },
  "function declaration": {
    text: ({ at }) => lines(`trace(inner${at}());`, `function inner${at}() { return total++; }`),
  },
  using: {
    text: ({ at, isBlock }) =>
      isBlock ? lines(`using held${at} = resource(${at});`, `pass(held${at});`) : undefined,
  },
  shadow: { text: ({ at }) => block(`for (const total of [${at}])`, "trace(total);") },
  "write local": { text: oneOf("total += 3;", "total = n;", "total++;") },
  "write parameter": { text: ({ at }) => `n += ${at};` },
  "write and fail": { text: ({ at }) => lines(`total = ${at};`, `failIf(n > 1, ${at});`) },
  "write member": { text: ({ at }) => `box.size += ${at};` },
  "write module variable": { text: () => "bump();" },
  "write through closure": { text: () => lines("grow();", "trace(total);") },
  "write subject": { text: ({ rekey }) => rekey },
  "write subject through closure": { text: ({ rekey }) => rekey && `invoke(() => { ${rekey} });` },
  "write by pattern": { text: oneOf("({ size: total } = box);", "for (total of [n]) trace(1);") },
  "write appended text": { text: ({ at }) => `out += "${at}";` },
  recursion: {
    needs: "return",
    text: ({ abilities }) =>
      abilities.has("async") ? undefined : `if (mayRecurse()) observe(${OWN_CALL});`,
  },
  "deferred read": { text: () => "defer(() => total);" },
  throw: { text: ({ at }) => `if (n > 1) throw new Failure("branch ${at}");` },
  "inner loop": {
    text: () => block("for (const item of [0, 1, 2])", "if (item > n) break;", "trace(item);"),
  },
  "inner try": {
    text: ({ at }) => `${block("try", `failIf(n > 1, ${at});`)} ${block("catch", "total--;")}`,
  },
  "inner finally": {
    needs: "return",
    text: () => `${block("try", 'if (n === 1) return "early";')} ${block("finally", "total++;")}`,
  },
  "early break": { text: ({ inSwitch }) => (inSwitch ? "if (n === 1) break;" : undefined) },
  "early return": { needs: "return", text: ({ at }) => `if (n === 1) return "early ${at}";` },
  continue: { needs: "loop", text: () => "if (round === 0) continue;" },
  "outer break": { needs: "loop", text: () => "if (round === 1) break rounds;" },
  await: { needs: "async", text: ({ at }) => `await later(${at});` },
  "conditional await": { needs: "async", text: ({ at }) => `if (mayWait(n)) await later(${at});` },
  yield: { needs: "generator", text: ({ at }) => `yield ${at};` },
} satisfies Record<string, Prelude>;

interface Sink {
  /** It puts the value into a variable of its own. */
  assigns?: boolean;
  needs?: Ability;
  /** It has its value once, in one statement, so it can take a ternary. */
  isSimple?: boolean;
  /** Its value is in a function of its own. */
  isNested?: boolean;
  maySkipAwait?: boolean;
  text: (value: string, name: string, at: number) => string;
}

export const SINKS = {
  return: { needs: "return", isSimple: true, text: (value) => `return ${value};` },
  assign: { assigns: true, isSimple: true, text: (value, name) => `${name} = ${value};` },
  "assign several": {
    assigns: true,
    text: (value, name, at) => lines(`${name} = ${value};`, `width = ${at};`),
  },
  "assign member": { isSimple: true, text: (value) => `box.content = ${value};` },
  append: { isSimple: true, text: (value) => `out += ${value};` },
  argument: { isSimple: true, text: (value) => `trace(${value});` },
  "argument after effect": {
    maySkipAwait: true,
    isSimple: true,
    text: (value) => `show(bump(), grow(), ${value});`,
  },
  boilerplate: {
    assigns: true,
    text: (value, name, at) => lines(`trace("step ${at}");`, `${name} = ${value};`, "total++;"),
  },
  "assign element": {
    isSimple: true,
    text: (value) => `slots[total++] = ${value};`,
  },
  "assign by pattern": {
    assigns: true,
    text: (value, name, at) => `({ first: ${name}, width } = { first: ${value}, width: ${at} });`,
  },
  "under a condition": {
    maySkipAwait: true,
    isSimple: true,
    text: (value) => `trace(n > 0 && (${value}));`,
  },
  repeated: { isSimple: true, text: (value) => `for (const item of [1, 2]) show(item, ${value});` },
  deferred: { isSimple: true, isNested: true, text: (value) => `defer(() => [${value}]);` },
  thrown: {
    maySkipAwait: true,
    isSimple: true,
    text: (value) => `if (n > 0) throw new Failure(show(${value}));`,
  },
  awaited: {
    maySkipAwait: true,
    needs: "async",
    assigns: true,
    isSimple: true,
    text: (value, name) => `${name} = await later(${value});`,
  },
  yield: { needs: "generator", isSimple: true, text: (value) => `yield ${value};` },
} satisfies Record<string, Sink>;

/** Looks an entry up, and gives `standIn` where the place does not allow it. */
function allowed<T extends { needs?: Ability }>(table: Record<string, T>, standIn: string) {
  return (name: string, { abilities }: Pick<Place, "abilities">) => {
    const { needs } = table[name] as T;
    const chosen = !needs || abilities.has(needs) ? name : standIn;
    return { ...(table[chosen] as T), name: chosen };
  };
}

export const valueFor = allowed<Value>(VALUES, "computed");
export const preludeFor = allowed<Prelude>(PRELUDES, "effect");
export const sinkFor = allowed<Sink>(SINKS, "assign");
