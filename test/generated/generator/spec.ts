// The choices that make up a program. Each shrinks to the first of its list, which is the plainest.
import fc from "fast-check";
import { PRELUDES, SINKS, VALUES } from "./bodies";
import { FALLBACKS, NEVER_HELPERS } from "./chain";
import { CONTAINERS, FLAVOURS } from "./containers";
import { COMMENTS, FORMS, TESTS } from "./forms";
import { KEY_KINDS } from "./keys";
import { LAYOUTS } from "./layouts";
import { WRAPPERS } from "./routine";
import { INDENTS } from "./style";
import { SECOND_SUBJECTS, SUBJECTS } from "./subjects";

type ValueOf<A> = A extends fc.Arbitrary<infer T> ? T : never;

/** One of `names`. A name without a weight has a weight of one. */
function among<const T extends string>(
  names: readonly T[],
  weights: Partial<Record<T, number>> = {},
) {
  return fc.constantFrom(...names.flatMap((name) => Array<T>(weights[name] ?? 1).fill(name)));
}

const nameIn = <T extends string>(
  table: Record<T, unknown>,
  weights?: Partial<Record<NoInfer<T>, number>>,
) => among(Object.keys(table) as T[], weights);

const oneIn = (odds: number) => fc.constantFrom(...Array<boolean>(odds - 1).fill(false), true);

const listOf = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: "max" });

const arm = fc.record({
  // Indexes into the chain's own short lists, so that its branches are often alike.
  value: fc.nat(5),
  prelude: fc.nat(5),
  ending: among(["sink", "throw", "nothing", "fall through"], { sink: 120, throw: 3, nothing: 3 }),
  isGrouped: oneIn(6),
  isSparse: oneIn(4),
  comment: among(COMMENTS, { none: 5, above: 2 }),
});

const constant = among(["string", "number", "falsy", "nullish", "module constant"], { string: 2 });
const data = among([
  "named constant",
  "constant list",
  "record",
  "uniform record",
  "class",
  "function name",
  "instance",
  "host class",
  "steady member",
  "member changed through an alias",
  "member of a returned object",
  "member of a nested object",
  "member of an argument",
  "member changed through this",
  "stubbed function",
  "stubbed callee",
  "element",
  "component",
]);
const anyValue = nameIn(VALUES, {
  narrowed: 5,
  await: 4,
  this: 3,
  private: 3,
  computed: 2,
  closure: 2,
});

const chain = fc.record({
  form: nameIn(FORMS, { switch: 16, "else if": 6, "run of ifs": 6, ternary: 5 }),
  test: nameIn(TESTS, { strict: 8, swapped: 2, includes: 3 }),
  braces: fc.boolean(),
  defaultAt: fc.constantFrom(0, 0, 0, 1, 4),
  arms: listOf(arm, 4, 6),
  values: fc.oneof(
    { withCrossShrink: true },
    { weight: 2, arbitrary: listOf(constant, 1, 2) },
    { weight: 2, arbitrary: listOf(data, 1, 1) },
    { weight: 4, arbitrary: listOf(anyValue, 1, 3) },
  ),
  // The index of the branch that differs from the others, and of another test among the keys'.
  oddAt: fc.constantFrom(-1, -1, -1, -1, -1, -1, -1, 0, 2, 3),
  oddValue: among(["computed", "call", "failing call", "fresh", "module variable"]),
  interruptedAt: fc.constantFrom(...Array<number>(12).fill(0), 1, 2, 4),
  preludes: fc.oneof(
    { withCrossShrink: true },
    fc.constant(["none"] as const),
    listOf(nameIn(PRELUDES, { none: 8, await: 3, using: 3, "early return": 2 }), 1, 3),
  ),
  sink: nameIn(SINKS, {
    return: 14,
    assign: 6,
    awaited: 2,
    argument: 2,
    "assign several": 2,
    boilerplate: 2,
  }),
  fallback: among(FALLBACKS, { value: 4, none: 4, throw: 2, assertNever: 3 }),
  neverHelper: among(NEVER_HELPERS),
  hasOwnFallback: fc.boolean(),
  fallbackComment: among(COMMENTS, { none: 5 }),
  pairing: among(["none", "nested", "pairs"], { none: 16 }),
  innerFallback: among(["no row", "sparse rows", "every row"]),
});

export const spec = fc.record({
  language: among(["ts", "js"], { ts: 4 }),
  checksJavaScript: oneIn(3),
  keys: nameIn(KEY_KINDS, {
    "open string": 5,
    "string union": 6,
    "awkward string": 2,
    "awkward union": 2,
    "open number": 2,
    "string enum": 3,
    "numeric enum": 3,
    "const object": 2,
    constants: 2,
    "nullable union": 2,
    "discriminated union": 6,
  }),
  uncovered: fc.constantFrom(0, 0, 0, 1, 2),
  subject: nameIn(SUBJECTS, { plain: 16, property: 4, field: 2, destructured: 2 }),
  secondSubject: nameIn(SECOND_SUBJECTS, { plain: 4, property: 2 }),
  isModeClosed: fc.boolean(),
  chains: fc.oneof(
    { withCrossShrink: true },
    { weight: 6, arbitrary: listOf(chain, 1, 1) },
    { weight: 1, arbitrary: listOf(chain, 2, 3) },
  ),
  chainsShareFunction: fc.boolean(),
  container: nameIn(CONTAINERS, { function: 6, arrow: 2, method: 4, factory: 2 }),
  flavour: nameIn(FLAVOURS, { plain: 12, async: 6, generator: 2 }),
  wrapper: nameIn(WRAPPERS, { none: 13, loop: 3 }),
  annotation: among(["exact", "inferred", "unknown"], { exact: 3, inferred: 2 }),
  changesAfterwards: fc.boolean(),
  layout: nameIn(LAYOUTS, { "one file": 8, imported: 2 }),
  hasImporter: oneIn(3),
  all: fc.constantFrom(true, true, true, false),
  merge: fc.constantFrom(false, true, true, true),
  tableStyle: among(["auto", "object", "map"], { auto: 6 }),
  style: fc.record({
    indent: nameIn(INDENTS, { "two spaces": 2 }),
    omitsSemicolons: oneIn(4),
    singleQuotes: oneIn(4),
    crlf: oneIn(6),
    hasComments: oneIn(3),
  }),
});

export type ArmSpec = ValueOf<typeof arm>;
export type ChainSpec = ValueOf<typeof chain>;
export type Spec = ValueOf<typeof spec>;
