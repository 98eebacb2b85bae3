// What a test's `vi.mock("./icons", () => ({ … }))` takes from the files that load that module.
import { posix } from "node:path";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, walk } from "../syntax/nodes";
import type { Context } from "./context";
import { routeFrom, type Hop } from "./import-routes";
import { supplies } from "./mock-factories";
import { filesLoadedBy, pathOfModule } from "./modules";
import { declarationOf, identifiersIn, symbolOf, withoutAlias } from "./references";

/** Jest's calls can be chained, as in `jest.mock("a").mock("b", …)`. */
const MOCKS_MODULE =
  /^((vi|vitest|jest)\b([^]*\))?\s*\.(mock|doMock|setMock|unstable_mockModule)|mock\.module)$/;
const IS_HOISTED = /^(vi|vitest|jest)\.(mock|hoisted)$/;
const SPELLINGS = [".mock(", ".doMock(", ".setMock(", "mockModule(", "mock.module("];

interface Mock {
  specifier: ts.StringLiteralLike;
  factory: ts.Expression;
}

const mocksIn = memoize((file: ts.SourceFile): Mock[] => {
  const mocks: Mock[] = [];
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !MOCKS_MODULE.test(node.expression.getText())) return;
    const [first, factory] = node.arguments;
    const specifier = first && ts.isCallExpression(first) ? first.arguments[0] : first;
    if (!specifier || !ts.isStringLiteralLike(specifier)) return;
    const givesExports = node.expression.getText().endsWith("setMock");
    if (factory && (givesExports || !ts.isObjectLiteralExpression(factory)))
      mocks.push({ specifier, factory });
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

const manualMocksIn = memoize((fileNames: readonly string[]) =>
  fileNames.filter((fileName) => fileName.includes("/__mocks__/")),
);

/** Whether a file in `__mocks__` stands for the module, and neither names the export nor passes the rest on. */
function isLeftOutOfFolder(context: Context, { specifier, exported }: Hop): boolean {
  const path = pathOfModule(specifier.text);
  const ending = `/__mocks__/${path.startsWith(".") ? posix.basename(path) : path}`;
  return manualMocksIn(context.ownFileNames())
    .filter((fileName) => pathOfModule(fileName).endsWith(ending))
    .flatMap((fileName) => context.ownFile(fileName) ?? [])
    .some(
      (file) =>
        !/Actual\b|FromModule|export \*/.test(file.text) &&
        !(exported && (exported === "default" || identifiersIn(file).has(exported))),
    );
}

/** Whether some test loads a module without the export that `declaration` has from `hop`. */
export function isMockedAway(context: Context, declaration: ts.Node, hop: Hop): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  const hasMocks = allMocks(context).length > 0 || manualMocksIn(context.ownFileNames()).length > 0;
  if (!name || !ts.isIdentifier(name) || !hasMocks) return false;
  const lacks = (mocks: readonly Mock[], exported: string | undefined): boolean =>
    mocks.some(({ factory }) => !supplies(factory, exported, name));
  return (
    lacks(mocksOfOrigin(context, name), hop.exported) ||
    routeFrom(context, hop).some(
      (each) =>
        lacks(mocksOfModule(context, each.specifier), each.exported) ||
        isLeftOutOfFolder(context, each),
    )
  );
}

/** Whether a test runner moves the statement above all the others of its file. */
export function isHoistedByRunner(statement: ts.Node): boolean {
  const isHoisted = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && IS_HOISTED.test(node.expression.getText());
  return !!findNode([statement], isHoisted, isDeferred);
}
