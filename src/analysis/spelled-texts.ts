// The texts that an expression may give. It goes by names, so it serves for files outside the program.
import { isAccess, isCallee, lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isInside, isOperation, unwrap } from "../syntax/nodes";
import { exportsOf } from "./exports";
import { exportMentions, localMentions, type Files } from "./mentions";
import { identifiersIn, isWrite, scopeOf } from "./references";

/** In a text, a part that is not known. */
export const UNKNOWN = "\0";
const MAX_DEPTH = 6;
const MAX_TEXTS = 200;

/** What an expression may be. `undefined` stands for a value that was not found. */
type Sources = (ts.Expression | undefined)[];

function elementsOf(files: Files, list: ts.Expression, depth: number): Sources {
  return sourcesOf(files, list, depth + 1).flatMap((each): Sources =>
    each && ts.isArrayLiteralExpression(each) ? [...each.elements] : [undefined],
  );
}

/** What a parameter is given: the elements of the list that its function is run for, or the arguments of its calls. */
function argumentsFor(files: Files, parameter: ts.ParameterDeclaration, depth: number): Sources {
  const owner = parameter.parent;
  const index = owner.parameters.indexOf(parameter);
  const { parent } = owner;
  if (ts.isCallExpression(parent) && isAccess(parent.expression)) {
    const isLoop = index === 0 && /^(forEach|map)$/.test(lastName(parent.expression) ?? "");
    return isLoop ? elementsOf(files, parent.expression.expression, depth) : [undefined];
  }
  const { name } = ts.isVariableDeclaration(parent) ? parent : owner;
  if (!name || !ts.isIdentifier(name) || parameter.dotDotDotToken) return [undefined];
  const uses = [name, ...exportMentions(files, name.text)].flatMap((each): ts.Node[] => {
    const local = isAccess(each) || ts.isIdentifier(each) ? each : (each as ts.BindingElement).name;
    return ts.isIdentifier(local) ? localMentions(local) : [local];
  });
  if (uses.length === 0) return [undefined];
  return uses.map((use) =>
    isCallee(use) && ts.isCallExpression(use.parent) ? use.parent.arguments[index] : undefined,
  );
}

function valuesOf(files: Files, declaration: ts.Node, depth: number): Sources {
  if (ts.isParameter(declaration)) return argumentsFor(files, declaration, depth);
  if (ts.isImportSpecifier(declaration)) {
    const { text } = declaration.propertyName ?? declaration.name;
    const exported = files.filesMentioning(text).flatMap((file) => exportsOf(file).get(text) ?? []);
    return exported[0] ? exported.flatMap((each) => valuesOf(files, each, depth)) : [undefined];
  }
  if (!ts.isVariableDeclaration(declaration)) return [undefined];
  const loop = declaration.parent.parent;
  return ts.isForOfStatement(loop)
    ? elementsOf(files, loop.expression, depth)
    : [declaration.initializer];
}

/** The expression, past any variables that hold it. */
function sourcesOf(files: Files, expression: ts.Expression | undefined, depth: number): Sources {
  const node = expression && unwrap(expression);
  if (!node || depth > MAX_DEPTH) return [undefined];
  if (!ts.isIdentifier(node)) return [node];
  const names = identifiersIn(node.getSourceFile()).get(node.text) ?? [];
  const declarations = names
    .filter((name) => (name.parent as ts.NamedDeclaration).name === name && !isAccess(name.parent))
    .map(({ parent }) => parent)
    .filter((each) => !ts.isObjectLiteralElement(each) && isInside(node, scopeOf(each)));
  if (declarations.length === 0 || names.some(isWrite)) return [undefined];
  return declarations
    .flatMap((each) => valuesOf(files, each, depth))
    .flatMap((each) => sourcesOf(files, each, depth + 1));
}

function joined(parts: readonly string[][]): string[] {
  return parts.reduce((starts, ends) =>
    starts.length * ends.length > MAX_TEXTS
      ? [UNKNOWN]
      : starts.flatMap((start) => ends.map((end) => start + end)),
  );
}

export function textsOf(files: Files, expression: ts.Expression, depth = 0): string[] {
  const ofPart = (part: ts.Expression): string[] => textsOf(files, part, depth + 1);
  return sourcesOf(files, expression, depth).flatMap((node) => {
    if (!node) return UNKNOWN;
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(ofPart);
    if (ts.isBinaryExpression(node) && isOperation(node, ts.SyntaxKind.PlusToken))
      return joined([node.left, node.right].map(ofPart));
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap((each) => [
        ofPart(each.expression),
        [each.literal.text],
      ]);
      return joined([[node.head.text], ...spans]);
    }
    // A path that is joined or resolved ends as its last part does.
    const isPath =
      ts.isCallExpression(node) &&
      /^(resolve|(path\.|posix\.)?join|\w+\.resolve)$/.test(node.expression.getText());
    const last = isPath ? node.arguments.at(-1) : undefined;
    return last ? joined([[`${UNKNOWN}/`], ofPart(last)]) : UNKNOWN;
  });
}

/** Whether one of `textsOf` may be `wanted`. */
export function mayBe(text: string, wanted: string): boolean {
  const parts = text.split(UNKNOWN).map((part) => part.replace(/[^\w]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(wanted);
}
