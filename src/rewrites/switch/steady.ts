// Which variables can be read earlier or later than they were.
import type { Context } from "../../analysis/context";
import { importedThrough } from "../../analysis/import-cycles";
import { isMadeByMacro } from "../../analysis/macros";
import { declarationOf, isConst, scopeOf, symbolOf, writesTo } from "../../analysis/references";
import { isScript } from "../../analysis/scripts";
import { ts } from "../../syntax/compiler";
import { isInside, ownerOf, unwrap } from "../../syntax/nodes";

/** What writes the variable that `expression` names, if it is one whose every write we can see. */
export function writesOf(context: Context, expression: ts.Expression): ts.Node[] | undefined {
  const name = unwrap(expression);
  const symbol = ts.isIdentifier(name) ? symbolOf(context, name) : undefined;
  const declaration = declarationOf(symbol);
  if (!symbol || declaration?.getSourceFile() !== context.file) return undefined;
  const scope = scopeOf(declaration);
  const isOpen = ts.isModuleBlock(scope) || (ts.isSourceFile(scope) && isScript(scope));
  const isHidden = importedThrough(declaration) || isMadeByMacro(declaration);
  return isHidden || (isOpen && !isConst(declaration)) ? undefined : writesTo(context, symbol);
}

/** Whether the expression is a variable that keeps its value while `code` runs. */
export function isSteady(
  context: Context,
  expression: ts.Expression,
  code: readonly ts.Node[],
): boolean {
  const writes = writesOf(context, expression);
  if (!writes?.[0]) return !!writes;
  const declaration = declarationOf(context.checker.getSymbolAtLocation(unwrap(expression)));
  const owner = ownerOf(expression);
  // Only the function's own flow writes it, and that is busy with `code`.
  return (
    !!declaration &&
    ownerOf(declaration) === owner &&
    writes.every((write) => ownerOf(write) === owner && !code.some((each) => isInside(write, each)))
  );
}
