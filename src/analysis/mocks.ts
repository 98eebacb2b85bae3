// What a test's `vi.mock("./icons", () => ({ … }))` takes from the files that load that module.
import { lastName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, walk } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { importBehind, routeFrom, type Hop } from "./import-routes";
import { isLeftOutOfFolder } from "./manual-mocks";
import { supplies } from "./mock-factories";
import { hasManualMocks } from "./mock-files";
import { endOf, filesLoadedBy } from "./modules";
import { declarationOf, symbolOf, withoutAlias } from "./references";
import { mayBe, textsOf } from "./spelled-texts";

/** Jest's calls can be chained, as in `jest.mock("a").mock("b", …)`. */
const MOCKS_MODULE =
  /^((vi|vitest|jest)\b([^]*\))?\s*\.(mock|doMock|setMock|unstable_mockModule)|(\w+\.)?mock\.module)$/;
const IS_HOISTED = /^(vi|vitest|jest)\.(mock|hoisted)$/;
const SPELLINGS = [
  ".mock(",
  ".mock<",
  ".doMock(",
  ".doMock<",
  ".setMock(",
  "mockModule(",
  "mock.module(",
  "noCallThru",
  "mock-require",
  ".registerMock(",
];

interface Mock {
  specifier: ts.Expression;
  /** It is not hoisted, and replaces the exports of a module that has loaded, as Bun's does. */
  rebinds: boolean;
  /** Without one, the exports stay, and each function gives `undefined`. */
  factory?: ts.Expression;
  /** The path starts at the module under test, and not at the test. */
  isFromSubject?: boolean;
}

/** In `proxyquire("../a", { "./api": stub })`, which with `noCallThru` has only what the stub has. */
function stubsOfProxyquire({ expression, arguments: [, stubs] }: ts.CallExpression): Mock[] {
  if (!stubs || !ts.isObjectLiteralExpression(stubs) || !/proxyquire/i.test(expression.getText()))
    return [];
  if (!expression.getSourceFile().text.includes("noCallThru")) return [];
  return stubs.properties
    .filter(ts.isPropertyAssignment)
    .flatMap(({ name, initializer: factory }) =>
      ts.isStringLiteral(name)
        ? { specifier: name, factory, rebinds: false, isFromSubject: true }
        : [],
    );
}

/** mock-require and mockery take the exports themselves. */
function registersExports(callee: string, file: ts.SourceFile): boolean {
  const mayBeMockRequire = /^mock(Require)?$|^require\(.mock-require.\)$/.test(callee);
  return (
    callee.endsWith(".registerMock") || (mayBeMockRequire && file.text.includes("mock-require"))
  );
}

const mocksIn = memoize((file: ts.SourceFile): Mock[] => {
  const mocks: Mock[] = [];
  walk(file, (node) => {
    if (!ts.isCallExpression(node)) return;
    mocks.push(...stubsOfProxyquire(node));
    const callee = node.expression.getText();
    const isRegistered = registersExports(callee, file);
    if (!isRegistered && !MOCKS_MODULE.test(callee)) return;
    const [first, factory] = node.arguments;
    if (!first) return;
    const isWrapped =
      ts.isCallExpression(first) && /^(import|require\.resolve)$/.test(first.expression.getText());
    const specifier = (isWrapped && first.arguments[0]) || first;
    const rebinds = callee.endsWith("mock.module") || file.text.includes("bun:test");
    const givesExports = rebinds || isRegistered || callee.endsWith("setMock");
    if (!factory || givesExports || !ts.isObjectLiteralExpression(factory))
      mocks.push({ specifier, factory, rebinds });
  });
  return mocks;
});

const allMocks = memoize((context: Context): Mock[] =>
  [...new Set(SPELLINGS.flatMap((word) => context.filesMentioning(word)))].flatMap(mocksIn),
);

const mocksWithFactory = memoize((context: Context): Mock[] =>
  allMocks(context).filter(({ factory }) => factory),
);

