import { nodesOf, type Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { isOperation, ownerOf, withParentheses } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { declarationAt, linksOf, pathsIn, pathsInArm, rootOf, type Link } from "./links";
import { isWrite } from "./references";
import { isNever, isPrimitive, isSameType, isTop, membersOf } from "./types";

const { SyntaxKind } = ts;

function memberRelies(
  context: Context,
  access: ts.PropertyAccessExpression,
  wide: ts.Type,
): boolean {
  const { checker } = context;
  const base = access.questionDotToken ? checker.getNonNullableType(wide) : wide;
  if (base.flags & ts.TypeFlags.Any) return false;
  const member = checker.getPropertyOfType(checker.getApparentType(base), access.name.text);
  if (!member || !isSameType(base, checker.getNonNullableType(base))) return true;
  const isCalled = ts.isCallExpression(access.parent) && access.parent.expression === access;
  if (isCalled && isPrimitive(base)) return false;
  return reliesOnNarrowing(context, access, checker.getTypeOfSymbol(member));
}

function indexRelies(context: Context, access: ts.ElementAccessExpression, wide: ts.Type): boolean {
  const { checker } = context;
  const indexed = checker.getTypeAtLocation(access.expression);
  if (isTop(indexed) || indexed.getStringIndexType() || indexed.getNumberIndexType()) return false;
  const found = checker.getTypeAtLocation(access);
  return !membersOf(wide).every((key) => {
    const member =
      (key.isStringLiteral() || key.isNumberLiteral()) && indexed.getProperty(String(key.value));
    return member && isSameType(checker.getTypeOfSymbol(member), found);
  });
}

/** Whether the code would probably not compile if `use` had the type `wide`. */
export function reliesOnNarrowing(context: Context, use: ts.Node, wide: ts.Type): boolean {
  const { checker } = context;
  const narrow = checker.getTypeAtLocation(use);
  if (isWrite(use) || isSameType(narrow, wide)) return false;
  const node = withParentheses(use);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return memberRelies(context, parent, wide);
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) {
    return indexRelies(context, parent, wide);
  }
  // A later `switch` may be complete only for the keys that are left.
  if (ts.isSwitchStatement(parent)) {
    const cases = parent.caseBlock.clauses.filter(ts.isCaseClause).length;
    return wide.isUnion() && cases >= membersOf(narrow).length && cases < wide.types.length;
  }
  const acceptsAnything =
    ts.isTemplateSpan(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isIfStatement(parent) ||
    isOperation(
      parent,
      SyntaxKind.EqualsEqualsEqualsToken,
      SyntaxKind.ExclamationEqualsEqualsToken,
    );
  if (acceptsAnything) return false;
  const expected = checker.getContextualType(node as ts.Expression);
  return expected ? !checker.isTypeAssignableTo(wide, expected) : !isPrimitive(wide);
}

/** The uses of an outer name or path, if the first of them has a narrower type than `wide`. */
function narrowedUses(
  context: Context,
  chain: Chain,
  uses: readonly ts.Expression[] | undefined,
  wide: ts.Type,
): ts.Expression[] {
  const outer = (uses ?? []).filter((use) => {
    const declaration = declarationAt(context, rootOf(use));
    return declaration?.getSourceFile() !== chain.file || declaration.pos < chain.node.pos;
  });
  const [first] = outer;
  const isNarrowed =
    first && !isWrite(first) && !isSameType(context.checker.getTypeAtLocation(first), wide);
  return isNarrowed ? outer : [];
}

function findNarrowedLinks(
  context: Context,
  chain: Chain,
  subject: ts.Expression,
  countsAnyUse: boolean,
): Map<Link, ts.Expression> {
  const narrowed = new Map<Link, ts.Expression>();
  const links = [...linksOf(context, subject).byPath.values()];
  for (const link of links.toReversed()) {
    // A narrowed owner has a narrowed key, and owners come after their keys.
    const hasOwner = [...narrowed.keys()].some(({ role }) => role === "owner");
    if (hasOwner && link.role === "key" && (!countsAnyUse || link.path.includes("."))) continue;
    const uses = chain.branches.flatMap((arm) =>
      narrowedUses(context, chain, pathsInArm(context, arm).get(link.path), link.wide),
    );
    // A missing member is cheap to see. An argument makes the compiler resolve its call.
    const readsOwnMember = ({ parent }: ts.Node): boolean =>
      ts.isPropertyAccessExpression(parent) &&
      link.wide.isUnion() &&
      !context.checker.getPropertyOfType(link.wide.getNonNullableType(), parent.name.text) &&
      !isPrimitive(link.wide);
    const use =
      uses.find(readsOwnMember) ??
      uses.find((each) => countsAnyUse || reliesOnNarrowing(context, each, link.wide));
    if (use) narrowed.set(link, use);
  }
  return narrowed;
}

const reliedOnLinks = memoizeIn((context, chain: Chain) =>
  findNarrowedLinks(context, chain, chain.subject, false),
);

/** The links whose narrowed type some branch relies on, or with `exact` merely has, each with a use. */
export function narrowedLinks(
  context: Context,
  chain: Chain,
  exact = false,
): Map<Link, ts.Expression> {
  return exact
    ? findNarrowedLinks(context, chain, chain.subject, true)
    : reliedOnLinks(context, chain);
}

/** Whether a branch relies on what its keys say about `subject`. */
export function reliesOnKeys(context: Context, chain: Chain, subject: ts.Expression): boolean {
  if (subject === chain.subject) return reliedOnLinks(context, chain).size > 0;
  return findNarrowedLinks(context, chain, subject, false).size > 0;
}

/** What the fallback and the code after the chain know because the branches ruled keys out. */
export interface Residue {
  /** Uses that need `never`: the chain's exhaustiveness check. */
  unreachable: ts.Expression[];
  /** A use that needs a narrowed type which has values. */
  reliant?: ts.Expression;
}

function statementsAfter(node: ts.Node): ts.Node[] {
  const after: ts.Node[] = [];
  const owner = ownerOf(node);
  for (let each = node; each !== owner; each = each.parent) {
    const siblings = "statements" in each.parent ? (each.parent.statements as ts.Node[]) : [];
    after.push(...siblings.slice(siblings.indexOf(each) + 1));
  }
  return after;
}

export function residueOf(context: Context, chain: Chain, subject = chain.subject): Residue {
  const links = [...linksOf(context, subject).byPath.values()];
  const residue: Residue = { unreachable: [] };
  if (links.length === 0) return residue;
  const typeOf = (use: ts.Node): ts.Type => context.checker.getTypeAtLocation(use);
  const regions = [chain.fallback ? nodesOf(chain.fallback) : [], statementsAfter(chain.last)];
  for (const paths of regions.map(pathsIn)) {
    for (const { path, wide } of links) {
      const uses = narrowedUses(context, chain, paths.get(path), wide);
      const left = uses[0] && typeOf(uses[0]);
      // A use that later code narrows further needs nothing from the chain, unless nothing is left.
      const reliant = uses.filter(
        (use) =>
          (typeOf(use) === left || isNever(typeOf(use))) && reliesOnNarrowing(context, use, wide),
      );
      if (left && isNever(left)) residue.unreachable.push(...reliant);
      else residue.reliant ??= reliant[0];
    }
  }
  const isBase = (use: ts.Node): boolean => residue.unreachable.some((each) => each === use.parent);
  return { ...residue, unreachable: residue.unreachable.filter((use) => !isBase(use)) };
}
