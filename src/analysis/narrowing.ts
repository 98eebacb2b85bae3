import { nodesOf, type Chain } from "../chains/chain";
import { rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isOperation, ownerOf, withParentheses } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import {
  declarationAt,
  narrowedPathsOf,
  pathsIn,
  pathsInArm,
  type NarrowedPath,
} from "./narrowed-paths";
import { isWrite } from "./references";
import { isNever, isPrimitive, isSameType, isTop, membersOf } from "./types";

const { SyntaxKind } = ts;

function memberRelies(
  context: Context,
  access: ts.PropertyAccessExpression,
  typeBefore: ts.Type,
): boolean {
  const { checker } = context;
  const base = access.questionDotToken ? checker.getNonNullableType(typeBefore) : typeBefore;
  if (base.flags & ts.TypeFlags.Any) return false;
  const member = checker.getPropertyOfType(checker.getApparentType(base), access.name.text);
  if (!member || !isSameType(base, checker.getNonNullableType(base))) return true;
  const isCalled = ts.isCallExpression(access.parent) && access.parent.expression === access;
  if (isCalled && isPrimitive(base)) return false;
  return reliesOnNarrowing(context, access, checker.getTypeOfSymbol(member));
}

function indexRelies(
  context: Context,
  access: ts.ElementAccessExpression,
  typeBefore: ts.Type,
): boolean {
  const { checker } = context;
  const indexed = checker.getTypeAtLocation(access.expression);
  if (isTop(indexed) || indexed.getStringIndexType() || indexed.getNumberIndexType()) return false;
  const found = checker.getTypeAtLocation(access);
  return !membersOf(typeBefore).every((key) => {
    const member =
      (key.isStringLiteral() || key.isNumberLiteral()) && indexed.getProperty(String(key.value));
    return member && isSameType(checker.getTypeOfSymbol(member), found);
  });
}

/** Whether the code would probably not compile if `use` had the type `typeBefore`. */
export function reliesOnNarrowing(context: Context, use: ts.Node, typeBefore: ts.Type): boolean {
  const { checker } = context;
  const narrow = checker.getTypeAtLocation(use);
  if (isWrite(use) || isSameType(narrow, typeBefore)) return false;
  const node = withParentheses(use);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return memberRelies(context, parent, typeBefore);
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) {
    return indexRelies(context, parent, typeBefore);
  }
  // A later `switch` may be complete only for the keys that are left.
  if (ts.isSwitchStatement(parent)) {
    const cases = parent.caseBlock.clauses.filter(ts.isCaseClause).length;
    return (
      typeBefore.isUnion() && cases >= membersOf(narrow).length && cases < typeBefore.types.length
    );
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
  return expected ? !checker.isTypeAssignableTo(typeBefore, expected) : !isPrimitive(typeBefore);
}

/** The uses of an outer name or path, if the first of them has a narrower type than `typeBefore`. */
function narrowedUses(
  context: Context,
  chain: Chain,
  uses: readonly ts.Expression[] | undefined,
  typeBefore: ts.Type,
): ts.Expression[] {
  const outer = (uses ?? []).filter((use) => {
    const declaration = declarationAt(context, rootOf(use));
    return declaration?.getSourceFile() !== chain.file || declaration.pos < chain.node.pos;
  });
  const [first] = outer;
  const isNarrowed =
    first && !isWrite(first) && !isSameType(context.checker.getTypeAtLocation(first), typeBefore);
  return isNarrowed ? outer : [];
}

function findReliedOnPaths(
  context: Context,
  chain: Chain,
  subject: ts.Expression,
  countsAnyUse: boolean,
): Map<NarrowedPath, ts.Expression> {
  const narrowed = new Map<NarrowedPath, ts.Expression>();
  const narrowedPaths = [...narrowedPathsOf(context, subject).byPath.values()];
  for (const narrowedPath of narrowedPaths.toReversed()) {
    // Once `shape` is passed narrowed, `shape.kind` is narrowed with it. Owners are listed after
    // their keys, which is why this goes backwards.
    const hasOwner = [...narrowed.keys()].some(({ role }) => role === "owner");
    if (
      hasOwner &&
      narrowedPath.role === "key" &&
      (!countsAnyUse || narrowedPath.path.includes("."))
    )
      continue;
    const uses = chain.branches.flatMap((arm) =>
      narrowedUses(
        context,
        chain,
        pathsInArm(context, arm).get(narrowedPath.path),
        narrowedPath.typeBefore,
      ),
    );
    // `shape.radius` shows the reliance at once. `area(shape)` would make the compiler resolve a
    // call, which is slow, so members are tried first.
    const readsOwnMember = ({ parent }: ts.Node): boolean =>
      ts.isPropertyAccessExpression(parent) &&
      narrowedPath.typeBefore.isUnion() &&
      !context.checker.getPropertyOfType(
        narrowedPath.typeBefore.getNonNullableType(),
        parent.name.text,
      ) &&
      !isPrimitive(narrowedPath.typeBefore);
    const use =
      uses.find(readsOwnMember) ??
      uses.find(
        (each) => countsAnyUse || reliesOnNarrowing(context, each, narrowedPath.typeBefore),
      );
    if (use) narrowed.set(narrowedPath, use);
  }
  return narrowed;
}

