import { ts } from "ts-morph";
import { nodesOf, type Arm, type Chain } from "../chains/chain";
import { isOperation, ownerOf, unwrap, walk, withParentheses } from "../chains/syntax";
import { memoizeIn, type Context } from "./context";
import { isPath } from "./effects";
import { declarationOf, isConst, isReference, isWrite, symbolOf } from "./references";
import { isNever, isSameType, isTop, membersOf } from "./types";

const { SyntaxKind } = ts;

/** Something whose type depends on which key was matched. */
export interface Link {
  /** As in `shape` or `node.op`. */
  path: string;
  role: "key" | "owner" | "sibling" | "other";
  /** Its type before the chain. */
  wide: ts.Type;
  /** The sibling's name in the union. */
  member?: string;
}

/** The union that the subject discriminates. */
export interface Union {
  type: ts.Type;
  discriminant: string;
  declaration?: ts.Node;
  /** Absent when only its members were destructured. */
  owner?: ts.Expression;
}

export interface Links {
  byPath: ReadonlyMap<string, Link>;
  union?: Union;
}

export function pathOf(expression: ts.Node): string | undefined {
  if (ts.isIdentifier(expression)) return isReference(expression) ? expression.text : undefined;
  if (ts.isPropertyAccessExpression(expression)) {
    const base = pathOf(unwrap(expression.expression));
    return base && `${base}.${expression.name.text}`;
  }
  return expression.kind === SyntaxKind.ThisKeyword ? "this" : undefined;
}

export function declarationAt(context: Context, node: ts.Node): ts.Declaration | undefined {
  return declarationOf(
    ts.isIdentifier(node) ? symbolOf(context, node) : context.checker.getSymbolAtLocation(node),
  );
}

function findLinks(context: Context, subject: ts.Expression): Links {
  const { checker } = context;
  const byPath = new Map<string, Link>();
  let union: Union | undefined;
  const link = (expression: ts.Expression, role: Link["role"]): void => {
    const node = unwrap(expression);
    const path = pathOf(node);
    if (path) byPath.set(path, { path, role, wide: checker.getTypeAtLocation(node) });
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return;
    if (role === "key" && ts.isPropertyAccessExpression(node)) {
      discriminates(node.expression, node.name.text);
    } else link(node.expression, "other");
  };
  const discriminates = (owner: ts.Expression, discriminant: string): void => {
    if (!isPath(owner)) return;
    link(owner, "owner");
    const declaration = declarationAt(context, owner);
    union = { type: checker.getTypeAtLocation(owner), discriminant, declaration, owner };
  };

  const node = unwrap(subject);
  if (ts.isTypeOfExpression(node)) link(node.expression, "other");
  else link(node, "key");
  // `const { type, payload } = action` and `const kind = shape.kind` narrow what they came from.
  const alias = ts.isIdentifier(node) ? declarationAt(context, node) : undefined;
  if (alias && ts.isVariableDeclaration(alias) && alias.initializer && isConst(alias)) {
    if (!alias.type) link(alias.initializer, "key");
  } else if (alias && ts.isBindingElement(alias) && ts.isObjectBindingPattern(alias.parent)) {
    const { parent: holder, elements } = alias.parent;
    const nameOf = (element: ts.BindingElement): string =>
      (element.propertyName ?? element.name).getText();
    const type = checker.getTypeAtLocation(alias.parent);
    union = { type, discriminant: nameOf(alias), declaration: holder };
    if (ts.isVariableDeclaration(holder) && holder.initializer) {
      discriminates(holder.initializer, nameOf(alias));
    }
    for (const element of elements) {
      if (element === alias || !ts.isIdentifier(element.name)) continue;
      const [path, wide] = [element.name.text, checker.getTypeAtLocation(element.name)];
      byPath.set(path, { path, role: "sibling", wide, member: nameOf(element) });
    }
  }
  const constraint = union && (checker.getBaseConstraintOfType(union.type) ?? union.type);
  return { byPath, union: constraint?.isUnion() ? union : undefined };
}

export const linksOf = memoizeIn((context, subject: ts.Expression): Links =>
  context.isChecked ? findLinks(context, subject) : { byPath: new Map() },
);

