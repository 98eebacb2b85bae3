// How a switch finds what the table found. An object turns each key into a string, and `===` does not.
import { constantOf } from "../../analysis/constants";
import type { Context } from "../../analysis/context";
import { domainOf } from "../../analysis/keys";
import { isNullish, primitiveValue, type Value } from "../../analysis/values";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { unwrap } from "../../syntax/nodes";
import type { Lookup } from "./lookup";
import { dropsPrototype, type Entry, type Table } from "./tables";

export interface Case {
  entry: Entry;
  /** The key as the table has it, or the literal that stands for it. */
  label: ts.Expression | string | number;
}

export interface Matching {
  cases: Case[];
  /** The switch is on `String(key)`. */
  isCoerced: boolean;
  /** The cases cover the key's type. */
  isComplete: boolean;
  /** For a key without a case, a read of the table could still find something. */
  missMayFind: boolean;
  /** Only the key's type keeps other keys away, so there must be no code for them. */
  trustsType: boolean;
}

function valueOfKey(context: Context, { key }: Entry): Value {
  if (typeof key === "string") return primitiveValue(key);
  const value = constantOf(context, key)?.value ?? refuse("key-not-constant", key);
  // A `Map` finds NaN, which is not `===` to itself.
  return Number.isNaN(value.primitive) ? refuse("entry-not-plain", key) : value;
}

/** The one value of the given kind that names the same property as the key. */
function asProperty({ node }: Entry, value: Value, kind: string): Value {
  const name = String(value.primitive);
  const isNumber = name !== "NaN" && String(Number(name)) === name;
  // `String(Symbol("a"))` is "Symbol(a)".
  const isPlain = value.kind !== "identity" && !name.startsWith("Symbol(");
  if (isPlain && kind === "string") return primitiveValue(name);
  return isPlain && isNumber && kind === "number"
    ? primitiveValue(Number(name))
    : refuse("entry-not-plain", node);
}

function caseOf(entry: Entry, written: Value, matched: Value): Case {
  const { key } = entry;
  if (typeof key !== "string" && written.id === matched.id) return { entry, label: key };
  const { primitive } = matched;
  return { entry, label: typeof primitive === "number" ? primitive : String(primitive) };
}

export function matchingOf(
  context: Context,
  table: Table,
  entries: readonly Entry[],
  { probes, subject }: Lookup,
): Matching {
  const keyed = entries.map((entry) => ({ entry, written: valueOfKey(context, entry) }));
  // An assertion says nothing of what arrives.
  const domain = domainOf(context, unwrap(subject));
  const names = new Set(keyed.map(({ written }) => String(written.primitive)));
  const hasEveryName =
    !domain.isAsserted &&
    !!domain.values?.every((value) => isNullish(value) || names.has(String(value.primitive)));

  const inherits = !table.isMap && !table.members.some(dropsPrototype);
  const [test, ...otherTests] = probes.filter(({ asks }) => asks !== "entry");
  const differing = otherTests.find(({ keyKind }) => keyKind !== test?.keyKind);
  if (differing) refuse("table-used-elsewhere", differing.node);
  const seesInherited = probes.find(({ asks }) => asks === "in");
  if (inherits && seesInherited) refuse("inherited-member", seesInherited.node);
  const trustsType = inherits && !test;
  if (trustsType && !(hasEveryName && domain.primitive)) refuse("inherited-member", probes[0].node);

  const isCoerced = !table.isMap && !trustsType && !test?.keyKind;
  const kind = (trustsType ? domain.primitive : test?.keyKind) ?? "string";
  const ids = new Set<string>();
  const cases = keyed.map(({ entry, written }) => {
    const isProperty = ts.isObjectLiteralExpression(table.list);
    const matched = isProperty ? asProperty(entry, written, kind) : written;
    if (ids.has(matched.id)) refuse("duplicate-key", entry.node);
    ids.add(matched.id);
    return caseOf(entry, written, matched);
  });
  const isComplete =
    !isCoerced && !!domainOf(context, subject).values?.every(({ id }) => ids.has(id));
  const missMayFind = !!test && (inherits || !!test.keyKind);
  return { cases, isCoerced, isComplete, missMayFind, trustsType };
}
