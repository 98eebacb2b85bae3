// The names that leave a module and enter another, by syntax alone.
import { isModuleExports } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { hasModifier } from "../syntax/nodes";
import { identifiersIn } from "./references";

/** The values that a file declares with `export`, by their names. */
export const exportsOf = memoize((file: ts.SourceFile): Map<string, ts.Node> => {
  const declarations = file.statements
    .filter((statement) => hasModifier(statement, ts.SyntaxKind.ExportKeyword))
    .flatMap((statement): readonly ts.Node[] =>
      ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement],
    )
    .filter((each) => !ts.isTypeAliasDeclaration(each) && !ts.isInterfaceDeclaration(each));
  return new Map(
    declarations.map((each) => [(each as ts.NamedDeclaration).name?.getText() ?? "default", each]),
  );
});

/** The first name that the statement around the specifier takes from its module. */
export function firstNameTaken({ parent }: ts.StringLiteralLike): string | undefined {
  const list = ts.isImportDeclaration(parent)
    ? parent.importClause?.namedBindings
    : ts.isExportDeclaration(parent)
      ? parent.exportClause
      : ts.isVariableDeclaration(parent.parent) && parent.parent.name;
  const elements = list && "elements" in list ? list.elements : [];
  const [first] = elements as readonly Partial<ts.ImportSpecifier>[];
  const name = first?.propertyName ?? first?.name;
  return name && ts.isIdentifier(name) && name.text !== "default" ? name.text : undefined;
}

export function mayExport(file: ts.SourceFile, name: string): boolean {
  const isListed = ({ parent }: ts.Node): boolean =>
    ts.isExportSpecifier(parent) ||
    (ts.isPropertyAccessExpression(parent) && parent.expression.getText().endsWith("exports")) ||
    (ts.isObjectLiteralElement(parent) && setsExports(parent.parent.parent));
  return exportsOf(file).has(name) || !!identifiersIn(file).get(name)?.some(isListed);
}

function setsExports(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && isModuleExports(node.left);
}
