import { ts } from "../../syntax/compiler";
import { InputError } from "../errors";
import { isRecord, parseJson, readJsonFile } from "../json-file";
import type { Packages } from "../packages";
import { kindOf, parentOf } from "../paths";
import { readSavedFile } from "../reading";
import { withRealDefaults } from "./compiler-options";
import { readDirectory } from "./listing";
import { withKnownValues } from "./newer-options";

/** A tsconfig.json or jsconfig.json, with all that it extends. */
export interface Tsconfig {
  fileName: string;
  commandLine: ts.ParsedCommandLine;
  files: ReadonlySet<string>;
  /** The configuration files of the projects that it references. */
  references: string[];
  /** What the user should know: part of the configuration could not be read. */
  notes: string[];
}

/** "File not found" and "Cannot read file", which is what a missing `extends` gives. */
const MISSING_FILE_CODES = new Set([6053, 5083, 5012]);

export function readTsconfig(fileName: string, packages: Packages): Tsconfig {
  const json = withKnownValues(readJsonFile(fileName) ?? {});
  if (!isRecord(json)) throw new InputError("the content must be an object", fileName);
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    readDirectory,
    fileExists: (name) => kindOf(name) === "file",
    readFile: readExtended,
  };
  const parsed = ts.parseJsonConfigFileContent(json, host, parentOf(fileName), {}, fileName);

  // Other errors, such as an option of a newer compiler, leave the rest usable.
  const describe = (error: ts.Diagnostic): string =>
    ts.flattenDiagnosticMessageText(error.messageText, " ");
  const syntaxError = parsed.errors.find((error) => error.file && error.code < 2000);
  if (syntaxError) {
    throw new InputError(`invalid JSON: ${describe(syntaxError)}`, syntaxError.file?.fileName);
  }
  const notes = parsed.errors
    .filter((error) => MISSING_FILE_CODES.has(error.code))
    .map((error) => `${describe(error)} The options that it would give are not used.`);

  const version = packages.versionOf("typescript", fileName);
  const options = withRealDefaults(parsed.options, fileName, version);
  // A program insists on this for each project that it references. Copies must not inherit it.
  Object.defineProperty(options, "configFile", { value: ts.parseJsonText(fileName, "{}") });
  return {
    fileName,
    commandLine: { ...parsed, options },
    files: new Set(parsed.fileNames),
    references: (parsed.projectReferences ?? [])
      .map((reference) => ts.resolveProjectReferencePath(reference))
      .filter((reference) => kindOf(reference) === "file"),
    notes,
  };
}

function readExtended(fileName: string): string {
  const { text } = readSavedFile(fileName);
  try {
    return JSON.stringify(withKnownValues(parseJson(text, fileName) ?? {}));
  } catch {
    // The compiler reports the syntax error itself, with the file that has it.
    return text;
  }
}
