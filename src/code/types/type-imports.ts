import { posix } from "node:path";
import type { Context } from "../../analysis/context";
import { fileOfSpecifier } from "../../analysis/import-cycles";
import { withoutAlias } from "../../analysis/references";
import { ts } from "../../syntax/compiler";

const EXTENSION = /(\.d)?\.([cm]?)[jt]sx?$/;

function importSpecifiers(file: ts.SourceFile): ts.StringLiteral[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .map((statement) => statement.moduleSpecifier)
    .filter(ts.isStringLiteral);
}

function exportOf(
  context: Context,
  file: ts.SourceFile | undefined,
  name: string,
): ts.Symbol | undefined {
  const module = file && context.checker.getSymbolAtLocation(file);
  const symbol = module && context.checker.tryGetMemberInModuleExports(name, module);
  return symbol && withoutAlias(context, symbol);
}

/** The path from the file to `target`, with the kind of ending that its other imports have. */
function relativeSpecifier({ file, compilerOptions }: Context, target: string): string {
  const path = posix.relative(posix.dirname(file.fileName), target);
  const sample = importSpecifiers(file).find(({ text }) => text.startsWith("."))?.text;
  const { module = ts.ModuleKind.None } = compilerOptions;
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const needsEnding = sample ? EXTENSION.test(sample) : isNode;
  const keepsSource = !!sample && /\.[cm]?tsx?$/.test(sample);
  const ended = keepsSource ? path : path.replace(EXTENSION, needsEnding ? ".$2js" : "");
  return ended.startsWith(".") ? ended : `./${ended}`;
}

/** The specifier to import `name` from, which the compiler found in the module at `modulePath`. */
export function specifierFor(
  context: Context,
  modulePath: string,
  name: string,
): string | undefined {
  const { program, file } = context;
  const wantedPath = modulePath.startsWith(".")
    ? posix.join(posix.dirname(file.fileName), modulePath).replace(EXTENSION, "")
    : modulePath;
  const home = program
    .getSourceFiles()
    .find(({ fileName }) =>
      [wantedPath, `${wantedPath}/index`].includes(fileName.replace(EXTENSION, "")),
    );
  if (!home)
    return posix.isAbsolute(modulePath) || modulePath.startsWith(".") ? undefined : modulePath;
  const wanted = exportOf(context, home, name);
  if (!wanted || !ts.isExternalModule(file)) return undefined;
  const existing = importSpecifiers(file).find(
    (specifier) => exportOf(context, fileOfSpecifier(program, specifier), name) === wanted,
  );
  // A path into a package may not be one that the package lets others import.
  const isOwn = !home.fileName.includes("/node_modules/");
  return existing?.text ?? (isOwn ? relativeSpecifier(context, home.fileName) : undefined);
}
