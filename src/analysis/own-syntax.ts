// What a file's own code shows about the hosts that it runs on.
import { posix } from "node:path";
import { isVariableName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { indexOfNodes } from "../syntax/node-index";
import { findNode, isJavaScript } from "../syntax/nodes";

const { SyntaxKind } = ts;

const SINCE_ES2020: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.QuestionDotToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.QuestionQuestionEqualsToken,
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
]);

const SINCE_ES2015: ReadonlySet<ts.SyntaxKind> = new Set([
  ...SINCE_ES2020,
  SyntaxKind.ArrowFunction,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.ShorthandPropertyAssignment,
  SyntaxKind.ComputedPropertyName,
  SyntaxKind.TemplateExpression,
  SyntaxKind.NoSubstitutionTemplateLiteral,
  SyntaxKind.ObjectBindingPattern,
  SyntaxKind.ArrayBindingPattern,
  SyntaxKind.SpreadElement,
  SyntaxKind.SpreadAssignment,
  SyntaxKind.DotDotDotToken,
  SyntaxKind.ForOfStatement,
  SyntaxKind.AsyncKeyword,
  SyntaxKind.YieldExpression,
  SyntaxKind.BigIntLiteral,
  SyntaxKind.AsteriskAsteriskToken,
  SyntaxKind.ImportKeyword,
  SyntaxKind.ExportKeyword,
  SyntaxKind.ImportDeclaration,
  SyntaxKind.ExportDeclaration,
  SyntaxKind.ExportAssignment,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
]);

function isNewerThanEs5(node: ts.Node): boolean {
  if (ts.isVariableDeclarationList(node)) return (node.flags & ts.NodeFlags.BlockScoped) !== 0;
  return SINCE_ES2015.has(node.kind) || (ts.isParameter(node) && !!node.initializer);
}

/** Whether it makes do with `var` and `function`, as code for old hosts does. */
export const isPlainEs5 = memoize(
  (file: ts.SourceFile): boolean =>
    !file.fileName.endsWith(".mjs") && !findNode([file], isNewerThanEs5),
);

export const usesOptionalSyntax = memoize(
  (file: ts.SourceFile): boolean => !!findNode([file], (node) => SINCE_ES2020.has(node.kind)),
);

/** Where the file gives that name to a variable, a function, a class or an import. */
export function declarationsNamed(file: ts.SourceFile, name: string): ts.Node[] {
  const declares = (node: ts.Identifier): boolean =>
    (node.parent as ts.NamedDeclaration).name === node &&
    !ts.isShorthandPropertyAssignment(node.parent) &&
    isVariableName(node);
  const names = indexOfNodes(file).identifiers.get(name) ?? [];
  return names.filter(declares).map(({ parent }) => parent);
}

const MAX_NEIGHBOURS = 30;

/** Whether the file has `?.` or `??`, or one in its language beside it does. */
export function hasOptionalSyntaxNearby(
  files: { ownFileNames(): readonly string[]; ownFile(name: string): ts.SourceFile | undefined },
  file: ts.SourceFile,
): boolean {
  const ending = isJavaScript(file) ? /\.[cm]?jsx?$/ : /\.[cm]?tsx?$/;
  const isBeside = (name: string): boolean =>
    ending.test(name) && posix.dirname(name) === posix.dirname(file.fileName);
  const shows = (name: string): boolean => {
    const other = files.ownFile(name);
    return !!other && usesOptionalSyntax(other);
  };
  return (
    usesOptionalSyntax(file) ||
    files.ownFileNames().filter(isBeside).slice(0, MAX_NEIGHBOURS).some(shows)
  );
}
