// What a test's `vi.mock("./icons", () => ({ … }))` takes from the files that load that module.
import { isAccess, isCallee, isPath } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, unwrap, walk } from "../syntax/nodes";
import type { Context } from "./context";
import { localMentions } from "./mentions";
import { filesLoadedBy } from "./modules";
import { declarationOf, symbolOf, withoutAlias } from "./references";

const MOCKS_MODULE = /^((vi|vitest|jest)\.(mock|doMock|unstable_mockModule)|mock\.module)$/;
const IS_HOISTED = /^(vi|vitest|jest)\.(mock|hoisted)$/;
const SPELLINGS = [".mock(", ".doMock(", "mockModule(", "mock.module("];

interface Mock {
  specifier: ts.StringLiteralLike;
  factory: ts.Expression;
}

function objectGivenBy(factory: ts.Expression): ts.ObjectLiteralExpression | undefined {
  if (!ts.isArrowFunction(factory) && !ts.isFunctionExpression(factory)) return undefined;
  const { body } = factory;
  const exit = ts.isBlock(body) ? findNode([body], ts.isReturnStatement, isDeferred) : undefined;
  const result = ts.isBlock(body) ? (exit as ts.ReturnStatement | undefined)?.expression : body;
  const node = result && unwrap(result);
  return node && ts.isObjectLiteralExpression(node) ? node : undefined;
}

const mocksIn = memoize((file: ts.SourceFile): Mock[] => {
  const mocks: Mock[] = [];
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !MOCKS_MODULE.test(node.expression.getText())) return;
    const [first, factory] = node.arguments;
    const specifier = first && ts.isCallExpression(first) ? first.arguments[0] : first;
    if (!specifier || !ts.isStringLiteralLike(specifier)) return;
    if (factory && !ts.isObjectLiteralExpression(factory)) mocks.push({ specifier, factory });
  });
  return mocks;
});

const allMocks = memoize((context: Context): Mock[] =>
  [...new Set(SPELLINGS.flatMap((word) => context.filesMentioning(word)))].flatMap(mocksIn),
);

function mocksOfModule(context: Context, specifier: ts.StringLiteralLike): Mock[] {
  const files = filesLoadedBy(context, specifier);
  const isSame = ({ specifier: other }: Mock): boolean =>
    (other.text === specifier.text && !other.text.startsWith(".")) ||
    (files.length > 0 && filesLoadedBy(context, other).some((file) => files.includes(file)));
  return allMocks(context).filter(isSame);
}

/** Those of the file that declares what `name` imports, which a barrel may stand before. */
function mocksOfOrigin(context: Context, name: ts.Identifier): Mock[] {
  const symbol = symbolOf(context, name);
  const origin = declarationOf(symbol && withoutAlias(context, symbol))?.getSourceFile();
  return allMocks(context).filter(
    ({ specifier }) =>
      origin && origin !== context.file && filesLoadedBy(context, specifier).includes(origin),
  );
}

/** `Api.Status.Paid`, which throws where a mock of `Api` has no `Status`. */
function isReadTwoDeep(name: ts.Identifier): boolean {
  const isHolder = (node: ts.Node): boolean =>
    isAccess(node.parent) && node.parent.expression === node;
  return localMentions(name).some(
    (each) => isHolder(each) && isHolder(each.parent) && !isCallee(each.parent.parent),
  );
}

function bringsRealModule(factory: ts.Expression): boolean {
  const takesLoader = ts.isFunctionLike(factory) && factory.parameters.length > 0;
  return takesLoader || /actual|original/i.test(factory.getText());
}

/** A getter is there to be read late, and a variable to be filled late. */
function supplies({ factory }: Mock, exported: string | undefined, name: ts.Identifier): boolean {
  const object = objectGivenBy(factory);
  if (!object) return bringsRealModule(factory);
  const own = object.properties.find(
    (each) => each.name?.getText().replace(/["']/g, "") === exported,
  );
  if (!own) return object.properties.some(ts.isSpreadAssignment) && bringsRealModule(factory);
  const isVariable =
    ts.isShorthandPropertyAssignment(own) ||
    (ts.isPropertyAssignment(own) && isPath(unwrap(own.initializer)));
  return !ts.isGetAccessor(own) && !isVariable && !isReadTwoDeep(name);
}

/** The export that a declaration binds. There is none for a whole module. */
function exportBoundBy(declaration: ts.Node): string | undefined {
  if (ts.isImportClause(declaration)) return "default";
  const isNamed = ts.isImportSpecifier(declaration) || ts.isBindingElement(declaration);
  return isNamed ? (declaration.propertyName ?? declaration.name).getText() : undefined;
}

/** Whether some test loads the module without the export that `declaration` binds. */
export function isMockedAway(
  context: Context,
  declaration: ts.Node,
  specifier: ts.Expression,
): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  if (!name || !ts.isIdentifier(name) || !ts.isStringLiteralLike(specifier)) return false;
  const mocks = [...mocksOfModule(context, specifier), ...mocksOfOrigin(context, name)];
  return mocks.some((mock) => !supplies(mock, exportBoundBy(declaration), name));
}

/** Whether a test runner moves the statement above all the others of its file. */
export function isHoistedByRunner(statement: ts.Node): boolean {
  const isHoisted = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && IS_HOISTED.test(node.expression.getText());
  return !!findNode([statement], isHoisted, isDeferred);
}
