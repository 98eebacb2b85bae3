import { lastName } from "./access";
import { ts } from "./compiler";
import { isDeferred, withWrappers } from "./nodes";

export function nameOfFunction(node: ts.Node): string | undefined {
  const own = (node as ts.NamedDeclaration).name;
  if (own) return ts.isMemberName(own) || ts.isStringLiteral(own) ? own.text : undefined;
  if (ts.isConstructorDeclaration(node)) return node.parent.name?.text;
  const holder = ts.findAncestor(
    withWrappers(node).parent,
    (each) => !ts.isCallExpression(each) && !ts.isParenthesizedExpression(each),
  );
  if (holder && ts.isBinaryExpression(holder)) return lastName(holder.left);
  const isNamed =
    holder &&
    (ts.isVariableDeclaration(holder) ||
      ts.isPropertyAssignment(holder) ||
      ts.isPropertyDeclaration(holder));
  return isNamed && ts.isMemberName(holder.name) ? holder.name.text : undefined;
}

/** The names of the declarations around `node`, outermost first. Baselines store them. */
export function containerNames(node: ts.Node): string[] {
  const names: string[] = [];
  for (let each = node.parent; each; each = each.parent) {
    const isContainer = isDeferred(each) || ts.isClassLike(each) || ts.isModuleDeclaration(each);
    const name = ts.isConstructorDeclaration(each)
      ? "constructor"
      : isContainer && nameOfFunction(each);
    if (name && name !== names[0]) names.unshift(name);
  }
  return names;
}
