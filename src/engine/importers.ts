// What a changed type does to the files that use it.
import { posix } from "node:path";
import { isChecked, type Context } from "../analysis/context";
import { isScript } from "../analysis/scripts";
import type { ts } from "../syntax/compiler";
import { contextOf, diagnosticsOf } from "./contexts";
import { filesReadBy } from "./dependencies";
import { changedExports } from "./inferred-types";
import type { Project } from "./project";

/** Past this, finding out would take longer than a user waits, so the type has to stay as it is. */
const MAX_USERS = 40;
/** The same for the files that have to join the program, only to show what they import. */
const MAX_ADDED = 200;

/** The other files that mention the declaration at `path`, and that a type matters to. */
function possibleUsers(context: Context, path: string): ts.SourceFile[] {
  const { file, compilerOptions } = context;
  // A default export has no name of its own, and a member is known by its last.
  const stem = posix.basename(file.fileName).replace(/\..*/, "");
  const name = path.split(".").at(-1) ?? path;
  const isDefault =
    name === "default" ||
    new RegExp(`export default (function )?${name.replaceAll("$", "\\$")}\\b`).test(file.text);
  const words = isDefault ? [name === "default" ? stem : name, stem] : [name];
  return [...new Set(words.flatMap((word) => context.filesMentioning(word)))].filter(
    (each) =>
      each.fileName !== file.fileName && (context.isChecked || isChecked(each, compilerOptions)),
  );
}

export function mayHaveCheckedUsers(context: Context, path: string): boolean {
  return possibleUsers(context, path).some((each) => !each.isDeclarationFile);
}

/** Those of the possible users that can reach the file, and a project that has them all. */
function usersOf(
  context: Context,
  project: Project,
  path: string,
): { users: string[]; holder: Project } | undefined {
  const { file } = context;
  const named = possibleUsers(context, path).map(({ fileName }) => fileName);
  const missing = named.filter((name) => !project.program().getSourceFile(name));
  if (missing.length > MAX_ADDED) return undefined;
  // Giving a file its own text brings it into the program.
  const texts = new Map(missing.map((name) => [name, project.sourceFile(name).text]));
  const holder = texts.size > 0 ? project.withTexts(texts) : project;
  const isGlobal = isScript(file) || /\bdeclare (global|module)\b/.test(file.text);
  const reaches = (name: string): boolean =>
    filesReadBy(holder.program(), name).includes(file.fileName);
  return { users: isGlobal ? named : named.filter(reaches), holder };
}

export function hasNoUsers(context: Context, project: Project, path: string): boolean {
  return usersOf(context, project, path)?.users.length === 0;
}

/** Whether every file that may use the declaration at `path` has the errors and the types that it had. */
export function usersAreUnaffected(
  context: Context,
  before: Project,
  after: Project,
  path: string,
): boolean {
  const { fileName } = context.file;
  const found = usersOf(context, before, path);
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
    const isNew = ({ start, code }: ts.Diagnostic): boolean =>
      !diagnosticsOf(old).some((each) => each.start === start && each.code === code);
    if (diagnosticsOf(changed).some(isNew)) return false;
    return changedExports(old, changed).length === 0;
  });
}
