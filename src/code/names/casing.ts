// Whether a project writes its constant data as `MIME_TYPES`, `mimeTypes` or `MimeTypes`.
import type { Context } from "../../analysis/context";
import { filesNearby } from "../../analysis/nearby-files";
import { isConst } from "../../analysis/references";
import { ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import { hasModifier, unwrap } from "../../syntax/nodes";
import { camelCase, constantCase, pascalCase, type Words } from "./words";

/** Capitals are the default, so it takes this many names in another case, and so many for each in capitals. */
const CLEAR_MAJORITY = 4;

/** An empty `new Map()` or `[]` is state, which is in camel case everywhere. */
function isFilledData(value: ts.Expression): boolean {
  const node = unwrap(value);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.length > 1 && node.properties.every(ts.isPropertyAssignment);
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > 1;
  if (ts.isNewExpression(node)) return !!node.arguments?.some(ts.isArrayLiteralExpression);
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node);
}

/** A filled `Map` or `Set` is a table's closest kin. */
function isFilledCollection(value: ts.Expression): boolean {
  return (
    ts.isNewExpression(value) &&
    /^(Map|Set)$/.test(value.expression.getText()) &&
    isFilledData(value)
  );
}

/** Objects that serve as enums or namespaces start with a capital everywhere. */
function isPlainData(value: ts.Expression): boolean {
  return isFilledData(value) && !ts.isObjectLiteralExpression(unwrap(value));
}

function namesIn(statements: readonly ts.Statement[], isWanted = isFilledData): string[] {
  return statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter((each) => isConst(each) && each.initializer && isWanted(each.initializer))
    .map(({ name }) => name.getText());
}

const namesOfData = memoize((file: ts.SourceFile): string[] => namesIn(file.statements));

const isInCapitals = (name: string): boolean => /^[A-Z][A-Z\d_]+$/.test(name);
const isInCamelCase = (name: string): boolean => /^[a-z]/.test(name);
const isInPascalCase = (name: string): boolean => /^[A-Z]\w*[a-z]/.test(name);

/** How a table at module level is spelled: as the file's other data is, or else that of its imports. */
export const casingOfData = memoize((context: Context): ((words: Words) => string) => {
  const { file, lintRules } = context;
  if (lintRules?.includes("noCapitals")) {
    // The rule may allow capitals for exports alone.
    const own = file.statements.filter((each) => !hasModifier(each, ts.SyntaxKind.ExportKeyword));
    return namesIn(own).some(isInCapitals) ? constantCase : camelCase;
  }
  if (namesOfData(file).some(isInCapitals)) return constantCase;
  if (namesIn(file.statements, isFilledCollection).some(isInCamelCase)) return camelCase;
  const files = filesNearby(context);
  const names = files.flatMap(namesOfData);
  const needed = CLEAR_MAJORITY * Math.max(1, names.filter(isInCapitals).length);
  const inCamelCase = names.filter(isInCamelCase).length;
  const plain = files.flatMap(({ statements }) => namesIn(statements, isPlainData));
  if (plain.filter(isInPascalCase).length >= Math.max(needed, inCamelCase)) return pascalCase;
  return inCamelCase >= needed ? camelCase : constantCase;
});
