// Which of the user's files a specifier loads, also where the compiler cannot tell.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { memoizeIn, type Context } from "./context";
import { firstNameTaken, mayExport } from "./exports";

const ENDING = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx)$/;

export function fileOfSpecifier(program: ts.Program, node: ts.Node): ts.SourceFile | undefined {
  return program.getTypeChecker().getSymbolAtLocation(node)?.declarations?.find(ts.isSourceFile);
}

export function isInProgram({ program }: Pick<Context, "program">, file: ts.SourceFile): boolean {
  return program.getSourceFile(file.fileName) === file;
}

/** `a/b` for `a/b.js` and for `a/b/index.ts`. */
export function pathOfModule(path: string): string {
  return path.replace(ENDING, "").replace(/\/(index)?$/, "");
}

/** `b` for `a/b.js` and for `a/b/index.ts`. */
export function endOf(path: string): string {
  return posix.basename(pathOfModule(path));
}

const filesByFolder = memoize((fileNames: readonly string[]) => {
  const files = new Map<string, string[]>();
  for (const fileName of fileNames) addTo(files, posix.dirname(fileName), fileName);
  return files;
});

const filesByLastPart = memoize((fileNames: readonly string[]) => {
  const files = new Map<string, string[]>();
  for (const fileName of fileNames.filter((each) => !/\.d\.[cm]?ts$/.test(each)))
    addTo(files, endOf(fileName), fileName);
  return files;
});

/** Where `paths` sends the specifier, as the end of a file's path. */
function targetsInPaths({ paths = {} }: ts.CompilerOptions, specifier: string): string[] {
  return Object.entries(paths).flatMap(([pattern, targets]) => {
    const [start = "", end] = pattern.split("*");
    const matches =
      end === undefined
        ? specifier === start
        : specifier.startsWith(start) && specifier.endsWith(end);
    const rest = specifier.slice(start.length, specifier.length - (end?.length ?? 0));
    const fill = (target: string): string =>
      target.replace("*", () => rest).replace(/^(\.\.?\/)+/, "");
    return matches ? targets.map(fill) : [];
  });
}

function isDeclared({ declaredPackages = [] }: Context, specifier: string): boolean {
  return declaredPackages.some((name) => `${specifier}/`.startsWith(`${name}/`));
}

