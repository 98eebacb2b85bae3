// The files that a test runner may put in a module's place: those in `__mocks__`, and those named as stubs.
import { posix } from "node:path";
import type { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import type { Context } from "./context";
import { filesLoadedBy, pathOfModule } from "./modules";

/** `test/vscode-stub.ts`, `mock-vscode.ts` or `stubs/vscode.ts`, which a runner's alias may put in a package's place. */
const NAMED_AS_STUB =
  /\/(?:(?:mock|stub|fake)s?[-._/]([\w-]+)|([\w-]+)[-._](?:mock|stub|fake|shim))\.[cm]?[jt]sx?$/;

function packageStubbedBy(fileName: string): string | undefined {
  const [, after, before] = NAMED_AS_STUB.exec(fileName) ?? [];
  return after ?? before;
}

const manualMocksIn = memoize((fileNames: readonly string[]) =>
  fileNames.filter((fileName) => fileName.includes("/__mocks__/") || packageStubbedBy(fileName)),
);

export function hasManualMocks(context: Context): boolean {
  return manualMocksIn(context.ownFileNames()).length > 0;
}

/** The mock of a package is named for it, and that of a file lies beside the file. */
export function mocksFor(context: Context, specifier: ts.StringLiteralLike): ts.SourceFile[] {
  const path = pathOfModule(specifier.text);
  const ending = `/__mocks__/${path.startsWith(".") ? posix.basename(path) : path}`;
  const beside = filesLoadedBy(context, specifier).map(({ fileName }) =>
    pathOfModule(posix.join(posix.dirname(fileName), "__mocks__", posix.basename(fileName))),
  );
  const fits = (module: string): boolean => module.endsWith(ending) || beside.includes(module);
  return manualMocksIn(context.ownFileNames())
    .filter((fileName) => fits(pathOfModule(fileName)) || packageStubbedBy(fileName) === path)
    .flatMap((fileName) => context.ownFile(fileName) ?? []);
}

const mockedNamesIn = memoize(
  (fileNames: readonly string[]) =>
    new Set(
      manualMocksIn(fileNames)
        .filter((fileName) => fileName.includes("/__mocks__/"))
        .map((fileName) => posix.basename(pathOfModule(fileName))),
    ),
);

/** The same for each import of a whole graph, of which few have a mock. */
export function mocksInFoldersFor(
  context: Context,
  specifier: ts.StringLiteralLike,
): ts.SourceFile[] {
  const name = posix.basename(pathOfModule(specifier.text));
  return mockedNamesIn(context.ownFileNames()).has(name) ? mocksFor(context, specifier) : [];
}
