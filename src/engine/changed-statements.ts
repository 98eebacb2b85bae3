// Which statements of a module can have a new error after an edit. It answers only where the edit
// stays behind written signatures, and adds declarations under new names. The rest then means the same.
import { identifiersIn, isConst } from "../analysis/references";
import { isCallee } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode, hasModifier, isJavaScript, walk } from "../syntax/nodes";

/** The body of a function whose type does not depend on it. One that is called at once narrows variables. */
function sealedBodyOf(node: ts.Node): ts.Node | undefined {
  const isSealed = ts.isFunctionLike(node) && !!node.type && !isCallee(node);
  return isSealed ? (node as ts.FunctionLikeDeclaration).body : undefined;
}

/** The statement and the comments above it, without its sealed bodies. */
function outlineOf(statement: ts.Statement): string {
  const { text } = statement.getSourceFile();
  const parts: (string | boolean)[] = [];
  let position = statement.end - statement.getFullText().trimStart().length;
  walk(statement, (node) => {
    const body = sealedBodyOf(node);
    // Inner functions share variables with an outer one, whose type is inferred from those.
    if (!body) return !ts.isFunctionLike(node);
    // Whether such a function uses `this` decides when it takes part in inference.
    const mayBeArgument =
      ts.isFunctionExpression(node) || ts.isObjectLiteralExpression(node.parent);
    parts.push(text.slice(position, body.pos), mayBeArgument && /\bthis\b/.test(body.getText()));
    position = body.end;
    return false;
  });
  return JSON.stringify([...parts, text.slice(position, statement.end)]);
}

function declaredNames(statement: ts.Statement): (ts.Node | undefined)[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map((each) =>
      isConst(each) ? each.name : undefined,
    );
  const isPlain =
    ts.isFunctionDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement);
  return [isPlain ? statement.name : undefined];
}

function isNewDeclaration(statement: ts.Statement, before: ts.SourceFile): boolean {
  const isNew = (name: ts.Node | undefined): boolean =>
    !!name && ts.isIdentifier(name) && !identifiersIn(before).has(name.text);
  return (
    !hasModifier(statement, ts.SyntaxKind.ExportKeyword) && declaredNames(statement).every(isNew)
  );
}

/** Overloads must stay together, and comments such as `/// <reference>` count only at the top. */
function hasRoomAt({ statements }: ts.SourceFile, index: number): boolean {
  const previous = statements[index - 1];
  if (previous) return !ts.isFunctionDeclaration(previous) || !!previous.body;
  return !statements[0]?.getFullText().trimStart().startsWith("/");
}

/** The file's variables whose type at one place depends on the assignments at all others. */
function assignableNames(file: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  walk(file, (node) => {
    if (ts.isVariableDeclaration(node) && !isConst(node))
      walk(node.name, (each) => void (ts.isIdentifier(each) && names.add(each.text)));
    return !ts.isFunctionLike(node) && !ts.isTypeNode(node);
  });
  return names;
}

/** `({ a: b }) => void` as a type. The compiler objects to it only at the end of a file. */
function renamesInSignature(node: ts.Node): boolean {
  if (!ts.isBindingElement(node) || !node.propertyName) return false;
  const owner = ts.findAncestor(node, ts.isFunctionLike);
  return !!owner && !(owner as ts.FunctionLikeDeclaration).body;
}

function reachesWholeFile(statement: ts.Statement, assignable: ReadonlySet<string>): boolean {
  const reaches = (node: ts.Node): boolean =>
    ts.isIdentifier(node) ? assignable.has(node.text) : renamesInSignature(node);
  return statement.getFullText().includes("@ts-") || !!findNode([statement], reaches);
}

/** The statements of `after` that have to be checked, or nothing if that may be any of them. */
export function changedStatements(
  before: ts.SourceFile,
  after: ts.SourceFile,
): ts.Statement[] | undefined {
  if (isJavaScript(before) || !ts.isExternalModule(before)) return undefined;
  const replaced: ts.Statement[] = [];
  const changed: ts.Statement[] = [];
  let next = 0;
  for (const statement of after.statements) {
    const old = before.statements[next];
    if (old?.getFullText().trimStart() === statement.getFullText().trimStart()) next++;
    else if (isNewDeclaration(statement, before) && hasRoomAt(before, next))
      changed.push(statement);
    else if (old && outlineOf(old) === outlineOf(statement)) {
      replaced.push(old);
      changed.push(statement);
      next++;
    } else return undefined;
  }
  const assignable = assignableNames(before);
  const isContained =
    next === before.statements.length &&
    ![...replaced, ...changed].some((each) => reachesWholeFile(each, assignable));
  return isContained ? changed : undefined;
}
