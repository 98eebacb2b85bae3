// What a changed type does to the files that use it.
import type { Context } from "../analysis/context";
import { isScript } from "../analysis/scripts";
import { reachesUnknownTaker } from "../analysis/unknown-takers";
import { ts } from "../syntax/compiler";
import { contextOf, diagnosticsOf } from "./contexts";
import { filesReadBy } from "./dependencies";
import { changedExports, type ChangedExport } from "./inferred-types";
import type { Project } from "./project";
import { isOutOfReach, mayReachTemplate, reachOf } from "./type-users";

/** Past this, finding out would take longer than a user waits, so the type has to stay as it is. */
const MAX_USERS = 40;
/** The same for the files that have to join the program, only to show what they import. */
const MAX_ADDED = 200;

/** A generator may document the type of what is decorated, as tsoa and Nest's Swagger plugin do. */
function isDecorated(declaration: ts.Node): boolean {
  return ts.canHaveDecorators(declaration) && !!ts.getDecorators(declaration)?.length;
}

/** The files that use the export, and a project that has them all, if they can all be compiled. */
function usersOf(
  context: Context,
  project: Project,
  { declaration, path, change }: ChangedExport,
): { users: string[]; holder: Project } | undefined {
  const { file } = context;
  const isReadElsewhere = (): boolean =>
    isDecorated(declaration) || mayReachTemplate(context, declaration);
  if (change !== "freshness" && isReadElsewhere()) return undefined;
  const reach = reachOf(context, declaration, path);
  if (reach.isDerivedFrom && change !== "freshness") return undefined;
  const named = reach.files.map(({ fileName }) => fileName);
  const missing = named.filter((name) => !project.program().getSourceFile(name));
  if (missing.length > MAX_ADDED) return undefined;
  // Giving a file its own text brings it into the program.
  const texts = new Map(missing.map((name) => [name, project.sourceFile(name).text]));
  const holder = texts.size > 0 ? project.withTexts(texts) : project;
  const isGlobal = isScript(file) || /\bdeclare (global|module)\b/.test(file.text);
  const reaches = (name: string): boolean =>
    filesReadBy(holder.program(), name).includes(file.fileName);
  const isUnseen = (each: ts.SourceFile): boolean =>
    !reaches(each.fileName) && isOutOfReach(holder.program(), each, reach);
  if (reach.files.some(isUnseen)) return undefined;
  const compiled = named.filter((name) => holder.program().getSourceFile(name));
  return { users: isGlobal ? compiled : compiled.filter(reaches), holder };
}

export function hasNoUsers(context: Context, project: Project, used: ChangedExport): boolean {
  return usersOf(context, project, used)?.users.length === 0;
}

/** What a user may call the export: by its own name, or by one that an import gives it. */
function namesIn({ file }: Context, { path, declaration }: ChangedExport): string[] {
  const mayBeDefault = /\bexport default\b|\bas default\b/.test(declaration.getSourceFile().text);
  const own = path.split(".").at(-1) ?? path;
  const given = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const { name, namedBindings } = importClause ?? {};
    const named = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
    const renamed = named.filter(({ propertyName }) => propertyName?.text === own);
    return [...(name && mayBeDefault ? [name] : []), ...renamed.map((each) => each.name)];
  });
  return [own, ...given.map(({ text }) => text)];
}

/** Whether every file that may use the export has the errors and the types that it had. */
export function usersAreUnaffected(
  context: Context,
  before: Project,
  after: Project,
  used: ChangedExport,
): boolean {
  const { fileName } = context.file;
  const found = usersOf(context, before, used);
  if (!found || found.users.length > MAX_USERS) return false;
  const { users, holder: was } = found;
  if (users.length === 0) return true;
  // What other rewrites of the same round do to a user is not this file's fault.
  const isRewritten = (name: string): boolean =>
    name !== fileName &&
    before.program().getSourceFile(name)?.text !== after.program().getSourceFile(name)?.text;
  const is =
    was !== before || users.some((name) => filesReadBy(was.program(), name).some(isRewritten))
      ? was.withTexts(new Map([[fileName, after.sourceFile(fileName).text]]))
      : after;
  return users.every((name) => {
    const [old, changed] = [contextOf(was, name), contextOf(is, name)];
    if (used.change === "widened" && reachesUnknownTaker(old, [], namesIn(old, used))) return false;
    const isNew = ({ start, code }: ts.Diagnostic): boolean =>
      !diagnosticsOf(old).some((each) => each.start === start && each.code === code);
    if (diagnosticsOf(changed).some(isNew)) return false;
    // This file's own names are as they were, so other names here are the compiler's chance.
    return changedExports(old, changed, fileName).every(({ change }) => change === "naming");
  });
}
