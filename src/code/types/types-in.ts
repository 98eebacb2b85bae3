import type { ts } from "../../syntax/compiler";
import type { Change } from "../changes";
import type { ImportSource, Statement, TypeCode } from "../code";

const TYPE_KINDS: readonly unknown[] = ["reference", "union", "type-alias", "object-type"];

export type TypeMention =
  | (TypeCode & { kind: "reference" | "union" | "object-type" })
  | (Statement & { kind: "type-alias" });

/** The names, unions, object types and aliases anywhere in some code. */
export function typesIn(code: unknown): TypeMention[] {
  if (Array.isArray(code)) return code.flatMap(typesIn);
  // The compiler's nodes are the user's own code, and have a position where ours have none.
  if (typeof code !== "object" || !code || "pos" in code) return [];
  const own = "kind" in code && TYPE_KINDS.includes(code.kind) ? [code as TypeMention] : [];
  return [...own, ...Object.values(code).flatMap(typesIn)];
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
