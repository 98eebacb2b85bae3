// What a test's `vi.mock("./icons", () => ({ … }))` takes from the files that load that module.
import { posix } from "node:path";
import { lastName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, walk } from "../syntax/nodes";
import type { Context } from "./context";
import { importBehind, routeFrom, type Hop } from "./import-routes";
import { hasManualMocks, isLeftOutOfFolder } from "./manual-mocks";
import { supplies } from "./mock-factories";
import { filesLoadedBy, pathOfModule } from "./modules";
import { declarationOf, symbolOf, withoutAlias } from "./references";

/** Jest's calls can be chained, as in `jest.mock("a").mock("b", …)`. */
const MOCKS_MODULE =
  /^((vi|vitest|jest)\b([^]*\))?\s*\.(mock|doMock|setMock|unstable_mockModule)|mock\.module)$/;
const IS_HOISTED = /^(vi|vitest|jest)\.(mock|hoisted)$/;
const SPELLINGS = [".mock(", ".doMock(", ".setMock(", "mockModule(", "mock.module("];

interface Mock {
  specifier: ts.StringLiteralLike;
  /** Without one, the exports stay, and each function gives `undefined`. */
  factory?: ts.Expression;
}

const mocksIn = memoize((file: ts.SourceFile): Mock[] => {
  const mocks: Mock[] = [];
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !MOCKS_MODULE.test(node.expression.getText())) return;
    const [first, factory] = node.arguments;
    const specifier = first && ts.isCallExpression(first) ? first.arguments[0] : first;
    if (!specifier || !ts.isStringLiteralLike(specifier)) return;
    const givesExports = node.expression.getText().endsWith("setMock");
    if (!factory || givesExports || !ts.isObjectLiteralExpression(factory))
      mocks.push({ specifier, factory });
  });
  return mocks;
});

const allMocks = memoize((context: Context): Mock[] =>
  [...new Set(SPELLINGS.flatMap((word) => context.filesMentioning(word)))].flatMap(mocksIn),
);

const mocksWithFactory = memoize((context: Context): Mock[] =>
  allMocks(context).filter(({ factory }) => factory),
);

function mocksOfModule(
  context: Context,
  specifier: ts.StringLiteralLike,
  mocks = mocksWithFactory(context),
): Mock[] {
  const files = filesLoadedBy(context, specifier);
  const isSame = ({ specifier: other }: Mock): boolean =>
    (other.text === specifier.text && !other.text.startsWith(".")) ||
    (files.length > 0 && filesLoadedBy(context, other).some((file) => files.includes(file)));
  return mocks.filter(isSame);
}

/** Those of the file that declares what `name` imports, which a barrel may stand before. */
function mocksOfOrigin(context: Context, name: ts.Identifier): Mock[] {
  const symbol = symbolOf(context, name);
  const origin = declarationOf(symbol && withoutAlias(context, symbol))?.getSourceFile();
  return mocksWithFactory(context).filter(
    ({ specifier }) =>
      origin && origin !== context.file && filesLoadedBy(context, specifier).includes(origin),
  );
}

/** Whether some test loads a module without the export that `declaration` has from `hop`. */
export function isMockedAway(context: Context, declaration: ts.Node, hop: Hop): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  const hasMocks = mocksWithFactory(context).length > 0 || hasManualMocks(context);
  if (!name || !ts.isIdentifier(name) || !hasMocks) return false;
  const lacks = (mocks: readonly Mock[], exported: string | undefined): boolean =>
    mocks.some(({ factory }) => factory && !supplies(factory, exported, name));
  return (
    lacks(mocksOfOrigin(context, name), hop.exported) ||
    routeFrom(context, hop).some(
      (each) =>
        lacks(mocksOfModule(context, each.specifier), each.exported) ||
        isLeftOutOfFolder(context, each, name),
    )
  );
}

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
  const endOf = ({ text }: ts.StringLiteralLike): string => posix.basename(pathOfModule(text));
  const alike = allMocks(context).filter((each) => endOf(each.specifier) === endOf(hop.specifier));
  return mocksOfModule(context, hop.specifier, alike).some(replaces);
}

/** Whether a test runner moves the statement above all the others of its file. */
export function isHoistedByRunner(statement: ts.Node): boolean {
  const isHoisted = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && IS_HOISTED.test(node.expression.getText());
  return !!findNode([statement], isHoisted, isDeferred);
}