/** A bundler's alias, as in `@/views/Home`, stands for some folder, so any that fits will do. */
function namesFor(context: Context, specifier: string, importer: string): string[] {
  const fitting = (path: string, fits: (module: string, wanted: string) => boolean): string[] => {
    const wanted = pathOfModule(path);
    const alike = filesByLastPart(context.ownFileNames()).get(posix.basename(wanted)) ?? [];
    return alike.filter((fileName) => fits(pathOfModule(fileName), wanted));
  };
  const path = specifier.replace(/\?.*/, "");
  if (/^\.\.?(\/|$)/.test(path))
    return fitting(posix.join(posix.dirname(importer), path), (a, b) => a === b);
  const [first = "", ...rest] = path.split("/");
  const isAlias = /^([@~#$]|src$|$)/.test(first);
  const guesses = [
    // Whatever `Utils/format` or `@format` stands for, it ends in `format`.
    ...(mayBeAlias(context, path) ? [posix.basename(path).replace(/^[@~#$]/, "")] : []),
    ...targetsInPaths(context.compilerOptions, path),
    ...(rest.length > 0 ? [isAlias ? rest.join("/") : path] : []),
    `src/${path.replace(/^[@~#$]/, "")}`,
  ];
  return guesses.flatMap((guess) => fitting(guess, (a, b) => a.endsWith(`/${b}`)));
}

/** `#storage` may be another file under another condition. Those lie together, and are named alike or export the same. */
function otherTargetsOf(
  context: Context,
  specifier: ts.StringLiteralLike,
  known: ts.SourceFile,
): ts.SourceFile[] {
  const name = specifier.text;
  if (!name.startsWith("#")) return [];
  const stem = endOf(name.slice(1));
  const folder = posix.dirname(known.fileName);
  const isAlike = (fileName: string): boolean =>
    fileName !== known.fileName &&
    (posix.basename(folder) === stem || posix.basename(fileName).split(/[.-]/).includes(stem));
  const siblings = filesByFolder(context.ownFileNames()).get(folder) ?? [];
  const isSibling = ({ fileName }: ts.SourceFile): boolean =>
    fileName !== known.fileName && siblings.includes(fileName);
  return [
    ...siblings.filter(isAlike).flatMap((fileName) => context.ownFile(fileName) ?? []),
    ...exportersFor(context, specifier).filter(isSibling),
  ];
}

/** Where an alias tells nothing, its module is one that exports what is taken from it, or the barrel beside that. */
const exportersFor = memoizeIn((context, specifier: ts.StringLiteralLike): ts.SourceFile[] => {
  const name = firstNameTaken(specifier);
  if (!name) return [];
  const exporters = context
    .filesMentioning(name)
    .filter((file) => file.fileName !== specifier.getSourceFile().fileName)
    .filter((file) => !file.isDeclarationFile && mayExport(file, name));
  const barrels = exporters.flatMap(({ fileName }) =>
    (filesByFolder(context.ownFileNames()).get(posix.dirname(fileName)) ?? [])
      .filter((each) => /\/index\.\w+$/.test(each))
      .flatMap((each) => context.ownFile(each) ?? []),
  );
  return [...new Set([...exporters, ...barrels])];
});

/** Whether it names no file, no package that the project declares, and nothing of the host. */
function mayBeAlias(context: Context, path: string): boolean {
  const isKnown =
    path.startsWith(".") || isBuiltin(path) || path.includes(":") || isDeclared(context, path);
  return !isKnown && !!context.declaredPackages;
}

/** The user's own code that the specifier may load. It may find too much. */
export function filesLoadedBy(context: Context, specifier: ts.StringLiteralLike): ts.SourceFile[] {
  const importer = specifier.getSourceFile();
  const resolved = isInProgram(context, importer)
    ? fileOfSpecifier(context.program, specifier)
    : undefined;
  if (resolved && !resolved.isDeclarationFile)
    return [resolved, ...otherTargetsOf(context, specifier, resolved)];
  if (resolved?.fileName.includes("/node_modules/")) return [];
  const named = namesFor(context, specifier.text, importer.fileName);
  return named.length === 0 && !resolved && mayBeAlias(context, specifier.text)
    ? exportersFor(context, specifier)
    : named.flatMap((fileName) => context.ownFile(fileName) ?? []);
}

/** As `require("..")` or the package's name does, where the compiler sees only its declarations. */
export function mayNameOwnPackage(context: Context, specifier: ts.StringLiteralLike): boolean {
  const { text } = specifier;
  const resolved = fileOfSpecifier(context.program, specifier);
  if (!resolved?.isDeclarationFile || resolved.fileName.includes("/node_modules/")) return false;
  if (text.startsWith("."))
    return /^[./]+$/.test(text) && filesLoadedBy(context, specifier).length === 0;
  const { compilerOptions } = context;
  const isAlias =
    targetsInPaths(compilerOptions, text).length > 0 ||
    (!!compilerOptions["baseUrl"] && text.includes("/") && !text.startsWith("@"));
  return !isAlias && !isDeclared(context, text);
}

/** The user's own code in a folder, at any depth. */
export function filesUnder(context: Context, folder: string): ts.SourceFile[] {
  return context
    .ownFileNames()
    .filter((fileName) => fileName.startsWith(folder.replace(/\/?$/, "/")))
    .flatMap((fileName) => context.ownFile(fileName) ?? []);
}

/** The user's own code that a path may mean, as a module or as a folder, wherever it starts. */
export function filesAtPath(context: Context, path: string): ts.SourceFile[] {
  const wanted = pathOfModule(path.replace(/[^/]*[*{][^]*/, "")).replace(/^(\.{0,2}(\/|$))+/, "");
  const fits = (fileName: string): boolean => `${pathOfModule(fileName)}/`.includes(`/${wanted}/`);
  return wanted
    ? context
        .ownFileNames()
        .filter(fits)
        .flatMap((fileName) => context.ownFile(fileName) ?? [])
    : [];
}
