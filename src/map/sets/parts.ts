// The key sets that a wider one is built from. A new key of `Tool` also reaches a place on `Tool | "none"`.
import type { Context } from "../../analysis/context";
import { ts } from "../../syntax/compiler";
import { findNode } from "../../syntax/nodes";
import type { KeySet } from "../types";
import { setOfProperty, setOfTypeNode } from "./of-types";

function membersWritten(
  { program }: Context,
  { fileName, location }: KeySet,
): readonly ts.TypeNode[] {
  const file = program.getSourceFile(fileName);
  if (!file) return [];
  const start = file.getPositionOfLineAndCharacter(location.line - 1, location.column - 1);
  const name = findNode(
    [file],
    (node) => ts.isIdentifier(node) && node.getStart() === start,
    (node) => node.pos > start || node.end <= start,
  );
  const { type } = (name?.parent ?? {}) as { type?: ts.TypeNode };
  return type && ts.isUnionTypeNode(type) ? type.types : [];
}

/** The ids of the sets whose every key `whole` takes over, at any depth. */
export function partIdsOf(context: Context, whole: KeySet): string[] {
  const ids = new Set(whole.keys.map(({ id }) => id));
  const found = new Map([[whole.id, whole]]);
  for (const set of found.values()) {
    const property = set.name.slice(set.name.lastIndexOf(".") + 1);
    for (const member of membersWritten(context, set)) {
      const part =
        set.kind === "discriminant"
          ? setOfProperty(context, context.checker.getTypeFromTypeNode(member), property)
          : setOfTypeNode(context, member);
      if (part?.keys.every(({ id }) => ids.has(id))) found.set(part.id, part);
    }
  }
  return [...found.keys()].slice(1);
}
