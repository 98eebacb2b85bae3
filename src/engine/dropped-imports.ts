// A compiler drops an import that nothing uses, and with it what its module does as it loads.
import { identifiersIn } from "../analysis/references";
import { ts } from "../syntax/compiler";
import { walk } from "../syntax/nodes";
import { covers, spanOf, type Span } from "../syntax/spans";

/** The last mention of each imported name that `after` still imports, and no longer uses. */
export function lastUsesLost(
  before: ts.SourceFile,
  after: ts.SourceFile,
  edits: readonly Span[],
): ts.Identifier[] {
  const unused: string[] = [];
  for (const statement of after.statements.filter(ts.isImportDeclaration)) {
    walk(statement, (node) => {
      const isBound = ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node;
      if (isBound && identifiersIn(after).get(node.text)?.length === 1) unused.push(node.text);
    });
  }
  return unused.flatMap(
    (name) =>
      identifiersIn(before)
        .get(name)
        ?.findLast(
          (use) =>
            !ts.findAncestor(use, ts.isImportDeclaration) &&
            edits.some((edit) => covers(edit, spanOf(use))),
        ) ?? [],
  );
}
