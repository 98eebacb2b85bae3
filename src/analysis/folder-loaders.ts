// Code that loads every module of a folder, and names none of them.
import { posix } from "node:path";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, walk } from "../syntax/nodes";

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

/** The folders of `import.meta.glob("./pages/*.ts", { eager: true })` and `require.context("./icons")`. */
export function foldersLoadedByPattern(file: ts.SourceFile): string[] {
  if (!/import\.meta\.glob|require\.context/.test(file.text)) return [];
  const folders: string[] = [];
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !LOADS_BY_PATTERN.test(node.expression.getText())) return;
    const [first] = node.arguments;
    if (!first || isLazy(node)) return;
    const given: readonly ts.Node[] = ts.isArrayLiteralExpression(first) ? first.elements : [first];
    const patterns = given
      .filter(ts.isStringLiteralLike)
      .filter(({ text }) => !text.startsWith("!") && !ONLY_ASSETS.test(text));
    folders.push(...patterns.map(({ text }) => folderOfPattern(file, text)));
  });
  return folders;
}

/** The folder of `` require(`./plugins/${name}`) `` or `require(join(__dirname, "mail"))`. */
export function folderRequiredBy(specifier: ts.Expression): string | undefined {
  const text = specifier.getText();
  const [, start] = /^["'`](\.\.?\/[^"'`$]*)/.exec(text) ?? [];
  const [, steps] = /\bdirname\b[\s,+"'`}/]*((?:\.\.\/?)*)/.exec(text.replace("__", " ")) ?? [];
  const relative = start?.replace(/[^/]*$/, "") ?? steps;
  const readsData = /\.(json|node)["'`]/.test(text);
  return relative === undefined || readsData
    ? undefined
    : posix.join(posix.dirname(specifier.getSourceFile().fileName), relative);
}

const MAX_PATH_LENGTH = 80;
const LISTS_FOLDER = /readdir|glob|opendir|walk|require-?(all|dir)/i;

/** The folders that the file names from its own: `join(__dirname, "../commands")`, or its own. */
function foldersNamedIn(file: ts.SourceFile): string[] {
  const folders: string[] = [];
  walk(file, (node) => {
    if (!ts.isIdentifier(node) || !/^(__)?dirname$/.test(node.text)) return;
    const step = /^[\s,+"'`}/]*((?:\.\.\/?)*)/.exec(
      file.text.slice(node.end, node.end + MAX_PATH_LENGTH),
    )?.[1];
    folders.push(posix.join(posix.dirname(file.fileName), step ?? ""));
  });
  return folders;
}

/**
 * The folders whose modules a file requires by listing them. `imported` are the files that it loads,
 * to one of which it may hand the folder while it loads.
 */
export function foldersLoadedByListing(
  file: ts.SourceFile,
  imported: readonly ts.SourceFile[],
): string[] {
  if (!MENTIONS_OWN_FOLDER.test(file.text)) return [];
  const isLoader = (each: ts.SourceFile): boolean =>
    requiresByName(each) && LISTS_FOLDER.test(each.text);
  const handsOnFolder = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    /dir|require|load/i.test(node.expression.getText().replace(/\([^]*/, "")) &&
    node.arguments.some((each) => MENTIONS_OWN_FOLDER.test(each.getText()));
  const loads =
    isLoader(file) || (imported.some(isLoader) && !!findNode([file], handsOnFolder, isDeferred));
  return loads ? foldersNamedIn(file) : [];
}
