// The compiler's own lib.*.d.ts files. Each is parsed once, and shared by every project.
import { getLibFiles, OLDER_LIBRARIES, ts } from "../../syntax/compiler";
import { cached } from "../memo";
import { LATER_DECLARATIONS } from "./later-library";

/** Not on any disk. The name is where tools expect to find such files. */
export const LIBRARY_FOLDER = "/node_modules/typescript/lib";

/** Since 6 these bring in ES2015, and would give an ES5 project a `Map` that it does not have. */
const WEB_LIBRARY = /\/lib\.(dom|webworker)\.d\.ts$/;

let texts: Map<string, string> | undefined;
const parsed = new Map<string, ts.SourceFile>();

function libraryText(fileName: string): string | undefined {
  texts ??= new Map(
    getLibFiles().map(({ fileName: name, text }) => [
      `${LIBRARY_FOLDER}/${name}`,
      name === "lib.esnext.d.ts" ? text + LATER_DECLARATIONS : text,
    ]),
  );
  return texts.get(fileName);
}

/** Whether we have the library that a tsconfig calls `name`, such as "ES2022.Array". */
export function hasLibrary(name: string): boolean {
  return libraryText(`${LIBRARY_FOLDER}/lib.${name.toLowerCase()}.d.ts`) !== undefined;
}

export function libraryFile(
  fileName: string,
  options: ts.CompilerOptions,
): ts.SourceFile | undefined {
  const text = libraryText(fileName);
  if (text === undefined) return undefined;
  const standsAlone = options[OLDER_LIBRARIES] === true && WEB_LIBRARY.test(fileName);
  return cached(parsed, `${fileName} ${standsAlone}`, () =>
    ts.createSourceFile(
      fileName,
      standsAlone ? text.replace(/^\/\/\/ <reference lib=.*/gm, "") : text,
      {
        languageVersion: ts.ScriptTarget.Latest,
        jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
      },
    ),
  );
}
