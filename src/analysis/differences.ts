import { nodesOf, type Arm } from "../chains/chain";
import { isAccess, isCallee, isCapitalized, isPath, isTagName, rootOf } from "../syntax/access";
import { soleItem } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import {
  childrenOf,
  ownText,
  sameCode,
  sameCodeList,
  unwrap,
  withParentheses,
  withWrappers,
} from "../syntax/nodes";
import { isBoundary } from "./boundaries";
import type { Context } from "./context";
import { holdsTaggedTemplate, isKnownAsWritten } from "./distinct-sites";
import { dependenciesOfData } from "./read-only";
import { declarationOf, isReference, isWrite, symbolOf } from "./references";
import { isHookName, toolReading } from "./tool-readers";
import { isAnonymousDefinition } from "./values";

/** What varies from arm to arm in code that is otherwise the same. */
export interface Difference {
  /** Where it stands in the first arm. It may stand in several places. */
  places: ts.Expression[];
  /** Its constant in each arm, or the member's name. */
  values: ts.Expression[];
  /** It is the name in `object.name`. */
  isMemberName: boolean;
}

/** `Icon`, or `Icons.Home` after `import * as Icons`. A compiler may know any other tag by its spelling. */
function isPlainTag(context: Context, tag: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(tag) || !ts.isIdentifier(tag.expression))
    return ts.isIdentifier(tag);
  const holder = declarationOf(symbolOf(context, tag.expression));
  return !!holder && ts.isNamespaceImport(holder) && isCapitalized(tag.name.text);
}

/** Whether any expression could stand where `node` does, and mean its value. */
function isValuePosition(context: Context, node: ts.Node): node is ts.Expression {
  if (!ts.isExpression(node) || (ts.isIdentifier(node) && !isReference(node))) return false;
  const { parent } = withWrappers(node);
  if (isCallee(node) && isHookName(node)) return false;
  if (ts.isTaggedTemplateExpression(parent) || ts.isShorthandPropertyAssignment(parent)) {
    return false;
  }
  const isName = (parent as ts.NamedDeclaration).name === node;
  const isCalledMember = isAccess(unwrap(node)) && isCallee(node);
  const isInJsxTag = ts.isJsxAttribute(parent) || (isTagName(node) && !isPlainTag(context, node));
  return (
    !isName &&
    !isCalledMember &&
    !isInJsxTag &&
    !isWrite(node) &&
    !ts.isCaseClause(parent) &&
    !ts.isBindingElement(parent) &&
    !ts.isEnumMember(parent) &&
    !ts.isExpressionStatement(parent)
  );
}

/** Bundlers replace or drop the members of globals and imports by name, as in `process.env.MODE`. */
function isOwnObject(context: Context, expression: ts.Expression): boolean {
  const root = rootOf(expression);
  const symbol = ts.isIdentifier(root) ? symbolOf(context, root) : undefined;
  const isDeclaredHere = declarationOf(symbol)?.getSourceFile() === context.file;
  return ts.isIdentifier(root)
    ? isDeclaredHere && !(symbol && symbol.flags & ts.SymbolFlags.Alias)
    : !ts.isMetaProperty(root);
}

function isMemberName(context: Context, node: ts.Node): node is ts.Identifier {
  const { parent } = node;
  return (
    ts.isIdentifier(node) &&
    ts.isPropertyAccessExpression(parent) &&
    parent.name === node &&
    isOwnObject(context, parent.expression) &&
    !isTagName(parent)
  );
}

/** In JavaScript a comment before parentheses casts what they hold, and an entry would lose it. */
function isJsDocCast(node: ts.Node): boolean {
  return ts.isParenthesizedExpression(node) && !!ts.getJSDocTypeTag(node);
}

/** In `BASE + "a.svg"` and `BASE + "b.svg"`, only the texts vary. */
function endingsAfterSharedStart(nodes: readonly ts.Node[]): ts.Node[] | undefined {
  const sums = nodes.filter((node) => ts.isBinaryExpression(node));
  const sharesStart = (sum: ts.BinaryExpression): boolean =>
    sum.operatorToken.kind === ts.SyntaxKind.PlusToken &&
    isPath(sum.left) &&
    ts.isStringLiteralLike(sum.right) &&
    sameCode(sum.left, sums[0]?.left ?? sum);
  return sums.length === nodes.length && sums.every(sharesStart)
    ? sums.map(({ right }) => right)
    : undefined;
}

