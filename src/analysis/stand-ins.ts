// Files that a build puts in the place of another, as `limits.ios.ts` or `environment.prod.ts`.
import { posix } from "node:path";
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode } from "../syntax/nodes";
import type { Context } from "./context";
import { exportsOf } from "./exports";
import { identifiersIn, isReference } from "./references";

const IS_FOR_TOOLS = /\.(d|test|spec|stories|mock|example)\.\w+$/;

/** The path without any of its endings. */
function stemOf(fileName: string): string {
  return fileName.replace(/(?<=[^/])\.[^/]*$/, "");
}

const filesByStem = memoize((fileNames: readonly string[]) => {
  const files = new Map<string, string[]>();
  for (const fileName of fileNames.filter((each) => !IS_FOR_TOOLS.test(each)))
    addTo(files, stemOf(fileName), fileName);
  return files;
});

function withoutExtension(fileName: string): string {
  return fileName.replace(/\.\w+$/, "");
}

const FOR_PLATFORM =
  /^\.(web|ios|android|native|windows|macos|node|browser|electron|desktop|mobile)\.\w+$/;

/** What a platform's build may load for a specifier, besides the `named` files that the compiler finds. */
export function platformFilesFor(
  context: Context,
  specifier: ts.StringLiteralLike,
  named: readonly ts.SourceFile[],
): ts.SourceFile[] {
  const folder = posix.dirname(specifier.getSourceFile().fileName);
  const path = specifier.text.startsWith(".") ? posix.join(folder, specifier.text) : undefined;
  const paths = [
    ...named.map(({ fileName }) => fileName),
    ...(path ? [path, `${path}/index`] : []),
  ];
  return [...new Set(paths.map(stemOf))].flatMap((stem) =>
    (filesByStem(context.ownFileNames()).get(stem) ?? [])
      .filter((each) => FOR_PLATFORM.test(each.slice(stem.length)))
      .flatMap((each) => context.ownFile(each) ?? []),
  );
}

function namesValue(node: ts.Node): boolean {
  return isReference(node) && !ts.isTypeNode(node.parent);
}

function isForPlatform({ fileName }: ts.SourceFile): boolean {
  return FOR_PLATFORM.test(fileName.slice(stemOf(fileName).length));
}

/** The declaration that the file exports as `name`, or the statement that exports it. */
function exportNamed(file: ts.SourceFile, name: string): ts.Node | undefined {
  if (name === "default") return file.statements.find(ts.isExportAssignment);
  const listed = identifiersIn(file)
    .get(name)
    ?.find(({ parent }) => ts.isExportSpecifier(parent));
  return exportsOf(file).get(name) ?? listed?.parent.parent.parent;
}

/** Whether a file of the same stem may give the name another value, or as a platform's file none. */
export function hasStandIn(context: Context, declaration: ts.Declaration): boolean {
  const home = declaration.getSourceFile();
  if (home === context.file || home.isDeclarationFile) return false;
  const name = ts.isExportAssignment(declaration)
    ? "default"
    : ts.getNameOfDeclaration(declaration)?.getText();
  const alike = filesByStem(context.ownFileNames()).get(stemOf(home.fileName)) ?? [];
  return alike
    .filter((each) => withoutExtension(each) !== withoutExtension(home.fileName))
    .flatMap((each) => context.ownFile(each) ?? [])
    .some((file) => {
      const twin = name && exportNamed(file, name);
      if (!twin) return isForPlatform(file) && !/\bexport \*/.test(file.text);
      if (twin.getText() === declaration.getText() && !findNode([twin], namesValue, ts.isTypeNode))
        return false;
      // A file that takes the name from its sibling passes on the same value.
      const stem = stemOf(home.fileName).replace(/.*\//, "");
      return !(ts.isExportDeclaration(twin) && twin.moduleSpecifier?.getText().includes(stem));
    });
}
