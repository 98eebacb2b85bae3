// Whether a project writes its constant data as `MIME_TYPES` or as `mimeTypes`.
import type { Context } from "../../analysis/context";
import { isConst } from "../../analysis/references";
import { importedFiles, ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import { unwrap } from "../../syntax/nodes";
import { camelCase, constantCase, type Words } from "./words";

const MAX_NEIGHBOURS = 30;
/** Capitals are the default, so it takes this many names in camel case, and so many for each in capitals. */
const CLEAR_MAJORITY = 4;

/** An empty `new Map()` or `[]` is state, which is in camel case everywhere. */
function isFilledData(value: ts.Expression): boolean {
  const node = unwrap(value);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.length > 1 && node.properties.every(ts.isPropertyAssignment);
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > 1;
  if (ts.isNewExpression(node)) return !!node.arguments?.some(ts.isArrayLiteralExpression);
  return ts.isStringLiteral(node) || ts.isNumericLiteral(node);
}

const namesOfData = memoize((file: ts.SourceFile): string[] =>
  file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter((each) => isConst(each) && each.initializer && isFilledData(each.initializer))
    .map(({ name }) => name.getText()),
);

const isInCapitals = (name: string): boolean => /^[A-Z][A-Z\d_]+$/.test(name);
const isInCamelCase = (name: string): boolean => /^[a-z]/.test(name);

/** The nearest of the project's files that it imports. They are parsed already, and its result depends on them anyway. */
function namesNearby({ file, program }: Context): string[] {
  const isOwn = (each: ts.SourceFile): boolean =>
    !each.isDeclarationFile && !each.fileName.includes("/node_modules/");
  const files = new Set([file]);
  for (const each of files) {
    if (files.size > MAX_NEIGHBOURS) break;
    importedFiles(program, each)
      .filter(isOwn)
      .forEach((next) => files.add(next));
  }
  return [...files].slice(0, MAX_NEIGHBOURS).flatMap(namesOfData);
}

/** How a table at module level is spelled: as the file's other data is, or else that of its imports. */
export const casingOfData = memoize((context: Context): ((words: Words) => string) => {
  if (namesOfData(context.file).some(isInCapitals)) return constantCase;
  if (context.lintRules?.includes("noCapitals")) return camelCase;
  const names = namesNearby(context);
  const needed = CLEAR_MAJORITY * Math.max(1, names.filter(isInCapitals).length);
  return names.filter(isInCamelCase).length >= needed ? camelCase : constantCase;
});
