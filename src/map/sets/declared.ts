// The key set that a declaration makes: an enum, a union of literals, or a constant.
import type { Context } from "../../analysis/context";
import { isConst } from "../../analysis/references";
import { isAccess } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { containerNames } from "../../syntax/declaration-names";
import { unwrap } from "../../syntax/nodes";
import { locationOf } from "../location";
import type { KeySet, MapKey } from "../types";
import { declarationAt, keyOfExpression, keyOfType, keysOfType, stringKey } from "./keys";

type Named = ts.Declaration & { name: ts.Node };

export function qualifiedName(declaration: Named): string {
  return [...containerNames(declaration), declaration.name.getText()].join(".");
}

export function keySet(
  { program }: Context,
  declaration: Named,
  kind: KeySet["kind"],
  keys: MapKey[],
  name: string = qualifiedName(declaration),
): KeySet | undefined {
  const file = declaration.getSourceFile();
  if (keys.length < 2 || program.isSourceFileDefaultLibrary(file)) return undefined;
  const { fileName } = file;
  const id = JSON.stringify([fileName, declaration.name.getStart(), name]);
  return { id, name, aliases: [], kind, fileName, location: locationOf(declaration.name), keys };
}

export function enumSet(context: Context, declaration: ts.EnumDeclaration): KeySet | undefined {
  const { checker } = context;
  const parts = checker.getSymbolAtLocation(declaration.name)?.declarations ?? [];
  const merged = parts.filter(ts.isEnumDeclaration);
  const keys = merged
    .flatMap(({ members }) => [...members])
    .flatMap((member) => {
      const key = keyOfType(checker.getTypeAtLocation(member));
      return key ? { ...key, label: member.name.getText() } : [];
    });
  return keySet(context, merged[0] ?? declaration, "enum", keys);
}

/** The compiler's order for a union differs between programs, so it is the author's, or else by name. */
export function inWrittenOrder(keys: readonly MapKey[], declaration: ts.Node): MapKey[] {
  const text = declaration.getText().replaceAll("'", '"');
  const rank = ({ label }: MapKey): number => {
    const index = label.startsWith('"') ? text.indexOf(label) : -1;
    return index < 0 ? text.length : index;
  };
  return keys.toSorted(
    (a, b) => rank(a) - rank(b) || a.label.localeCompare(b.label, "en", { numeric: true }),
  );
}

export function unionSet(context: Context, declaration: Named, name?: string): KeySet | undefined {
  const keys = keysOfType(context, context.checker.getTypeAtLocation(declaration.name));
  return keySet(context, declaration, "union", inWrittenOrder(keys, declaration), name);
}

export function isFreezeCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.getText() === "Object.freeze";
}

/** What a constant or a class's field starts as, without assertions and `Object.freeze`. */
export function initialValueOf(declaration: ts.Node | undefined): ts.Expression | undefined {
  const isHolder =
    declaration &&
    ((ts.isVariableDeclaration(declaration) && isConst(declaration)) ||
      ts.isPropertyDeclaration(declaration));
  const value = isHolder && declaration.initializer ? unwrap(declaration.initializer) : undefined;
  const frozen = value && isFreezeCall(value) ? value.arguments[0] : undefined;
  return frozen ? unwrap(frozen) : value;
}

/** The values of a constant object or array. */
export function valuesSet(context: Context, constant: ts.VariableDeclaration): KeySet | undefined {
  const { checker } = context;
  const type = checker.getTypeAtLocation(constant.name);
  const elements = checker.isArrayLikeType(type) && type.getNumberIndexType();
  if (elements) {
    const keys = inWrittenOrder(keysOfType(context, elements), constant);
    return keySet(context, constant, "constant", keys);
  }
  const keys = type.getProperties().flatMap((member) => {
    const [written] = member.declarations?.filter(ts.isPropertyAssignment) ?? [];
    const key =
      keyOfType(checker.getTypeOfSymbol(member)) ??
      (written && keyOfExpression(context, written.initializer));
    return key ? { ...key, label: member.name } : [];
  });
  return keySet(context, constant, "constant", keys);
}

/** `keyof typeof` a constant object or an enum. */
export function namesSet(context: Context, holder: Named): KeySet | undefined {
  const symbol = context.checker.getSymbolAtLocation(holder.name);
  const members = symbol ? context.checker.getTypeOfSymbol(symbol).getProperties() : [];
  const keys = members.map(({ name }) => stringKey(name));
  return keySet(context, holder, "constant", keys, `keyof ${qualifiedName(holder)}`);
}

/** The enum or the constant object of which every key that is written as a member is one. */
export function setOfMembers(context: Context, keys: readonly ts.Expression[]): KeySet | undefined {
  const members = keys.map(unwrap).filter(isAccess);
  const holders = new Set(members.map(({ expression }) => declarationAt(context, expression)));
  const holder = soleItem([...holders]);
  if (!holder) return undefined;
  if (ts.isEnumDeclaration(holder)) return enumSet(context, holder);
  const isConstant = ts.isVariableDeclaration(holder) && isConst(holder);
  return isConstant ? valuesSet(context, holder) : undefined;
}
