// In a script, `<!--` and a line's first `-->` start a comment. The compiler reads them as operators.
import { commentsIn } from "./comments";
import { parseErrorsOf, ts } from "./compiler";
import { memoize } from "./memoize";
import { isModuleSyntax } from "./nodes";

const OPENER = /<!--|(?<=^[ \t]*)-->/gm;

function isInLiteral(node: ts.Node, position: number): boolean {
  if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) return true;
  const holds = (each: ts.Node): boolean => each.getStart() <= position && position < each.end;
  const child = ts.forEachChild(node, (each) => (holds(each) ? each : undefined));
  return !!child && isInLiteral(child, position);
}

/** Where the first such comment starts. From there on, the tree cannot be trusted. */
export const firstHtmlComment = memoize((file: ts.SourceFile): number | undefined => {
  const mayBeScript = /\.c?js$/.test(file.fileName);
  if (!mayBeScript || file.statements.some(isModuleSyntax)) return undefined;
  const isCode = (position: number): boolean =>
    !isInLiteral(file, position) &&
    !commentsIn(file).some(({ start, end }) => start <= position && position < end);
  return [...file.text.matchAll(OPENER)].map(({ index }) => index).find(isCode);
});

/** The first error of the parser that is not its own misreading of such a comment. */
export function syntaxErrorIn(file: ts.SourceFile): ts.DiagnosticWithLocation | undefined {
  const [error] = parseErrorsOf(file);
  return error && error.start < (firstHtmlComment(file) ?? Infinity) ? error : undefined;
}
