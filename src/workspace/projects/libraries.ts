// The compiler's own lib.*.d.ts files. Each is parsed once, and shared by every project.
import { getLibFiles } from "@ts-morph/common";
import { ts } from "ts-morph";
import { cached } from "../memo";

/** Not on any disk. The name is where tools expect to find such files. */
export const LIBRARY_FOLDER = "/node_modules/typescript/lib";

let texts: Map<string, string> | undefined;
const parsed = new Map<string, ts.SourceFile>();

export function libraryFile(fileName: string): ts.SourceFile | undefined {
  texts ??= new Map(getLibFiles().map((file) => [`${LIBRARY_FOLDER}/${file.fileName}`, file.text]));
  const text = texts.get(fileName);
  if (text === undefined) return undefined;
  return cached(parsed, fileName, () =>
    ts.createSourceFile(fileName, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    }),
  );
}
