import { readingReferencedSources, ts } from "../../syntax/compiler";
import { unlessUnreadable } from "../errors";
import { LIBRARY_FOLDER, libraryFile } from "./libraries";
import { canonicalName, type ProjectSources } from "./sources";

export interface HostInputs {
  options: ts.CompilerOptions;
  sources: ProjectSources;
  sourceFile: (fileName: string) => ts.SourceFile;
  referencedProject: (configFile: string) => ts.ParsedCommandLine;
}

export function createHost({
  options,
  sources,
  sourceFile,
  referencedProject,
}: HostInputs): ts.CompilerHost {
  const host: ts.CompilerHost = {
    ...sources.resolutionHost(),
    // What cannot be read is missing, and the compiler then treats its types as unknown.
    getSourceFile: (name) => libraryFile(name, options) ?? unlessUnreadable(() => sourceFile(name)),
    getParsedCommandLine: (name) => unlessUnreadable(() => referencedProject(name)),
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getCanonicalFileName: canonicalName,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getNewLine: () => "\n",
    writeFile: () => undefined,
    getModuleResolutionCache: () => sources.resolutions,
    resolveModuleNameLiterals: (literals, importer, reference, _, file) =>
      literals.map((literal) =>
        ts.resolveModuleName(
          literal.text,
          importer,
          options,
          host,
          sources.resolutions,
          reference,
          ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options),
        ),
      ),
  };
  return readingReferencedSources(host);
}
