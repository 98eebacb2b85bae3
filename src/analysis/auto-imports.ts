// Nuxt and unplugin-auto-import add an import wherever a file uses a name that certain folders export.
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { hasModifier } from "../syntax/nodes";
import type { Context } from "./context";
import { identifiersIn, isReference } from "./references";

const PLUGINS = ["nuxt", "unplugin-auto-import", "nitropack"];
const SCANNED_FOLDER = /\/(composables|utils|stores?|hooks|shared)\//;

function exportedNames(file: ts.SourceFile): string[] {
  return file.statements
    .filter((statement) => hasModifier(statement, ts.SyntaxKind.ExportKeyword))
    .flatMap((statement): readonly ts.Node[] =>
      ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement],
    )
    .filter((each) => !ts.isTypeAliasDeclaration(each) && !ts.isInterfaceDeclaration(each))
    .flatMap((each) => (each as ts.NamedDeclaration).name?.getText() ?? []);
}

const exportersIn = memoize<ts.Program, Map<string, ts.SourceFile[]>>(() => new Map());

function hasAutoImports({ declaredPackages }: Context): boolean {
  return PLUGINS.some((name) => declaredPackages?.includes(name));
}

/** Whether any file or template may use the exports of the context's file without importing them. */
export function isAutoImported(context: Context): boolean {
  return hasAutoImports(context) && SCANNED_FOLDER.test(context.file.fileName);
}

export function filesAutoImportedBy(context: Context, file: ts.SourceFile): ts.SourceFile[] {
  if (!hasAutoImports(context)) return [];
  const exporters = exportersIn(context.program);
  if (exporters.size === 0) {
    const scanned = context.ownFileNames().filter((name) => SCANNED_FOLDER.test(name));
    for (const each of scanned.flatMap((name) => context.ownFile(name) ?? []))
      exportedNames(each).forEach((name) => addTo(exporters, name, each));
  }
  return [...identifiersIn(file)]
    .filter(([name, mentions]) => exporters.has(name) && mentions.some(isReference))
    .flatMap(([name]) => exporters.get(name) ?? [])
    .filter((each) => each !== file);
}
