// A package's own name for the type of its constants, which their declarations spell out.
import type { Context } from "../../analysis/context";
import { importedThrough } from "../../analysis/import-cycles";
import { declarationOf, symbolOf, withoutAlias } from "../../analysis/references";
import { ts } from "../../syntax/compiler";

interface ExportedAlias {
  name: string;
  specifier: string;
  /** The file has it under that name already. */
  isImported: boolean;
}

/** The alias beside an imported constant's declaration that means its type, if its module exports one. */
export function exportedAliasFor(
  context: Context,
  constant: ts.Identifier,
): ExportedAlias | undefined {
  const { checker } = context;
  const local = symbolOf(context, constant);
  const binding = declarationOf(local);
  const specifier = binding && importedThrough(binding);
  if (!local || !specifier || !ts.isStringLiteral(specifier)) return undefined;
  const home = declarationOf(withoutAlias(context, local))?.getSourceFile();
  const module = checker.getSymbolAtLocation(specifier);
  if (!home?.isDeclarationFile || !module) return undefined;
  const type = checker.getTypeAtLocation(constant);
  const meansType = (symbol: ts.Symbol): boolean => {
    const meant = checker.getDeclaredTypeOfSymbol(symbol);
    return (
      !!meant.getSymbol() &&
      meant.getSymbol() === type.getSymbol() &&
      checker.isTypeAssignableTo(type, meant) &&
      checker.isTypeAssignableTo(meant, type)
    );
  };
  const alias = home.statements
    .filter((each) => ts.isTypeAliasDeclaration(each))
    .filter(({ typeParameters }) => !typeParameters)
    .flatMap(({ name }) => checker.tryGetMemberInModuleExports(name.text, module) ?? [])
    .find((each) => meansType(withoutAlias(context, each)));
  if (!alias) return undefined;
  const known = checker.resolveName(alias.name, constant, ts.SymbolFlags.All, true);
  const isImported = !!known && withoutAlias(context, known) === withoutAlias(context, alias);
  return { name: alias.name, specifier: specifier.text, isImported };
}