/** Whether the code would mean something else, or not compile, if `use` had the type `wide`. */
export function reliesOnNarrowing(context: Context, use: ts.Node, wide: ts.Type): boolean {
  const { checker } = context;
  if (isWrite(use) || isSameType(checker.getTypeAtLocation(use), wide)) return false;
  const node = withParentheses(use);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    const base = parent.questionDotToken ? checker.getNonNullableType(wide) : wide;
    if (base.flags & ts.TypeFlags.Any) return false;
    const isNullable = !isSameType(base, checker.getNonNullableType(base));
    const member = checker.getPropertyOfType(checker.getApparentType(base), parent.name.text);
    if (!member || isNullable) return true;
    const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
    if (isCalled && membersOf(base).every((each) => each.isLiteral())) return false;
    return reliesOnNarrowing(context, parent, checker.getTypeOfSymbol(member));
  }
  const acceptsAnything =
    ts.isTemplateSpan(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isIfStatement(parent) ||
    isOperation(
      parent,
      SyntaxKind.EqualsEqualsEqualsToken,
      SyntaxKind.ExclamationEqualsEqualsToken,
    ) ||
    (isOperation(parent, SyntaxKind.PlusToken) &&
      membersOf(wide).every((each) => each.isLiteral()));
  if (acceptsAnything) return false;
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) {
    const indexed = checker.getTypeAtLocation(parent.expression);
    const hasMember = (key: ts.Type): boolean =>
      key.isStringLiteral() && !!indexed.getProperty(key.value);
    return !isTop(indexed) && !indexed.getStringIndexType() && !membersOf(wide).every(hasMember);
  }
  const expected = checker.getContextualType(node as ts.Expression);
  return !expected || !checker.isTypeAssignableTo(wide, expected);
}

/** Every name and member path in some code by its text, in source order. */
export function pathsIn(roots: readonly ts.Node[]): Map<string, ts.Expression[]> {
  const paths = new Map<string, ts.Expression[]>();
  for (const root of roots) {
    walk(root, (node) => {
      const path = pathOf(node);
      const expression = node as ts.Expression;
      if (path && !paths.get(path)?.push(expression)) paths.set(path, [expression]);
      return !ts.isTypeNode(node) || ts.isTypeQueryNode(node);
    });
  }
  return paths;
}

export const pathsInArm = memoizeIn((_context, arm: Arm) => pathsIn(nodesOf(arm)));

export function rootOf(path: ts.Expression): ts.Expression {
  const node = unwrap(path);
  return ts.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;
}

/** The uses that need the type that the first of them has, where that is not `wide`. */
function reliantUses(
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
  if (!first || isWrite(first)) return [];
  if (isSameType(context.checker.getTypeAtLocation(first), wide)) return [];
  return outer.filter((use) => reliesOnNarrowing(context, use, wide));
}

/** The links whose narrowed type some branch relies on, each with one such use. */
export function narrowedLinks(
  context: Context,
  chain: Chain,
  subject = chain.subject,
): Map<Link, ts.Expression> {
  const narrowed = new Map<Link, ts.Expression>();
  for (const link of linksOf(context, subject).byPath.values()) {
    for (const arm of chain.branches) {
      const [use] = reliantUses(context, chain, pathsInArm(context, arm).get(link.path), link.wide);
      if (use) narrowed.set(link, use);
      if (use) break;
    }
  }
  return narrowed;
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
  if (links.length === 0) return { unreachable: [] };
  const regions = [chain.fallback ? nodesOf(chain.fallback) : [], statementsAfter(chain.last)];
  const isUnreachable = (use: ts.Node): boolean => isNever(context.checker.getTypeAtLocation(use));
  const uses = regions.map(pathsIn).flatMap((paths) =>
    links.flatMap((link) => {
      const reliant = reliantUses(context, chain, paths.get(link.path), link.wide);
      const first = paths.get(link.path)?.[0];
      const residual = first && context.checker.getTypeAtLocation(first);
      // A use that later code narrows further needs nothing from the chain.
      return reliant.filter((use) => context.checker.getTypeAtLocation(use) === residual);
    }),
  );
  const unreachable = uses.filter(isUnreachable);
  const isBase = (use: ts.Expression): boolean => unreachable.includes(use.parent as ts.Expression);
  return {
    unreachable: unreachable.filter((use) => !isBase(use)),
    reliant: uses.find((use) => !isUnreachable(use)),
  };
}
