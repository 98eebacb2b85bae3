// The table goes, and with it its helpers, and the types and the imports of types that only it used.
import { identifiersIn, isReference } from "../../analysis/references";
import type { Change } from "../../code/changes";
import { typesIn } from "../../code/types/types-in";
import { commentsIn, startWithComments } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { hasModifier, isInside, isStatementList } from "../../syntax/nodes";
import type { Draft } from "./default-clause";

type OwnType = ts.TypeAliasDeclaration | ts.InterfaceDeclaration;

function hasComments(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const span = { start: startWithComments(node), end: file.getLineEndOfPosition(node.end) };
  return commentsIn(file, span).length > 0;
}

function isOwnType(node: ts.Node): node is OwnType {
  const isType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
  return isType && !hasModifier(node, ts.SyntaxKind.ExportKeyword) && !hasComments(node);
}

/** The first and the last of each run of `items` that are `gone`. */
function runsIn<Item extends ts.Node>(
  items: readonly Item[],
  gone: ReadonlySet<ts.Node>,
): { node: Item; last: Item }[] {
  const runs: { node: Item; last: Item }[] = [];
  for (const [index, item] of items.entries()) {
    if (!gone.has(item)) continue;
    const run = runs.at(-1);
    if (run && run.last === items[index - 1]) run.last = item;
    else runs.push({ node: item, last: item });
  }
  return runs;
}

export function removals(
  { context, slicer, table, lookup, site }: Draft,
  replacement: Change,
): Change[] {
  const { file, compilerOptions } = context;
  const written = new Set(
    typesIn(replacement).flatMap((type) => (type.kind === "reference" ? type.name.split(".") : [])),
  );
  const gone = new Set<ts.Node>([table.statement, ...lookup.helpers]);
  const isOrphan = ({ text }: ts.Identifier): boolean => {
    const uses = identifiersIn(file).get(text)?.filter(isReference) ?? [];
    const goes = (use: ts.Node): boolean =>
      !!ts.findAncestor(use, ts.isTypeNode) &&
      !slicer.keeps(use) &&
      [...gone, ...site.code].some((each) => isInside(use, each));
    return uses.length > 0 && !written.has(text) && uses.every(goes);
  };
  const { parent } = table.statement;
  const lists = [...new Set([file, ...(isStatementList(parent) ? [parent] : [])])];
  const types = lists.flatMap(({ statements }) => statements.filter(isOwnType));
  // A type that goes may leave another unused.
  for (let size = 0; size < gone.size;) {
    size = gone.size;
    for (const type of types) if (isOrphan(type.name)) gone.add(type);
  }

  const names = file.statements.filter(ts.isImportDeclaration).flatMap((statement): Change[] => {
    const clause = statement.importClause;
    const bindings = clause?.namedBindings;
    if (!clause || !bindings || !ts.isNamedImports(bindings) || hasComments(statement)) return [];
    const orphans = new Set(bindings.elements.filter(({ name }) => isOrphan(name)));
    if (orphans.size === 0) return [];
    if (orphans.size < bindings.elements.length || clause.name)
      return runsIn(bindings.elements, orphans).map((run) => ({ kind: "remove-imports", ...run }));
    const isErased =
      ts.isTypeOnlyImportDeclaration(clause) || !compilerOptions.verbatimModuleSyntax;
    if (isErased) gone.add(statement);
    return [];
  });
  const paragraphs = lists.flatMap(({ statements }) => runsIn(statements, gone));
  return [...names, ...paragraphs.map((run): Change => ({ kind: "remove-paragraph", ...run }))];
}