/** A call such as `fromRoot("src/api")` gives a path that ends as its last argument does. */
const endsOfComputed = memoizeIn((context, specifier: ts.Expression): string[] => {
  const last = ts.isCallExpression(specifier) ? specifier.arguments.at(-1) : undefined;
  return textsOf(context, last ?? specifier).map(endOf);
});

/** A path that is computed is known only by its last name. */
function mayEndAs(context: Context, { specifier }: Mock, path: string): boolean {
  return ts.isStringLiteralLike(specifier)
    ? endOf(specifier.text) === endOf(path)
    : endsOfComputed(context, specifier).some(
        (end) => /^\.*$/.test(end) || mayBe(end, endOf(path)),
      );
}

function mocksFile(context: Context, mock: Mock, file: ts.SourceFile): boolean {
  return ts.isStringLiteralLike(mock.specifier) && !mock.isFromSubject
    ? filesLoadedBy(context, mock.specifier).includes(file)
    : mayEndAs(context, mock, file.fileName);
}

function mocksOfModule(
  context: Context,
  specifier: ts.StringLiteralLike,
  mocks = mocksWithFactory(context),
): Mock[] {
  const { text } = specifier;
  const files = filesLoadedBy(context, specifier);
  const hasSameName = (mock: Mock): boolean =>
    ts.isStringLiteralLike(mock.specifier)
      ? mock.specifier.text === text
      : mayEndAs(context, mock, text);
  return mocks.filter(
    (mock) =>
      (!text.startsWith(".") && hasSameName(mock)) ||
      files.some((file) => mocksFile(context, mock, file)),
  );
}

/** Those of the file that declares what `name` imports, which a barrel may stand before. */
function mocksOfOrigin(context: Context, name: ts.Identifier): Mock[] {
  const symbol = symbolOf(context, name);
  const origin = declarationOf(symbol && withoutAlias(context, symbol))?.getSourceFile();
  return mocksWithFactory(context).filter(
    (mock) => origin && origin !== context.file && mocksFile(context, mock, origin),
  );
}

/** Whether some test loads a module without the export that `declaration` has from `hop`, or replaces it later. */
function isMockedAway(context: Context, declaration: ts.Node, hop: Hop): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  const hasMocks = mocksWithFactory(context).length > 0 || hasManualMocks(context);
  if (!name || !ts.isIdentifier(name) || !hasMocks) return false;
  const lacks = (mocks: readonly Mock[], exported: string | undefined): boolean =>
    mocks.some(
      ({ factory, rebinds }) => factory && (rebinds || !supplies(factory, exported, name)),
    );
  return (
    lacks(mocksOfOrigin(context, name), hop.exported) ||
    routeFrom(context, hop).some(
      (each) =>
        lacks(mocksOfModule(context, each.specifier), each.exported) ||
        isLeftOutOfFolder(context, each, name),
    )
  );
}

/** The same for any declaration, such as an import that an object passes on as its member. */
export const isMockedImport = memoizeIn((context, declaration: ts.Node): boolean => {
  const hop = importBehind(context, declaration);
  return !!hop && isMockedAway(context, declaration, hop);
});

/** Whether some test replaces the imported function with one that may give nothing. */
export function isMockedFunction(context: Context, callee: ts.Expression): boolean {
  const root = rootOf(callee);
  const declaration = ts.isIdentifier(root) && declarationOf(symbolOf(context, root));
  const hop = declaration && importBehind(context, declaration);
  const name = lastName(callee) ?? "";
  const replaces = ({ factory }: Mock): boolean =>
    !factory || !!findNode([factory], (node) => ts.isIdentifier(node) && node.text === name);
  if (!hop) return false;
  // Resolving a mock parses its module, so only those with the same last name are resolved.
  const alike = allMocks(context).filter((each) => mayEndAs(context, each, hop.specifier.text));
  return mocksOfModule(context, hop.specifier, alike).some(replaces);
}

/** Whether a test runner moves the statement above all the others of its file. */
export function isHoistedByRunner(statement: ts.Node): boolean {
  const isHoisted = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && IS_HOISTED.test(node.expression.getText());
  return !!findNode([statement], isHoisted, isDeferred);
}