/** The differences that make the arms one piece of code, if constants and member names are all that vary. */
export function differencesOf(context: Context, arms: readonly Arm[]): Difference[] | undefined {
  const differences: Difference[] = [];
  const add = (values: ts.Expression[], isMember: boolean): boolean => {
    const same = differences.find(
      (difference) =>
        difference.isMemberName === isMember &&
        difference.values.every((value, index) => values[index] && sameCode(value, values[index])),
    );
    const places = values.slice(0, 1);
    if (same) same.places.push(...places);
    else differences.push({ places, values, isMemberName: isMember });
    return true;
  };
  const unifyLists = (lists: readonly (readonly ts.Node[])[]): boolean => {
    const length = lists[0]?.length ?? 0;
    return (
      lists.every((list) => list.length === length) &&
      Array.from({ length }).every((_, index) => unify(lists.flatMap((list) => list[index] ?? [])))
    );
  };
  const unify = (nodes: ts.Node[]): boolean => {
    const [first] = nodes;
    if (!first || nodes.every((node) => sameCode(node, first))) return true;
    if (nodes.some((node) => isKnownAsWritten(context, node) || isJsDocCast(node))) return false;
    const endings = endingsAfterSharedStart(nodes);
    if (endings) return unify(endings);
    if (
      nodes.every((node) => isValuePosition(context, node)) &&
      nodes.every((node) => dependenciesOfData(context, node))
    ) {
      return !nodes.some((node) => toolReading(context, node)) && add(nodes, false);
    }
    if (nodes.every((node) => isMemberName(context, node))) return add(nodes, true);
    // A function that runs from its text would not see the entry.
    if (ts.isTypeNode(first) || nodes.some((node) => isBoundary(context, node))) return false;
    const isAlike = (node: ts.Node): boolean =>
      node.kind === first.kind && ownText(node) === ownText(first);
    return nodes.every(isAlike) && unifyLists(nodes.map(childrenOf));
  };
  const code = arms.map(nodesOf);
  const isShared = unifyLists(code) && !holdsTaggedTemplate(code[0] ?? []);
  return isShared && differences.length > 0 ? differences : undefined;
}

/** What `other` has where `code` has `place`, if the two are the same code otherwise. */
export function counterpartOf(
  context: Context,
  place: ts.Expression,
  code: ts.Node,
  other: ts.Node,
): ts.Expression | undefined {
  if (code === place) {
    // In `a?.b.length`, a missing `a` skips the `.length` too.
    const skipsRest = ts.isOptionalChain(other) && ts.isOptionalChain(other.parent);
    const isValue = isValuePosition(context, other) && !ts.isSpreadElement(other) && !skipsRest;
    return isValue && !isAnonymousDefinition(other) && !toolReading(context, other)
      ? other
      : undefined;
  }
  const [these, those] = [childrenOf(code), childrenOf(other)];
  const index = these.findIndex((child) => ts.findAncestor(place, (each) => each === child));
  const [inner, otherInner] = [these[index], those[index]];
  const isAlike =
    code.kind === other.kind &&
    ownText(code) === ownText(other) &&
    sameCodeList(these.toSpliced(index, 1), those.toSpliced(index, 1));
  return isAlike && inner && otherInner
    ? counterpartOf(context, place, inner, otherInner)
    : undefined;
}

/** Whether the difference is all of `expression`, parentheses aside. */
export function isAllOf(difference: Difference, expression: ts.Node | undefined): boolean {
  const place = soleItem(difference.places);
  return !!place && !difference.isMemberName && withParentheses(place) === expression;
}

/** `a.name` or `a["name"]`, where the name is what differs. */
export function namesMember({ isMemberName, places }: Difference): boolean {
  const isIndex = (place: ts.Node): boolean =>
    ts.isStringLiteralLike(place) && ts.isElementAccessExpression(place.parent);
  return isMemberName || places.some(isIndex);
}