const memoizedReliedOnPaths = memoizeIn((context, chain: Chain) =>
  findReliedOnPaths(context, chain, chain.subject, false),
);

/** The paths whose narrowed type some branch relies on, or with `keepsNarrowTypes` merely has, each with a use. */
export function reliedOnPaths(
  context: Context,
  chain: Chain,
  keepsNarrowTypes = false,
): Map<NarrowedPath, ts.Expression> {
  return keepsNarrowTypes
    ? findReliedOnPaths(context, chain, chain.subject, true)
    : memoizedReliedOnPaths(context, chain);
}

/** Whether a branch relies on what its keys say about `subject`. */
export function reliesOnKeys(context: Context, chain: Chain, subject: ts.Expression): boolean {
  if (subject === chain.subject) return memoizedReliedOnPaths(context, chain).size > 0;
  return findReliedOnPaths(context, chain, subject, false).size > 0;
}

/** What the fallback and the code after the chain know because the branches ruled keys out. */
export interface LaterNarrowing {
  /** Uses that need `never`: the chain's exhaustiveness check. */
  neverUses: ts.Expression[];
  /** A use that needs a narrowed type which has values. */
  narrowedUse?: ts.Expression;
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

/** The code that runs once the branches have ruled their keys out. */
function regionsAfter(chain: Chain): (readonly ts.Node[])[] {
  return [chain.fallback ? nodesOf(chain.fallback) : [], statementsAfter(chain.last)];
}

/** Each use there that has a narrower type because of the chain, whether it needs that or not. */
export function laterNarrowedUses(
  context: Context,
  chain: Chain,
  subject: ts.Expression,
): ts.Expression[] {
  const narrowedPaths = [...narrowedPathsOf(context, subject).byPath.values()];
  return regionsAfter(chain)
    .map(pathsIn)
    .flatMap((paths) =>
      narrowedPaths.flatMap(({ path, typeBefore }) =>
        narrowedUses(context, chain, paths.get(path), typeBefore),
      ),
    );
}

export function laterNarrowingOf(
  context: Context,
  chain: Chain,
  subject = chain.subject,
): LaterNarrowing {
  const narrowedPaths = [...narrowedPathsOf(context, subject).byPath.values()];
  const laterNarrowing: LaterNarrowing = { neverUses: [] };
  if (narrowedPaths.length === 0) return laterNarrowing;
  const typeOf = (use: ts.Node): ts.Type => context.checker.getTypeAtLocation(use);
  for (const paths of regionsAfter(chain).map(pathsIn)) {
    for (const { path, typeBefore } of narrowedPaths) {
      const uses = narrowedUses(context, chain, paths.get(path), typeBefore);
      const left = uses[0] && typeOf(uses[0]);
      // In `if (x === "z") use(x)`, the `if` narrows `x` by itself and needs nothing from the chain.
      // `assertNever(x)` after it does need the chain.
      const narrowedUse = uses.filter(
        (use) =>
          (typeOf(use) === left || isNever(typeOf(use))) &&
          reliesOnNarrowing(context, use, typeBefore),
      );
      if (left && isNever(left)) laterNarrowing.neverUses.push(...narrowedUse);
      else laterNarrowing.narrowedUse ??= narrowedUse[0];
    }
  }
  const isBase = (use: ts.Node): boolean =>
    laterNarrowing.neverUses.some((each) => each === use.parent);
  return { ...laterNarrowing, neverUses: laterNarrowing.neverUses.filter((use) => !isBase(use)) };
}
