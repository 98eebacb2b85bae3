import { importedFiles, type ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import type { Context } from "./context";

const MAX_NEIGHBOURS = 30;

/** The file, and the nearest of the project's that it imports. They are parsed already, and its result depends on them anyway. */
export const filesNearby = memoize(({ file, program }: Context): ts.SourceFile[] => {
  const isOwn = (each: ts.SourceFile): boolean =>
    !each.isDeclarationFile && !each.fileName.includes("/node_modules/");
  const files = new Set([file]);
  for (const each of files) {
    if (files.size > MAX_NEIGHBOURS) break;
    importedFiles(program, each)
      .filter(isOwn)
      .forEach((next) => files.add(next));
  }
  return [...files].slice(0, MAX_NEIGHBOURS);
});
