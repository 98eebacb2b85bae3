// What a lookup shows of its table: the type of its keys, a fallback, and the compiler's check.
import { forbidsImplicitAny, type Context } from "../../analysis/context";
import { isWrite } from "../../analysis/references";
import { ts } from "../../syntax/compiler";
import { isOperation, unparenthesize, unwrap, withWrappers } from "../../syntax/nodes";
import { startOf } from "../location";
import { initialValueOf } from "../sets/declared";
import { admittedBy, declarationAt, keyOfExpression } from "../sets/keys";
import { setOfTypeNode } from "../sets/of-types";
import { setOfValue } from "../sets/of-values";
import type { KeySet, Sighting } from "../types";
import { isHeard } from "./exhaustiveness";
import { annotationOf } from "./table-types";
import { isTable, keyTypeOf, placeOf, tableSighting, type Table } from "./tables";

export interface Lookup {
  node: ts.Expression;
  holder: ts.Expression;
  key: ts.Expression;
}

/** `T[key]` or `T.get(key)`, with a key that is not spelt out. */
export function lookupAt(node: ts.Node): Lookup | undefined {
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    return ts.isLiteralExpression(key) || isWrite(node)
      ? undefined
      : { node, holder: node.expression, key };
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression))
    return undefined;
  const [key] = node.arguments;
  const isGet = node.expression.name.text === "get" && key && !ts.isLiteralExpression(key);
  return isGet ? { node, holder: node.expression.expression, key } : undefined;
}

/** Whether a `??` or a `||` follows the lookup, or follows its optional call or member. */
function hasFallback(lookup: ts.Node): boolean {
  const outer = withWrappers(lookup);
  const { parent } = outer;
  if (ts.isOptionalChain(parent) && parent.expression === outer) return hasFallback(parent);
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  return (
    ts.isBinaryExpression(parent) &&
    parent.left === outer &&
    isOperation(parent, QuestionQuestionToken, BarBarToken)
  );
}

/** Whether the compiler rejects a key that the object lacks, at this lookup. */
function rejectsOtherKeys(context: Context, lookup: Lookup, table: Table, set: KeySet): boolean {
  const { checker } = context;
  if (ts.isNewExpression(table) || !forbidsImplicitAny(context) || !isHeard(context, lookup.node))
    return false;
  const asserted = unparenthesize(lookup.key);
  if (ts.isAssertionExpression(asserted) && setOfTypeNode(context, asserted.type)?.id !== set.id)
    return false;
  const type = checker.getTypeAtLocation(lookup.holder);
  if (type.flags & ts.TypeFlags.Any || checker.getIndexInfosOfType(type).length > 0) return false;
  // A type that is mapped from the keys grows with them.
  const keyType =
    annotationOf(context, table)?.kind === "satisfied" ? undefined : keyTypeOf(context, table);
  return !keyType || setOfTypeNode(context, keyType)?.id !== set.id;
}

/** An object is no dispatch on its own names, which are all there by definition. */
function isNamesOf(declaration: ts.Declaration, { fileName, location }: KeySet): boolean {
  const { line, column } = startOf(declaration);
  const isInFile = declaration.getSourceFile().fileName === fileName;
  return isInFile && line === location.line && column === location.column;
}

export function lookupSighting(context: Context, lookup: Lookup): Sighting | undefined {
  const holder = unwrap(lookup.holder);
  const declaration = isTable(holder) ? undefined : declarationAt(context, holder);
  const table = declaration ? initialValueOf(declaration) : holder;
  if (!table || !isTable(table) || keyOfExpression(context, lookup.key)) return undefined;

  const written = tableSighting(context, table)?.set;
  const traced = setOfValue(context, lookup.key);
  const set =
    (traced && declaration && isNamesOf(declaration, traced) ? undefined : traced) ?? written;
  if (!set) return undefined;
  const isTraced = set === traced;
  const place = placeOf(context, table, set, {
    admitted: admittedBy(context, context.checker.getTypeAtLocation(lookup.key)),
    check: isTraced && rejectsOtherKeys(context, lookup, table, set) ? "index" : undefined,
    hasFallback: hasFallback(lookup.node),
  });
  return place && { set, place, isLookup: true };
}
