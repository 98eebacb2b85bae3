// What a table does with each key, as its annotation or its own keys say.
import type { Context } from "../../analysis/context";
import { ts } from "../../syntax/compiler";
import { containerNames } from "../../syntax/declaration-names";
import { isDeferred, unwrap } from "../../syntax/nodes";
import { locationOf, startOf } from "../location";
import { setOfMembers } from "../sets/declared";
import { admittedBy, keyOfExpression } from "../sets/keys";
import { setOfTypeNode } from "../sets/of-types";
import type { Cell, CompilerCheck, KeySet, Place, Sighting } from "../types";
import { isHeard } from "./exhaustiveness";
import { newKeyAt } from "./new-key";
import { annotationOf, tableTypeOf } from "./table-types";

export type Table = ts.ObjectLiteralExpression | ts.NewExpression;

export function isTable(node: ts.Node): node is Table {
  if (ts.isObjectLiteralExpression(node)) return node.properties.length > 0;
  return ts.isNewExpression(node) && node.expression.getText() === "Map";
}

/** The keys that are expressions: computed names, or the first item of each of a `Map`'s pairs. */
function keyExpressionsOf(table: Table): ts.Expression[] {
  if (ts.isObjectLiteralExpression(table)) {
    return table.properties.flatMap(({ name }) =>
      name && ts.isComputedPropertyName(name) ? name.expression : [],
    );
  }
  const itemsOf = (list: ts.Expression | undefined): readonly ts.Expression[] => {
    const node = list && unwrap(list);
    return node && ts.isArrayLiteralExpression(node) ? node.elements : [];
  };
  return itemsOf(table.arguments?.[0]).flatMap((pair) => itemsOf(pair)[0] ?? []);
}

/** Where each property's name is written. One that a spread brings has the table's place. */
function entriesOf(context: Context, table: Table): Map<string, Cell> {
  const entries = new Map<string, Cell>();
  const add = (property: string | undefined, node: ts.Node | undefined): void => {
    if (property === undefined) return;
    entries.set(property, { outcome: "handled", location: node && locationOf(node) });
  };
  for (const member of ts.isObjectLiteralExpression(table) ? table.properties : []) {
    if (ts.isSpreadAssignment(member)) {
      const spread = context.checker.getTypeAtLocation(member.expression).getProperties();
      for (const { name, flags } of spread)
        if (!(flags & ts.SymbolFlags.Optional)) add(name, member);
    } else if (!ts.isComputedPropertyName(member.name)) add(member.name.text, member.name);
  }
  for (const key of keyExpressionsOf(table)) add(keyOfExpression(context, key)?.property, key);
  return entries;
}

function nameOf(table: Table): string {
  const names: string[] = [];
  for (let node: ts.Node = table.parent; !ts.isStatement(node); node = node.parent) {
    if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node))
      names.unshift(node.name.getText());
    if (isDeferred(node) || ts.isSourceFile(node)) break;
  }
  return [...containerNames(table), ...names].join(".").replace(/\s+/g, " ");
}

interface Use {
  admitted?: ReadonlySet<string>;
  check?: CompilerCheck;
  hasFallback?: boolean;
}

export function placeOf(context: Context, table: Table, set: KeySet, use: Use): Place | undefined {
  const entries = entriesOf(context, table);
  if (!set.keys.some(({ property }) => entries.has(property))) return undefined;
  const absent = (id: string): Cell => {
    if (use.admitted && !use.admitted.has(id)) return { outcome: "excluded" };
    return { outcome: use.hasFallback ? "fallback" : "missed" };
  };
  return {
    fileName: table.getSourceFile().fileName,
    location: startOf(table),
    form: ts.isNewExpression(table) ? "map" : "object",
    name: nameOf(table),
    cells: set.keys.map(({ id, property }) => entries.get(property) ?? absent(id)),
    ...newKeyAt(set, use.admitted, use.check),
  };
}

export function keyTypeOf(context: Context, table: Table): ts.TypeNode | undefined {
  const given = ts.isNewExpression(table) ? table.typeArguments?.[0] : undefined;
  const annotation = annotationOf(context, table);
  return given ?? (annotation && tableTypeOf(context, annotation.node)?.key);
}

function requiresEveryKey(context: Context, table: Table): boolean {
  const annotation = annotationOf(context, table);
  if (!annotation || annotation.kind === "asserted" || ts.isNewExpression(table)) return false;
  const { checker } = context;
  const type = checker.getNonNullableType(checker.getTypeFromTypeNode(annotation.node));
  const members = type.getProperties();
  const isRequired = members.every(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return members.length > 0 && isRequired && isHeard(context, table);
}

export function tableSighting(context: Context, table: Table): Sighting | undefined {
  const keyType = keyTypeOf(context, table);
  const annotated = keyType && setOfTypeNode(context, keyType);
  const keys = keyExpressionsOf(table);
  const set = annotated ?? (keys.length > 1 ? setOfMembers(context, keys) : undefined);
  const use: Use = annotated
    ? {
        admitted: admittedBy(context, context.checker.getTypeFromTypeNode(keyType)),
        check: requiresEveryKey(context, table) ? "record" : undefined,
      }
    : {};
  const place = set && placeOf(context, table, set, use);
  return place && { set, place };
}
