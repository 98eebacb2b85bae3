// What a test's `vi.mock("./icons", () => ({ … }))` takes from the files that load that module.
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, unwrap, walk } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { filesLoadedBy } from "./modules";

const MOCKS_MODULE = /^((vi|vitest|jest)\.(mock|doMock|unstable_mockModule)|mock\.module)$/;
const IS_HOISTED = /^(vi|vitest|jest)\.(mock|hoisted)$/;
const SPELLINGS = [".mock(", ".doMock(", "mockModule(", "mock.module("];

interface Mock {
  specifier: ts.StringLiteralLike;
  /** What the factory gives, where that is written out. */
  exports: ts.ObjectLiteralExpression;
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
    const exports = factory && objectGivenBy(factory);
    if (specifier && exports && ts.isStringLiteralLike(specifier))
      mocks.push({ specifier, exports });
  });
  return mocks;
});

const mocksOfModule = memoizeIn((context, specifier: ts.StringLiteralLike): Mock[] => {
  const files = filesLoadedBy(context, specifier);
  const isSame = ({ specifier: other }: Mock): boolean =>
    (other.text === specifier.text && !other.text.startsWith(".")) ||
    (files.length > 0 && filesLoadedBy(context, other).some((file) => files.includes(file)));
  const tests = new Set(SPELLINGS.flatMap((word) => context.filesMentioning(word)));
  return [...tests].flatMap(mocksIn).filter(isSame);
});

/** A getter is there to be read late, and a spread may bring the real module. */
function supplies({ exports: { properties } }: Mock, name: string | undefined): boolean {
  const own = properties.find((each) => each.name?.getText().replace(/["']/g, "") === name);
  return own ? !ts.isGetAccessor(own) : properties.some(ts.isSpreadAssignment);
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
  const mocks = ts.isStringLiteralLike(specifier) ? mocksOfModule(context, specifier) : [];
  return mocks.some((mock) => !supplies(mock, exportBoundBy(declaration)));
}

/** Whether a test runner moves the statement above all the others of its file. */
export function isHoistedByRunner(statement: ts.Node): boolean {
  const isHoisted = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && IS_HOISTED.test(node.expression.getText());
  return !!findNode([statement], isHoisted, isDeferred);
}
