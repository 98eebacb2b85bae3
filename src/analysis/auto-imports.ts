// Nuxt and unplugin-auto-import add an import wherever a file uses a name that certain folders export.
import { addTo } from "../syntax/collections";
import type { ts } from "../syntax/compiler";
import type { Context } from "./context";
import { exportsOf } from "./exports";
import { identifiersIn, isReference } from "./references";

const PLUGINS = ["nuxt", "unplugin-auto-import", "nitropack"];
const SCANNED_FOLDER = /\/(composables|utils|stores?|hooks|shared)\//;

const exportersIn = new WeakMap<ts.Program, Map<string, ts.SourceFile[]>>();

function findExporters(context: Context): Map<string, ts.SourceFile[]> {
  const exporters = new Map<string, ts.SourceFile[]>();
  const scanned = context.ownFileNames().filter((name) => SCANNED_FOLDER.test(name));
  for (const file of scanned.flatMap((name) => context.ownFile(name) ?? []))
    exportsOf(file).forEach((_, name) => addTo(exporters, name, file));
  return exporters;
}

export function hasAutoImports({ declaredPackages }: Pick<Context, "declaredPackages">): boolean {
  return PLUGINS.some((name) => declaredPackages?.includes(name));
}

/** Whether any file or template may use the exports of the context's file without importing them. */
export function isAutoImported(context: Context): boolean {
  return hasAutoImports(context) && SCANNED_FOLDER.test(context.file.fileName);
}

export function filesAutoImportedBy(context: Context, file: ts.SourceFile): ts.SourceFile[] {
  if (!hasAutoImports(context)) return [];
  const exporters = exportersIn.get(context.program) ?? findExporters(context);
  exportersIn.set(context.program, exporters);
  return [...identifiersIn(file)]
    .filter(([name, mentions]) => exporters.has(name) && mentions.some(isReference))
    .flatMap(([name]) => exporters.get(name) ?? [])
    .filter((each) => each !== file);
}
