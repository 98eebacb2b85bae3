// Nuxt and some plugins add an import wherever a file uses a name that certain folders export, or a component's tag.
import { isCapitalized } from "../syntax/access";
import { addTo } from "../syntax/collections";
import type { ts } from "../syntax/compiler";
import { oncePerProgram, type Context } from "./context";
import { exportsOf } from "./exports";
import { identifiersIn, isReference } from "./references";

const PLUGINS = ["nuxt", "unplugin-auto-import", "nitropack"];
const FINDS_COMPONENTS = ["nuxt", "unplugin-vue-components"];
const USUAL_FOLDERS = ["composables", "utils", "store", "stores", "hooks", "shared"];

/** The last plain name of each path in a configuration's `dirs: […]`. */
function configuredFolders(context: Context): string[] {
  return ["unplugin-auto-import", "defineNuxtConfig", "defineNitroConfig"]
    .flatMap((word) => context.filesMentioning(word))
    .flatMap(({ text }) => text.match(/\bdirs\s*:\s*\[[^\]]*/g) ?? [])
    .flatMap((list) => [...list.matchAll(/["'`]([^"'`]+)["'`]/g)])
    .flatMap(([, path = ""]) => path.split("/").findLast((part) => /^[\w-]+$/.test(part)) ?? []);
}

const scannedFolders = oncePerProgram((context) => [
  ...USUAL_FOLDERS,
  ...configuredFolders(context),
]);

function isScanned(context: Context, fileName: string): boolean {
  return scannedFolders(context).some((folder) => fileName.includes(`/${folder}/`));
}

function findsComponents({ declaredPackages }: Context): boolean {
  return FINDS_COMPONENTS.some((name) => declaredPackages?.includes(name));
}

/** `Field` and `FormField` for `components/form/Field.vue`, as plain names. */
function tagsOf(fileName: string): string[] {
  const path = fileName.replace(/^.*\/components\//, "").replace(/(\/index)?(\.\w+)*\.vue$/, "");
  const parts = path.split("/").map(plainName);
  return parts.map((_, index) => parts.slice(index).join(""));
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** By exported name, and components by `<` and their tag. */
const exportersIn = oncePerProgram((context): Map<string, ts.SourceFile[]> => {
  const exporters = new Map<string, ts.SourceFile[]>();
  for (const fileName of context.ownFileNames()) {
    const isTagged = fileName.endsWith(".vue");
    const file = (isTagged || isScanned(context, fileName)) && context.ownFile(fileName);
    if (!file) continue;
    const names = isTagged ? tagsOf(fileName).map((tag) => `<${tag}`) : exportsOf(file).keys();
    for (const name of names) addTo(exporters, name, file);
  }
  return exporters;
});

export function hasAutoImports({ declaredPackages }: Pick<Context, "declaredPackages">): boolean {
  return PLUGINS.some((name) => declaredPackages?.includes(name));
}

/** Whether any file or template may use the exports of the context's file without importing them. */
export function isAutoImported(context: Context): boolean {
  return hasAutoImports(context) && isScanned(context, context.file.fileName);
}

export function filesAutoImportedBy(context: Context, file: ts.SourceFile): ts.SourceFile[] {
  if (!hasAutoImports(context) && !findsComponents(context)) return [];
  const exporters = exportersIn(context);
  const hasTags = findsComponents(context) && /\.vue\b/.test(file.fileName);
  const keysFor = (name: string): string[] => [
    ...(hasAutoImports(context) ? [name] : []),
    ...(hasTags && isCapitalized(name) ? [`<${plainName(name)}`] : []),
  ];
  return [...identifiersIn(file)]
    .flatMap(([name, mentions]) => {
      const files = keysFor(name).flatMap((key) => exporters.get(key) ?? []);
      return files[0] && mentions.some(isReference) ? files : [];
    })
    .filter((each) => each !== file);
}
