// What a changed type does to the files that use it.
import { posix } from "node:path";
import type { Context } from "../analysis/context";
import type { ts } from "../syntax/compiler";
import { contextOf, diagnosticsOf } from "./contexts";
import { changedExports } from "./inferred-types";
import type { Project } from "./project";

/** Past this, finding out would take longer than a user waits, so the type has to stay as it is. */
const MAX_USERS = 40;

function filesUsing({ file }: Context, project: Project, path: string): ts.SourceFile[] {
  // A default export has no name of its own, and a member is known by its last.
  const stem = posix.basename(file.fileName).replace(/\..*/, "");
  const name = path.split(".").at(-1) ?? path;
  const isDefault =
    name === "default" ||
    new RegExp(`export default (function )?${name.replaceAll("$", "\\$")}\\b`).test(file.text);
  const words = isDefault ? [name === "default" ? stem : name, stem] : [name];
  return [...new Set(words.flatMap((word) => project.filesMentioning(word)))].filter(
    ({ fileName }) => fileName !== file.fileName,
  );
}

/** Whether every file that may use the declaration at `path` has the errors and the types that it had. */
export function usersAreUnaffected(
  context: Context,
  before: Project,
  after: Project,
  path: string,
): boolean {
  const users = filesUsing(context, before, path).map(({ fileName }) => fileName);
  if (users.length > MAX_USERS) return false;
  if (users.length === 0) return true;
  // Giving a file its own text brings it into the program.
  const [was, is] = [before, after].map((project) =>
    project.withTexts(new Map(users.map((name) => [name, project.sourceFile(name).text]))),
  );
  return users.every((name) => {
    const [old, changed] = [contextOf(was ?? before, name), contextOf(is ?? after, name)];
    const errors = diagnosticsOf(changed);
    const hasNewError = errors.length > 0 && errors.length > diagnosticsOf(old).length;
    return !hasNewError && changedExports(old, changed).length === 0;
  });
}
