// Code that loads every module of a folder, and names none of them.
import { posix } from "node:path";
import { isCallee, lastName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { nameOfFunction } from "../syntax/declaration-names";
import { memoize } from "../syntax/memoize";
import { indexOfNodes } from "../syntax/node-index";
import { findNode, isDeferred, ownerOf, walk } from "../syntax/nodes";
import { identifiersIn, isReference } from "./references";

const LOADS_BY_PATTERN = /^(import\.meta\.glob(Eager)?|require\.context)$/;
const MENTIONS_OWN_FOLDER = /\b__dirname\b|\bimport\.meta\.dirname\b/;

/** Whether the file may require a module by a name that it works out. */
function requiresByName({ text }: ts.SourceFile): boolean {
  return /\brequire\s*\(\s*(?!["'][^"']*["']\s*\))|require-(all|dir)/.test(text);
}

function isLazy(call: ts.CallExpression): boolean {
  const options = call.arguments.slice(1).map((each) => each.getText());
  return call.expression.getText() === "import.meta.glob"
    ? !/\beager\b/.test(options.join())
    : /lazy/.test(options.join());
}

/** The folder of a pattern, before its first wildcard. That of an alias could be any. */
function folderOfPattern(file: ts.SourceFile, pattern: string): string {
  const fixed = pattern.replace(/[^/]*[*{(?[][^]*/, "");
  return fixed.startsWith(".") ? posix.join(posix.dirname(file.fileName), fixed) : "/";
}

const ONLY_ASSETS = /\.(?!([cm]?[jt]sx?|vue|svelte|astro|mdx)$)\w+$/;

interface PatternLoad {
  call: ts.CallExpression;
  folders: string[];
}

/** Each `import.meta.glob("./pages/*.ts", { eager: true })` and `require.context("./icons")`. */
export const patternLoadsIn = memoize((file: ts.SourceFile): PatternLoad[] => {
  if (!/import\.meta\.glob|require\.context/.test(file.text)) return [];
  const loads: PatternLoad[] = [];
  walk(file, (call) => {
    if (!ts.isCallExpression(call) || !LOADS_BY_PATTERN.test(call.expression.getText())) return;
    const [first] = call.arguments;
    if (!first || isLazy(call)) return;
    const given: readonly ts.Node[] = ts.isArrayLiteralExpression(first) ? first.elements : [first];
    const patterns = given
      .filter(ts.isStringLiteralLike)
      .filter(({ text }) => !text.startsWith("!") && !ONLY_ASSETS.test(text));
    loads.push({ call, folders: patterns.map(({ text }) => folderOfPattern(file, text)) });
  });
  return loads;
});

const STEPS_FROM_OWN_FOLDER = /\b(?:__)?dirname\b[\s,+"'`}/]*((?:\.\.\/?)*)/;

/** The folder that code such as `join(__dirname, "../commands")` starts from. */
function folderNamedBy(file: ts.SourceFile, code: string): string | undefined {
  const steps = STEPS_FROM_OWN_FOLDER.exec(code)?.[1];
  return steps === undefined ? undefined : posix.join(posix.dirname(file.fileName), steps);
}

export function requiresData(specifier: ts.Expression): boolean {
  return /\.(json|node)["'`]/.test(specifier.getText());
}

/** The folder of `` require(`./plugins/${name}`) `` or `require(join(__dirname, "mail"))`. */
export function folderRequiredBy(specifier: ts.Expression): string | undefined {
  if (requiresData(specifier)) return undefined;
  const [file, text] = [specifier.getSourceFile(), specifier.getText()];
  const [, start] = /^["'`](\.\.?\/[^"'`$]*)/.exec(text) ?? [];
  return start
    ? posix.join(posix.dirname(file.fileName), start.replace(/[^/]*$/, ""))
    : folderNamedBy(file, text);
}

const MAX_PATH_LENGTH = 80;
const LISTS_FOLDER = /readdir|glob|opendir|walk|require-?(all|dir)/i;
const CALLS_LISTING = /\b(readdir|opendir|walk|f?glob|globby|fg)(\W*sync)?$/i;

/** The folders that the file names from its own: `join(__dirname, "../commands")`, or its own. */
function foldersNamedIn(file: ts.SourceFile): string[] {
  return ["__dirname", "dirname"]
    .flatMap((name) => identifiersIn(file).get(name) ?? [])
    .flatMap(
      (name) =>
        folderNamedBy(file, file.text.slice(name.getStart(), name.end + MAX_PATH_LENGTH)) ?? [],
    );
}

/** Packages that load a folder, which they are given as a relative path or take from their caller. */
const LOADER_PACKAGE =
  /["'](require-?(all|dir|directory|index|glob|tree|folder-tree)|(import|include)-(all|modules|dir)|auto-?load(er)?|bulk-require|consign|express-load)["']/;
const RELATIVE_PATH = /^\.\.?(\/|$)/;

function foldersGivenToPackage(file: ts.SourceFile): string[] {
  if (!LOADER_PACKAGE.test(file.text)) return [];
  const own = posix.dirname(file.fileName);
  const folders = [own, ...foldersNamedIn(file)];
  walk(file, (node) => {
    if (!ts.isStringLiteralLike(node) || !RELATIVE_PATH.test(node.text)) return;
    folders.push(folderOfPattern(file, node.text));
  });
  return folders;
}

/** Whether `node` is at the top level, or in a function that is called or handed to a call there. */
export function runsAtLoad(node: ts.Node, seen = new Set<ts.Node>()): boolean {
  const owner = ownerOf(node);
  if (ts.isSourceFile(owner)) return true;
  if (seen.has(owner)) return false;
  seen.add(owner);
  const names = identifiersIn(node.getSourceFile()).get(nameOfFunction(owner) ?? "") ?? [];
  return [owner, ...names.filter(isReference)].some(
    (use) => (isCallee(use) || ts.isCallExpression(use.parent)) && runsAtLoad(use, seen),
  );
}

const MAY_LOAD_FOLDER = /^(auto)?[lL]oad|^(scan|discover)|(Dir|Directory|Folder)$/;
const GLOB_OF_CODE = /\*[^/]*[.{,][cm]?[jt]sx?\b/;
const NAMED_FOLDER = /^(\.\.?\/)*(?!\.)[\w.-]+(\/|$)/;

/** The texts in an argument: itself, a list's, or the parts of a joined path. */
function textsIn(argument: ts.Node): string[] {
  if (ts.isStringLiteralLike(argument)) return [argument.text];
  if (ts.isArrayLiteralExpression(argument)) return argument.elements.flatMap(textsIn);
  const isJoined = ts.isCallExpression(argument) && MENTIONS_OWN_FOLDER.test(argument.getText());
  return isJoined ? [posix.join(...argument.arguments.flatMap(textsIn))] : [];
}

/**
 * The folders that a file hands to any loader while it loads, as in `yargs.commandDir("commands")` and
 * `container.loadModules(["services/*.ts"])`. Such a path starts at the file, or at some folder above it.
 */
export function foldersHandedOver(file: ts.SourceFile): string[] {
  const pathsGivenBy = (call: ts.CallExpression): string[] => {
    const callee = lastName(call.expression) ?? "";
    const [first] = call.arguments;
    if (!first || ts.isMetaProperty(rootOf(call.expression))) return [];
    const mayLoad = MAY_LOAD_FOLDER.test(callee);
    return textsIn(first).filter(
      (text) => NAMED_FOLDER.test(text) && (mayLoad || GLOB_OF_CODE.test(text)) && runsAtLoad(call),
    );
  };
  const steps = posix.dirname(file.fileName).split("/");
  const starts = steps.map((_, index) => `${steps.slice(0, index + 1).join("/")}/`);
  return indexOfNodes(file)
    .calls.flatMap(pathsGivenBy)
    .flatMap((path) => {
      const folder = path.replace(/[^/]*[*{][^]*/, "");
      return (folder.startsWith(".") ? starts.slice(-1) : starts).map((start) =>
        posix.join(start, folder),
      );
    });
}

/**
 * The folders whose modules a file requires by listing them. `imported` are the files that it loads,
 * to one of which it may hand the folder while it loads. A folder that it gets from elsewhere could be any.
 */
export function foldersLoadedByListing(
  file: ts.SourceFile,
  imported: readonly ts.SourceFile[],
): string[] {
  const byPackage = foldersGivenToPackage(file);
  if (byPackage.length > 0) return byPackage;
  const isLoader = (each: ts.SourceFile): boolean =>
    requiresByName(each) && LISTS_FOLDER.test(each.text);
  if (!MENTIONS_OWN_FOLDER.test(file.text)) {
    const listsAtLoad = (node: ts.Node): boolean =>
      ts.isCallExpression(node) &&
      CALLS_LISTING.test(node.expression.getText()) &&
      runsAtLoad(node);
    return isLoader(file) && findNode([file], listsAtLoad) ? ["/"] : [];
  }
  const handsOnFolder = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    /dir|require|load/i.test(node.expression.getText().replace(/\([^]*/, "")) &&
    node.arguments.some((each) => MENTIONS_OWN_FOLDER.test(each.getText()));
  const loads =
    isLoader(file) || (imported.some(isLoader) && !!findNode([file], handsOnFolder, isDeferred));
  return loads ? foldersNamedIn(file) : [];
}
