// Without `strictNullChecks`, only its annotation shows that a package's `const Icon: FC` has no `undefined`.
import { ts } from "../syntax/compiler";
import type { Context } from "./context";
import { declarationOf, withoutAlias } from "./references";

const MAX_DEPTH = 8;

function namesObject(context: Context, node: ts.TypeNode | undefined, depth = 0): boolean {
  if (!node || depth > MAX_DEPTH) return false;
  const isObject = (each?: ts.TypeNode): boolean => namesObject(context, each, depth + 1);
  if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node)) return true;
  if (ts.isParenthesizedTypeNode(node)) return isObject(node.type);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node))
    return node.types.every(isObject);
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node) && node.qualifier;
  const symbol = name && context.checker.getSymbolAtLocation(name);
  const named = symbol && declarationOf(withoutAlias(context, symbol));
  if (!named) return false;
  if (ts.isTypeAliasDeclaration(named)) return isObject(named.type);
  // An interface without a signature, such as `{ length: number }`, may stand for `""`.
  const type = context.checker.getTypeAtLocation(node);
  return (
    ts.isClassDeclaration(named) ||
    (ts.isInterfaceDeclaration(named) &&
      type.getCallSignatures().length + type.getConstructSignatures().length > 0)
  );
}

export function isObjectOfPackage(context: Context, declaration: ts.Declaration): boolean {
  const { fileName, isDeclarationFile } = declaration.getSourceFile();
  const isOfPackage = isDeclarationFile && fileName.includes("/node_modules/");
  return (
    isOfPackage && ts.isVariableDeclaration(declaration) && namesObject(context, declaration.type)
  );
}
