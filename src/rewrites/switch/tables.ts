// The constants that may be tables, and their entries. Syntax alone finds them.
import { identifiersIn, isConst, isReference, scopeOf } from "../../analysis/references";
import type { Anchor } from "../../chains/anchor";
import { lookupAt } from "../../map/places/lookups";
import { initialValueOf } from "../../map/sets/declared";
import { refuse } from "../../proposals/refusals";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import { isInside, unwrap, walk, withWrappers } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";

export interface Table {
  statement: ts.VariableStatement;
  name: ts.Identifier;
  isMap: boolean;
  /** An object, also that of `new Map(Object.entries({ … }))`, or an array of pairs. */
  list: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;
  members: readonly ts.Node[];
}

export type EntryValue = ts.Expression | ts.MethodDeclaration;

export interface Entry {
  node: ts.Node;
  /** An expression, or the name of a member as it is written. */
  key: ts.Expression | string;
  value: EntryValue;
}

function listOfMap({ expression, arguments: given }: ts.NewExpression): ts.Expression | undefined {
  const source = expression.getText() === "Map" ? soleItem(given) : undefined;
  const list = source && unwrap(source);
  if (!list || ts.isArrayLiteralExpression(list)) return list;
  const isEntries = ts.isCallExpression(list) && list.expression.getText() === "Object.entries";
  const object = isEntries ? soleItem(list.arguments) : undefined;
  return object && ts.isObjectLiteralExpression(unwrap(object)) ? unwrap(object) : undefined;
}

function tableOf(statement: ts.VariableStatement): Table | undefined {
  const declaration = soleItem(statement.declarationList.declarations);
  const value = initialValueOf(declaration);
  if (!declaration || !value || !isConst(declaration) || !ts.isIdentifier(declaration.name))
    return undefined;
  const isMap = ts.isNewExpression(value);
  const list = isMap ? listOfMap(value) : value;
  const table = { statement, name: declaration.name, isMap };
  if (list && ts.isObjectLiteralExpression(list))
    return { ...table, list, members: list.properties };
  return isMap && list && ts.isArrayLiteralExpression(list)
    ? { ...table, list, members: list.elements }
    : undefined;
}

export const tablesIn = memoize((file: ts.SourceFile): Table[] => {
  const tables: Table[] = [];
  walk(file, (node) => {
    const table = ts.isVariableStatement(node) ? tableOf(node) : undefined;
    if (table && table.members.length > 1) tables.push(table);
  });
  return tables;
});

/** The table and its lookups. An object that nothing looks up, and that is no `Record`, is no table. */
export const anchorsOf = memoize(({ statement, name, isMap }: Table): Anchor[] => {
  const file = statement.getSourceFile();
  const anchor = (node: Anchor["node"], noun: string, subject: ts.Expression): Anchor => ({
    file,
    node,
    noun,
    subject,
    last: node,
    span: spanOf(node),
  });
  const lookups = (identifiersIn(file).get(name.text) ?? [])
    .filter((each) => isReference(each) && isInside(each, scopeOf(name.parent)))
    .flatMap((each) => {
      const holder = withWrappers(each);
      const lookup = lookupAt(holder.parent) ?? lookupAt(holder.parent.parent);
      return lookup?.holder === holder ? anchor(lookup.node, "lookup", lookup.key) : [];
    });
  const isTable = isMap || lookups.length > 0 || /\bRecord</.test(statement.getText());
  return isTable ? [anchor(statement, "table", lookups[0]?.subject ?? name), ...lookups] : [];
});

/** `__proto__: null`, which is no entry, and leaves the object nothing to inherit. */
export function dropsPrototype(member: ts.Node): boolean {
  return setsPrototype(member) && unwrap(member.initializer).kind === ts.SyntaxKind.NullKeyword;
}

function setsPrototype(member: ts.Node): member is ts.PropertyAssignment {
  const name = ts.isPropertyAssignment(member) ? member.name : undefined;
  return !!name && !ts.isComputedPropertyName(name) && name.text === "__proto__";
}

/** A member of an object, unless it is a spread, an accessor or the prototype. */
export function entryOfMember(node: ts.Node): Entry | undefined {
  if (ts.isShorthandPropertyAssignment(node))
    return { node, key: node.name.text, value: node.name };
  if (setsPrototype(node)) return undefined;
  const member: ts.Node = node;
  if (!ts.isPropertyAssignment(member) && !ts.isMethodDeclaration(member)) return undefined;
  const { name } = member;
  const value = ts.isMethodDeclaration(member) ? member : member.initializer;
  if (ts.isComputedPropertyName(name)) return { node, key: name.expression, value };
  return { node, key: ts.isMemberName(name) ? name.text : name, value };
}

function entryOfPair(node: ts.Node): Entry | undefined {
  const pair = ts.isExpression(node) ? unwrap(node) : node;
  if (!ts.isArrayLiteralExpression(pair) || pair.elements.some(ts.isSpreadElement))
    return undefined;
  const [key, value, extra] = pair.elements;
  return key && value && !extra ? { node, key, value } : undefined;
}

export function entriesOf({ list, members }: Table): Entry[] {
  const entryOf = ts.isObjectLiteralExpression(list) ? entryOfMember : entryOfPair;
  return members
    .filter((member) => !dropsPrototype(member))
    .map((member) => entryOf(member) ?? refuse("entry-not-plain", member));
}
