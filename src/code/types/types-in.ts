import type { ts } from "../../syntax/compiler";
import type { Change } from "../changes";
import type { ImportSource, Statement, TypeCode } from "../code";

const TYPE_KINDS: readonly unknown[] = ["reference", "union", "type-alias", "object-type"];

export type TypeMention =
  | (TypeCode & { kind: "reference" | "union" | "object-type" })
  | (Statement & { kind: "type-alias" });

/** The names, unions, object types and aliases anywhere in some code. */
export function typesIn(code: unknown): TypeMention[] {
  const types: TypeMention[] = [];
  const visit = (part: unknown): void => {
    if (Array.isArray(part)) return part.forEach(visit);
    // The compiler's nodes are the user's own code, and have a position where ours have none.
    if (typeof part !== "object" || !part || "pos" in part) return;
    if ("kind" in part && TYPE_KINDS.includes(part.kind)) types.push(part as TypeMention);
    Object.values(part).forEach(visit);
  };
  visit(code);
  return types;
}

/** An import for each name in the changes that needs one. */
export function importsFor(file: ts.SourceFile, changes: readonly Change[]): Change[] {
  const sources = new Map<string, ImportSource>();
  for (const type of typesIn(changes)) {
    if (type.kind !== "reference" || !type.importedFrom) continue;
    sources.set(type.name.split(".")[0] ?? "", type.importedFrom);
  }
  return [...sources].map(([name, source]) => ({
    kind: "import-type",
    file,
    name,
    ...source,
  }));
}
