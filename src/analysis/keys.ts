import type { Arm, Key } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { unparenthesize, unwrap } from "../syntax/nodes";
import { constantOf } from "./constants";
import type { Context } from "./context";
import { declarationOf, symbolOf } from "./references";
import { isNullishType, membersOf } from "./types";
import { isNullish, primitiveValue, unitValue, type Value } from "./values";

export interface KnownKey {
  node: ts.Expression;
  value: Value;
  dependencies: readonly ts.Node[];
  /** It is the other nullish value, which `== null` matches too. */
  isImplied?: boolean;
}

export interface KeyDomain {
  subject: ts.Expression;
  /** The subject's type, or its constraint. */
  type: ts.Type;
  /** What every value besides the nullish ones is declared to be. */
  primitive?: "string" | "number";
  isNullable: boolean;
  /** Its type is only asserted, on a value that could be of any kind. */
  isAsserted: boolean;
  /** Every value that the type allows, if they can be listed. */
  values?: readonly Value[];
}

export interface DuplicateKey {
  key: ts.Expression;
  earlier: ts.Expression;
}

function primitiveOf(type: ts.Type): KeyDomain["primitive"] {
  if (type.isIntersection()) return type.types.map(primitiveOf).find(Boolean);
  if (type.flags & ts.TypeFlags.StringLike) return "string";
  return type.flags & ts.TypeFlags.NumberLike ? "number" : undefined;
}

function isAssertedFromMix(
  context: Context,
  subject: ts.Expression,
  primitive: KeyDomain["primitive"],
): boolean {
  const declaration = ts.isIdentifier(subject)
    ? declarationOf(symbolOf(context, subject))
    : undefined;
  const isAlias = declaration && ts.isVariableDeclaration(declaration) && !declaration.type;
  const written = (isAlias && declaration.initializer) || subject;
  if (!ts.isAssertionExpression(unparenthesize(written))) return false;
  const operand = context.checker.getTypeAtLocation(unwrap(written));
  return membersOf(operand).some(
    (member) => !isNullishType(member) && primitiveOf(member) !== primitive,
  );
}

export function domainOf(context: Context, subject: ts.Expression): KeyDomain {
  const { checker, isTypeScript } = context;
  const own = context.isChecked ? checker.getTypeAtLocation(subject) : checker.getUnknownType();
  const type = checker.getBaseConstraintOfType(own) ?? own;
  const members = membersOf(type);
  const [primitive, ...others] = new Set(
    members.filter((member) => !isNullishType(member)).map(primitiveOf),
  );
  const values = members.map(unitValue);
  return {
    subject,
    type,
    primitive: isTypeScript && others.length === 0 ? primitive : undefined,
    isNullable: members.some(isNullishType),
    isAsserted: isTypeScript && isAssertedFromMix(context, subject, primitive),
    values: values.every((value) => !!value) ? values : undefined,
  };
}

export function coversDomain(domain: KeyDomain, keys: readonly KnownKey[]): boolean {
  const ids = new Set(keys.map((key) => key.value.id));
  return !!domain.values?.every((value) => ids.has(value.id));
}

/** Whether `subject == key` is `===` for any value at all, the nullish pair aside. */
function isStrictAnyway({ subject }: KeyDomain, value: Value): boolean {
  return isNullish(value) || (value.kind === "string" && ts.isTypeOfExpression(unwrap(subject)));
}

/** Whether it is `===` as long as the subject is what its type says. */
export function isStrictByType(domain: KeyDomain, value: Value): boolean {
  return isStrictAnyway(domain, value) || (!domain.isAsserted && value.kind === domain.primitive);
}

/** The values that a key matches. It is empty when they are not known. */
export function resolveKey(context: Context, { node, loose }: Key): KnownKey[] {
  const { value, dependencies = [] } = constantOf(context, node) ?? {};
  if (!value || Number.isNaN(value.primitive)) return [];
  if (!loose || !isNullish(value)) return [{ node, value, dependencies }];
  const other = primitiveValue(value.kind === "null" ? undefined : null);
  return [
    { node, value, dependencies },
    { node, value: other, dependencies, isImplied: true },
  ];
}

/**
 * The keys that an earlier key shadows. Two names for one value may share a branch. With
 * `secondKeys`, a branch is shadowed by the same pair.
 */
export function duplicateKeys(
  context: Context,
  arms: readonly Arm[],
  secondKeys?: ReadonlyMap<Arm, readonly Key[]>,
): DuplicateKey[] {
  const seen = new Map<string, { arm: Arm; node: ts.Expression }>();
  const duplicates = new Map<ts.Expression, ts.Expression>();
  const resolve = (keys: readonly Key[]): KnownKey[] =>
    keys.flatMap((key) => resolveKey(context, key));
  for (const arm of arms.toSorted((a, b) => a.headEnd - b.headEnd)) {
    const seconds = secondKeys ? resolve(secondKeys.get(arm) ?? []) : [undefined];
    for (const first of resolve(arm.keys)) {
      for (const second of seconds) {
        const id = JSON.stringify([first.value.id, second?.value.id]);
        const { node, isImplied } = second ?? first;
        const earlier = seen.get(id);
        if (!earlier) seen.set(id, { arm, node });
        else if (earlier.arm !== arm || (!isImplied && earlier.node.getText() === node.getText())) {
          duplicates.set(node, earlier.node);
        }
      }
    }
  }
  return [...duplicates].map(([key, earlier]) => ({ key, earlier }));
}

export function assumesStrictEquality(
  context: Context,
  domain: KeyDomain,
  keys: readonly Key[],
): boolean {
  return keys.some(
    (key) =>
      key.loose && resolveKey(context, key).some(({ value }) => !isStrictAnyway(domain, value)),
  );
}
