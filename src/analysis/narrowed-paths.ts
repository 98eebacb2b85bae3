import { nodesOf, type Arm } from "../chains/chain";
import { isPath } from "../syntax/access";
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { unwrap, walk } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { declarationOf, isConst, isReference, symbolOf } from "./references";

const { SyntaxKind } = ts;

/** Something whose type depends on which key was matched. */
export interface NarrowedPath {
  /** As in `shape` or `node.op`. */
  path: string;
  role: "key" | "owner" | "sibling" | "other";
  /** Its type before the chain. */
  typeBefore: ts.Type;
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

export interface NarrowedPaths {
  byPath: ReadonlyMap<string, NarrowedPath>;
  union?: Union;
  /** What the subject is a member of, whether or not that is a union. */
  holder?: Union;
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

function findNarrowedPaths(context: Context, subject: ts.Expression): NarrowedPaths {
  const { checker } = context;
  const byPath = new Map<string, NarrowedPath>();
  let union: Union | undefined;
  const narrowedPath = (expression: ts.Expression, role: NarrowedPath["role"]): void => {
    const node = unwrap(expression);
    const path = pathOf(node);
    if (path) byPath.set(path, { path, role, typeBefore: checker.getTypeAtLocation(node) });
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return;
    if (role === "key" && ts.isPropertyAccessExpression(node)) {
      discriminates(node.expression, node.name.text);
    } else narrowedPath(node.expression, "other");
  };
  const discriminates = (owner: ts.Expression, discriminant: string): void => {
    if (!isPath(owner)) return;
    narrowedPath(owner, "owner");
    const declaration = declarationAt(context, owner);
    union = { type: checker.getTypeAtLocation(owner), discriminant, declaration, owner };
  };

  const node = unwrap(subject);
  if (ts.isTypeOfExpression(node)) narrowedPath(node.expression, "other");
  else narrowedPath(node, "key");
  // `const { type, payload } = action` and `const kind = shape.kind` narrow what they came from.
  const alias = ts.isIdentifier(node) ? declarationAt(context, node) : undefined;
  if (alias && ts.isVariableDeclaration(alias) && alias.initializer && isConst(alias)) {
    if (!alias.type) narrowedPath(alias.initializer, "key");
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
      const [path, typeBefore] = [element.name.text, checker.getTypeAtLocation(element.name)];
      byPath.set(path, { path, role: "sibling", typeBefore, member: nameOf(element) });
    }
  }
  const constraint = union && (checker.getBaseConstraintOfType(union.type) ?? union.type);
  return { byPath, holder: union, union: constraint?.isUnion() ? union : undefined };
}

export const narrowedPathsOf = memoizeIn((context, subject: ts.Expression): NarrowedPaths =>
  context.isChecked ? findNarrowedPaths(context, subject) : { byPath: new Map() },
);

/** Every name and member path in some code by its text, in source order. */
export function pathsIn(roots: readonly ts.Node[]): Map<string, ts.Expression[]> {
  const paths = new Map<string, ts.Expression[]>();
  for (const root of roots) {
    walk(root, (node) => {
      const path = pathOf(node);
      if (path) addTo(paths, path, node as ts.Expression);
      return !ts.isTypeNode(node) || ts.isTypeQueryNode(node);
    });
  }
  return paths;
}

export const pathsInArm = memoizeIn((_context, arm: Arm) => pathsIn(nodesOf(arm)));
