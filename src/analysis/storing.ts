// Where a value turns up again after it is returned, assigned, pushed or kept in a field.
import { isAccess, isCallee, lastName, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { hasModifier, isOperation, ownerOf } from "../syntax/nodes";
import { memoizeIn } from "./context";
import { ANY_MEMBER, flowOf, type Place } from "./destinations";
import type { Files } from "./mentions";
import { identifiersIn } from "./references";

const { SyntaxKind } = ts;

/** Each `.name` that may be a class's member: in its file, or anywhere if it is static. */
function readsOfMember(files: Files, member: ts.Node, name: string): ts.Node[] {
  const isStatic = hasModifier(member, SyntaxKind.StaticKeyword);
  return [
    ...new Set([member.getSourceFile(), ...(isStatic ? files.filesMentioning(`.${name}`) : [])]),
  ]
    .flatMap((file) => identifiersIn(file).get(name) ?? [])
    .map(({ parent }) => parent)
    .filter((each) => ts.isPropertyAccessExpression(each) && each.name.text === name);
}

/** Where a function is first held. A method has no name of its own, so any `.name` may be it. */
export function startsOf(files: Files, node: ts.Node): Place[] {
  const member = ts.isPropertyDeclaration(node.parent) ? node.parent : node;
  if (!ts.isMethodDeclaration(member) && !ts.isPropertyDeclaration(member)) {
    return [{ node, path: [] }];
  }
  const name = member.name.getText();
  if (ts.isObjectLiteralExpression(member.parent)) return [{ node: member.parent, path: [name] }];
  return readsOfMember(files, member, name).map((each) => ({ node: each, path: [] }));
}

/** The expressions that give what a function or a getter returns. */
const resultsOf = memoizeIn((files: Files, owner: ts.Node): ts.Node[] => {
  if (ts.isSourceFile(owner)) return [];
  if (ts.isGetAccessor(owner)) return readsOfMember(files, owner, owner.name.getText());
  return startsOf(files, owner)
    .flatMap((start) => flowOf(files, start).destinations)
    .filter(({ node, path }) => path.length === 0 && isCallee(node))
    .map(({ node }) => node.parent);
});

/** Each read in the file of what is named as `target` is. */
function readsOf(target: ts.Expression): ts.Node[] {
  return (identifiersIn(target.getSourceFile()).get(lastName(target) ?? "") ?? [])
    .map((name) => (isAccess(name.parent) && name.parent.expression !== name ? name.parent : name))
    .filter((each) => each !== target && each.getText() === target.getText());
}

/** A parameter, and the field that it declares if it is written as `private limits`. */
export function holdersOf(files: Files, parameter: ts.ParameterDeclaration): ts.Node[] {
  return ts.isParameterPropertyDeclaration(parameter, parameter.parent)
    ? [parameter, ...readsOfMember(files, parameter, parameter.name.text)]
    : [parameter];
}

/** Where functions give functions, a second `return` would lead to most of the project, so only depth 0 follows one. */
export function afterStoring(files: Files, { node, path }: Place, depth: number): Place[] {
  const { parent } = node;
  const at = (nodes: ts.Node[], newPath = path): Place[] =>
    nodes.map((each) => ({ node: each, path: newPath }));
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return depth === 0 ? at(resultsOf(files, ownerOf(node))) : [];
  if (ts.isBinaryExpression(parent) && isOperation(parent, SyntaxKind.EqualsToken))
    return at(readsOf(parent.left));
  if (ts.isPropertyDeclaration(parent))
    return at(readsOfMember(files, parent, parent.name.getText()));
  if (ts.isParameter(parent)) return at(holdersOf(files, parent));
  const callee = ts.isCallExpression(parent) && !isCallee(node) && parent.expression;
  return callee && isAccess(callee) && /^(push|unshift)$/.test(memberName(callee) ?? "")
    ? at(readsOf(callee.expression), [ANY_MEMBER, ...path])
    : [];
}
