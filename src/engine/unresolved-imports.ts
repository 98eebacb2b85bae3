import type { Context } from "../analysis/context";
import { ts } from "../syntax/compiler";
import type { Project } from "./project";

/** A bundler loads these, and no install would give them types. */
const ASSET = /\.(html|s?css|less|svg|png|jpe?g|gif|webp|woff2?|md|txt|ya?ml)(\?|$)/;

/** The modules that the file takes names from. */
function specifiersIn(file: ts.SourceFile): ts.StringLiteral[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ importClause }) => importClause)
    .map(({ moduleSpecifier }) => moduleSpecifier as ts.StringLiteral)
    .filter(({ text }) => !ASSET.test(text));
}

export function unresolvedImports({ file, checker }: Context): string[] {
  return specifiersIn(file)
    .filter((specifier) => !checker.getSymbolAtLocation(specifier))
    .map(({ text }) => text);
}

/** An import that leads to no file may still be declared, which only a program can tell. */
export function mayImportInVain(project: Project, file: ts.SourceFile): boolean {
  return specifiersIn(file).some((specifier) => !project.findsTypes?.(specifier));
}
