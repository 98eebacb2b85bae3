// What a rewrite must not change in the build: errors, importers, declarations and globals.
import type { Project } from "../../../src/engine/project";
import { ts } from "../../../src/syntax/compiler";
import { ROOT } from "../../engine/support/memory-project";
import { errorsOf } from "../../engine/support/run";
import type { Program } from "../generator/program";
import type { Difference } from "./difference";

/** A program, and where it is in its project. */
export interface Located {
  program: Program;
  folder: string;
  /** The rewrite may declare more, as long as it changes nothing that was declared. */
  addsExports?: boolean;
}

const messageOf = ({ code, messageText }: ts.Diagnostic) =>
  `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;

const mainOf = (project: Project, { program, folder }: Located) =>
  project.sourceFile(ROOT + folder + program.main);

const emitsDeclarations = (project: Project) => project.program().getCompilerOptions().declaration;

export function errorsIn(project: Project, each: Located) {
  const { program, folder } = each;
  const names = Object.keys(program.files).filter((name) => name !== program.importer);
  const inDeclarations = emitsDeclarations(project)
    ? project.program().getDeclarationDiagnostics(mainOf(project, each))
    : [];
  const paths = names.map((name) => folder + name);
  return [...errorsOf(project, paths), ...inDeclarations.map(messageOf)];
}

/** A compiler lists a union's members in the order in which it happened to meet them. */
const wordsOf = (text: string) => text.split(/\W+/).sort().join();

function newError(before: string[], after: string[]) {
  const count = (errors: string[], error: string) =>
    errors.filter((each) => wordsOf(each) === wordsOf(error)).length;
  return after.find((error) => count(after, error) > count(before, error));
}

function brokenImport(before: Project, after: Project, { program, folder }: Located) {
  if (!program.importer) return undefined;
  const errors = (project: Project) =>
    project.program().getSemanticDiagnostics(project.sourceFile(ROOT + folder + program.importer));
  const known = errors(before).map(({ start }) => start);
  const error = errors(after).find(({ start }) => !known.includes(start));
  return error && messageOf(error);
}

function keepsEach(was: string, is: string) {
  const declarationsIn = (text: string) =>
    ts
      .createSourceFile("a.d.ts", text, ts.ScriptTarget.Latest, true)
      .statements.filter((each) => !ts.isImportDeclaration(each) && each.getText() !== "export {};")
      .map((each) => wordsOf(each.getText()));
  const kept = declarationsIn(is);
  return declarationsIn(was).every((each) => kept.includes(each));
}

function changedDeclarations(before: Project, after: Project, each: Located) {
  if (!emitsDeclarations(before)) return undefined;
  const [was = "", is = ""] = [before, after].map((project) => {
    let declarations = "";
    const write = (_: string, text: string) => (declarations = text);
    project.program().emit(mainOf(project, each), write, undefined, true);
    return declarations;
  });
  const isKept = each.addsExports ? keepsEach(was, is) : wordsOf(was) === wordsOf(is);
  // Nothing is emitted for a file whose declarations have errors.
  return was && !isKept ? `\nbefore:\n${was}after:\n${is}` : undefined;
}

function topLevelNames(file: ts.SourceFile) {
  return file.statements
    .flatMap<ts.Node>((each) =>
      ts.isVariableStatement(each) ? each.declarationList.declarations : each,
    )
    .flatMap((each) => (each as ts.NamedDeclaration).name?.getText() ?? []);
}

function newGlobal(before: Project, after: Project, each: Located) {
  if (!each.program.isScript) return undefined;
  const known = topLevelNames(mainOf(before, each));
  return topLevelNames(mainOf(after, each)).find((name) => !known.includes(name));
}

function differenceIn(before: Project, after: Project, each: Located): Difference | undefined {
  const details = [
    ["new error", newError(errorsIn(before, each), errorsIn(after, each))],
    ["new global", newGlobal(before, after, each)],
    ["broken importer", brokenImport(before, after, each)],
    ["declarations", changedDeclarations(before, after, each)],
  ] as const;
  const [kind, detail] = details.find(([, found]) => found) ?? [];
  return kind && detail ? { kind, detail } : undefined;
}

/**
 * The order in which a compiler met its types decides which member of a union an error names, and
 * which of two like functions it keeps. So new compilers have to see a difference too, as a build would.
 */
export function buildDifference(before: Project, after: Project, each: Located) {
  const anew = (project: Project) => project.withTexts(new Map());
  return differenceIn(before, after, each) && differenceIn(anew(before), anew(after), each);
}
