// The one import of the compiler, and every use of what its declarations do not promise.
import { ts } from "ts-morph";
import { memoize } from "./memoize";

export { getLibFiles } from "@ts-morph/common";
export { ts };

/** The parser's complaints about `010`, `"\033"`, `"\8"` and `08`, which only strict code forbids. */
const STRICT_MODE_ERRORS = new Set([1121, 1487, 1488, 1489]);

function isStrictScope(node: ts.Node): boolean {
  if (ts.isClassLike(node) || (ts.isSourceFile(node) && ts.isExternalModule(node))) return true;
  const isBody = ts.isSourceFile(node) || (ts.isBlock(node) && ts.isFunctionLike(node.parent));
  const [first] = isBody ? node.statements : [];
  return !!first && /^(["'])use strict\1;?$/.test(first.getText());
}

function isSloppyAt(node: ts.Node, position: number): boolean {
  if (isStrictScope(node) || ts.isTemplateLiteralToken(node)) return false;
  const child = ts.forEachChild(node, (each) => (position < each.end ? each : undefined));
  return !child || isSloppyAt(child, position);
}

/** The parser's own errors. Asking a program for them would mean building one. */
export function parseErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  const { parseDiagnostics } = file as ts.SourceFile & {
    parseDiagnostics: ts.DiagnosticWithLocation[];
  };
  if (!(file.flags & ts.NodeFlags.JavaScriptFile)) return parseDiagnostics;
  return parseDiagnostics.filter(
    ({ code, start }) => !(STRICT_MODE_ERRORS.has(code) && isSloppyAt(file, start)),
  );
}

/** Whether it is `readonly`, by its modifier, by `as const` or by a mapped type. */
export function isReadonlyMember(member: ts.Symbol): boolean {
  const internal = ts as unknown as {
    getCheckFlags(symbol: ts.Symbol): number;
    getDeclarationModifierFlagsFromSymbol(symbol: ts.Symbol): ts.ModifierFlags;
    CheckFlags: { Readonly: number };
  };
  return !!(
    internal.getCheckFlags(member) & internal.CheckFlags.Readonly ||
    internal.getDeclarationModifierFlagsFromSymbol(member) & ts.ModifierFlags.Readonly
  );
}

function resolvedModuleOf(
  program: ts.Program,
  specifier: ts.StringLiteralLike,
): ts.ResolvedModuleFull | undefined {
  const internal = program as unknown as {
    getResolvedModuleFromModuleSpecifier(
      specifier: ts.StringLiteralLike,
    ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
  };
  return internal.getResolvedModuleFromModuleSpecifier(specifier)?.resolvedModule;
}

/** Whether the specifier leads to a file, with types or without. */
export function isModuleFound(program: ts.Program, specifier: ts.StringLiteralLike): boolean {
  return !!resolvedModuleOf(program, specifier);
}

/** The specifiers that a file of a program imports in any way, for a type alone too. */
export function importsOf(file: ts.SourceFile): readonly ts.StringLiteralLike[] {
  return (file as { imports?: readonly ts.StringLiteralLike[] }).imports ?? [];
}

type Imports = readonly ts.StringLiteralLike[];

const importsMissingFrom = memoize<object, WeakMap<ts.SourceFile, Imports>>(() => new WeakMap());

/** The imports that lead to no file. A program that takes over another's resolutions shares its answers. */
export function importsWithoutFile(program: ts.Program, file: ts.SourceFile): Imports {
  const { resolvedModules = program } = program as { resolvedModules?: object };
  const known = importsMissingFrom(resolvedModules);
  const imports =
    known.get(file) ?? importsOf(file).filter((each) => !isModuleFound(program, each));
  known.set(file, imports);
  return imports;
}

export function importedFiles(program: ts.Program, file: ts.SourceFile): ts.SourceFile[] {
  const checker = program.getTypeChecker();
  return importsOf(file).flatMap((specifier) => {
    const name = resolvedModuleOf(program, specifier)?.resolvedFileName;
    const found = name && program.getSourceFile(name);
    return (
      found || (checker.getSymbolAtLocation(specifier)?.declarations?.filter(ts.isSourceFile) ?? [])
    );
  });
}

/** The compiler passes over a file that a referenced project owns, and so finds no error in it. */
export function ensureChecked(program: ts.Program, { fileName }: ts.SourceFile): void {
  const internal = program as unknown as {
    isSourceOfProjectReferenceRedirect: (name: string) => boolean;
  };
  const isPassedOver = internal.isSourceOfProjectReferenceRedirect;
  if (isPassedOver(fileName))
    internal.isSourceOfProjectReferenceRedirect = (name) => name !== fileName && isPassedOver(name);
}

/**
 * What the compiler finds in some statements of a file, and in whatever it has to infer for them.
 * It leaves out what is unused, and what else is reported at the end of a file.
 */
export function diagnosticsAmong(
  program: ts.Program,
  file: ts.SourceFile,
  statements: readonly ts.Statement[],
): readonly ts.Diagnostic[] {
  const internal = program as unknown as {
    getSemanticDiagnostics(...query: unknown[]): readonly ts.Diagnostic[];
  };
  ensureChecked(program, file);
  return internal.getSemanticDiagnostics(file, undefined, statements);
}

/** The callback that `createProgram` gives the parser, to tell a module from a script. */
export function moduleIndicatorFor(options: ts.CompilerOptions): (file: ts.SourceFile) => void {
  const internal = ts as unknown as { getSetExternalModuleIndicator: typeof moduleIndicatorFor };
  return internal.getSetExternalModuleIndicator(options);
}

/** The parser is a singleton that clears its state only at the end of a file. */
export function resetParser(): void {
  ts.createSourceFile("reset.ts", "", ts.ScriptTarget.Latest);
}

/** What the parser's `setParentNodes` does, but faster. */
export function setParents(file: ts.SourceFile): ts.SourceFile {
  const waiting: ts.Node[] = [];
  let parent: (ts.Node & { jsDoc?: ts.Node[] }) | undefined = file;
  const adopt = (child: ts.Node): void => {
    (child as { parent: ts.Node | undefined }).parent = parent;
    waiting.push(child);
  };
  for (; parent; parent = waiting.pop()) {
    ts.forEachChild(parent, adopt);
    parent.jsDoc?.forEach(adopt);
  }
  return file;
}

/** Makes a referenced project's sources stand in for its declarations, so it need not be built. */
export function readingReferencedSources(host: ts.CompilerHost): ts.CompilerHost {
  return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
}

export interface FolderListing {
  files: string[];
  directories: string[];
}

/** What `ts.sys.readDirectory` does, with another view of the disk. */
export function matchFiles(
  [folder, extensions, excludes, includes, depth]: Parameters<ts.ParseConfigHost["readDirectory"]>,
  list: (folder: string) => FolderListing,
  realPath: (name: string) => string,
): string[] {
  const internal = ts as unknown as { matchFiles(...all: unknown[]): string[] };
  const { useCaseSensitiveFileNames } = ts.sys;
  const host = [useCaseSensitiveFileNames, folder, depth, list, realPath];
  return internal.matchFiles(folder, extensions, excludes, includes, ...host);
}

/** A member's name without the serial numbers that differ between programs, as in `__@iterator@12`. */
export function stableNameOf(member: ts.Symbol): string {
  return member.name.replace(/@\d+$/, "").replace(/^__#\d+/, "");
}

/**
 * A compiler option of our own, for a project whose TypeScript is older than 6. The compiler
 * passes on options that it does not know.
 */
export const OLDER_LIBRARIES = "olderLibraries";

/** Set among them where the project's TypeScript may be older than 5.7. */
export const LACKS_NEWER_TYPES = "dispatchifyLacksNewerTypes";

/** Set among the compiler's options where no configuration gives a target, and we chose one. */
export const ASSUMED_TARGET = "dispatchifyAssumedTarget";
