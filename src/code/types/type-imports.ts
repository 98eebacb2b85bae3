// Which module a type is imported from: the one that the project already uses for it.
import { posix } from "node:path";
import type { Context } from "../../analysis/context";
import { fileOfSpecifier } from "../../analysis/modules";
import { filesNearby } from "../../analysis/nearby-files";
import { declarationOf, withoutAlias } from "../../analysis/references";
import { ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import type { ImportSource } from "../code";

const EXTENSION = /(\.d)?\.([cm]?)[jt]sx?$/;

export function importsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration);
}

export function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : "";
}

export function namedImportsOf({
  importClause,
}: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

export function isTypeOnly({ importClause }: ts.ImportDeclaration): boolean {
  return importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
}

function marksNames(file: ts.SourceFile): boolean {
  return importsOf(file).some((each) => namedImportsOf(each).some((name) => name.isTypeOnly));
}

function repeatsModuleForTypes(file: ts.SourceFile): boolean {
  const all = importsOf(file);
  return all.some(isTypeOnly) && new Set(all.map(specifierOf)).size < all.length;
}

function putsTypesFirst(file: ts.SourceFile): boolean {
  const all = importsOf(file);
  const isAboveValues = (each: ts.ImportDeclaration): boolean =>
    all.some((other) => other.pos > each.pos && specifierOf(other) === specifierOf(each));
  return all.filter(isTypeOnly).some(isAboveValues);
}

/** Where a module's types get an `import type` beside the import of its values: here, or else in most files nearby. */
export const placeOfTypesApart = memoize((context: Context): ImportSource["standsApart"] => {
  const { file } = context;
  if (marksNames(file) || !importsOf(file).some(isTypeOnly)) return undefined;
  const samples = repeatsModuleForTypes(file) ? [file] : filesNearby(context);
  const count = (has: typeof marksNames): number => samples.filter(has).length;
  if (count(repeatsModuleForTypes) <= count(marksNames)) return undefined;
  return count(putsTypesFirst) * 2 > count(repeatsModuleForTypes) ? "above" : "below";
});

/** Whether the file imports a type by name, and never says `type` in an import. */
export const leavesTypesUnmarked = memoize((context: Context): boolean => {
  const imports = importsOf(context.file);
  const names = imports.flatMap(namedImportsOf);
  const isType = ({ name }: ts.ImportSpecifier): boolean => {
    const symbol = context.checker.getSymbolAtLocation(name);
    return !!symbol && !(withoutAlias(context, symbol).flags & ts.SymbolFlags.Value);
  };
  const marksSome =
    imports.some(({ importClause }) => importClause?.phaseModifier) || marksNames(context.file);
  return !marksSome && names.some(isType);
});

function exportOf(
  context: Context,
  file: ts.SourceFile | undefined,
  name: string,
): ts.Symbol | undefined {
  const module = file && context.checker.getSymbolAtLocation(file);
  const symbol = module && context.checker.tryGetMemberInModuleExports(name, module);
  return symbol && withoutAlias(context, symbol);
}

const withoutEnding = (path: string): string => path.replace(EXTENSION, "").replace(/\/index$/, "");

/** `react` for `react/jsx-runtime`, and for a file of `@types/react`. */
function packageOf(path: string): string {
  const inner = path
    .replace(/^.*\/node_modules\//, "")
    .replace(/^@types\/(?:(.+?)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ""));
  return /^(@[^/]+\/)?[^/]+/.exec(inner)?.[0] ?? inner;
}

/** The path from the file to `target`, with the kind of ending that its other imports have. */
function relativeSpecifier({ file, compilerOptions }: Context, target: string): string {
  const path = posix.relative(posix.dirname(file.fileName), target);
  const sample = importsOf(file)
    .map(specifierOf)
    .find((text) => text.startsWith("."));
  const { module = ts.ModuleKind.None } = compilerOptions;
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const needsEnding = sample ? EXTENSION.test(sample) : isNode;
  const keepsSource = !!sample && /\.[cm]?tsx?$/.test(sample);
  const ended = keepsSource
    ? path
    : needsEnding
      ? path.replace(EXTENSION, ".$2js")
      : withoutEnding(path);
  return ended.startsWith(".") ? ended : `./${ended}`;
}

/** The specifiers by which other files import the name, from the nearest file first. */
function specifiersInUse(context: Context, name: string): string[] {
  const distance = ({ fileName }: ts.SourceFile): number =>
    posix.relative(posix.dirname(context.file.fileName), fileName).split("/").length;
  return context
    .filesMentioning(name)
    .toSorted((a, b) => distance(a) - distance(b))
    .flatMap(importsOf)
    .filter((each) =>
      namedImportsOf(each).some((element) => (element.propertyName ?? element.name).text === name),
    )
    .map(specifierOf);
}

/** The imports of the file, then those of the files that it imports, and so on. */
function* importsReached({ file, program }: Context): Generator<ts.ImportDeclaration> {
  const files = new Set([file]);
  for (const each of files) {
    for (const declaration of importsOf(each)) {
      yield declaration;
      const next = fileOfSpecifier(program, declaration.moduleSpecifier);
      if (next) files.add(next);
    }
  }
}

/** A package that no file imports may not be declared, and a path into one may be closed. */
function specifierInPackage(context: Context, path: string, name: string): string | undefined {
  const entry = packageOf(path);
  const isImported = (specifier: string): boolean =>
    [`"${specifier}"`, `'${specifier}'`].some((quoted) =>
      context.filesMentioning(quoted).flatMap(importsOf).map(specifierOf).includes(specifier),
    );
  const scope = /^@[^/]+\//.exec(entry)?.[0];
  const isSibling = (specifier: string): boolean => !!scope && specifier.startsWith(scope);
  // A package that the file imports may pass the type on from one that only it depends on.
  const passesOn = ({ moduleSpecifier }: ts.ImportDeclaration): boolean => {
    const symbol = exportOf(context, fileOfSpecifier(context.program, moduleSpecifier), name);
    const home = declarationOf(symbol)?.getSourceFile().fileName;
    return !!home && packageOf(home) === entry;
  };
  const own = importsOf(context.file).find(passesOn);
  if (own) return specifierOf(own);
  // A package's entry often uses a type without exporting it.
  const isSeenToLack = (specifier: string): boolean =>
    importsOf(context.file).some((each) => {
      const file = fileOfSpecifier(context.program, each.moduleSpecifier);
      return specifierOf(each) === specifier && !!file && !exportOf(context, file, name);
    });
  const known =
    specifiersInUse(context, name).find((each) => packageOf(each) === entry || isSibling(each)) ??
    [path, entry].find((each) => isImported(each) && !isSeenToLack(each));
  if (known && !isUndeclared(context, known)) return known;
  for (const each of importsReached(context)) {
    const specifier = specifierOf(each);
    if (context.declaredPackages?.includes(specifier) && passesOn(each)) return specifier;
  }
  return undefined;
}

function fileAt({ program, file }: Context, modulePath: string): ts.SourceFile | undefined {
  const path = withoutEnding(
    posix.isAbsolute(modulePath)
      ? modulePath
      : posix.join(posix.dirname(file.fileName), modulePath),
  );
  return program.getSourceFiles().find(({ fileName }) => withoutEnding(fileName) === path);
}

/** What the module at `modulePath` calls the class or interface that is its default export. */
export function nameOfDefaultExport(context: Context, modulePath: string): string | undefined {
  const declaration = declarationOf(exportOf(context, fileAt(context, modulePath), "default"));
  return declaration && ts.getNameOfDeclaration(declaration)?.getText();
}

/** The specifier to import `name` from, which the compiler found in the module at `modulePath`. */
export function specifierFor(
  context: Context,
  modulePath: string,
  name: string,
): string | undefined {
  const { program, file } = context;
  if (context.isTypeScript && !ts.isExternalModule(file)) return undefined;
  const isPath = modulePath.startsWith(".") || posix.isAbsolute(modulePath);
  if (!isPath) return specifierInPackage(context, modulePath, name);
  const found = fileAt(context, modulePath);
  const wanted = exportOf(context, found, name);
  if (!found || !wanted) return undefined;
  const existing = importsOf(file).find(
    (each) => exportOf(context, fileOfSpecifier(program, each.moduleSpecifier), name) === wanted,
  );
  if (existing) return specifierOf(existing);
  // The compiler takes the shortest path, which may lead through a barrel that nothing else uses.
  const declaring = declarationOf(wanted)?.getSourceFile();
  const home = declaring && exportOf(context, declaring, name) === wanted ? declaring : found;
  if (home.fileName.includes("/node_modules/"))
    return specifierInPackage(context, home.fileName, name);
  const lastPart = (each: string): string => posix.basename(withoutEnding(each));
  const inUse = specifiersInUse(context, name).find(
    (each) => lastPart(each) === lastPart(home.fileName),
  );
  return inUse && !inUse.startsWith(".") ? inUse : relativeSpecifier(context, home.fileName);
}

/** Whether the specifier leads into an installed package that only some dependency asked for. */
export function isUndeclared(
  { program, declaredPackages: declared }: Context,
  specifier: string,
): boolean {
  const name = packageOf(specifier);
  if (!declared || declared.some((each) => packageOf(each) === name)) return false;
  return program
    .getSourceFiles()
    .some(({ fileName }) => fileName.includes("/node_modules/") && packageOf(fileName) === name);
}
