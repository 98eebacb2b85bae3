// `declare module "*.vue"` gives all components one type. vue-tsc and its like read each one's own.
import { importsWithoutFile, isModuleFound, ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { withParentheses } from "../syntax/nodes";
import { assigneeOf, returnerOf } from "../syntax/returns";
import type { Context } from "./context";
import { declarationAt } from "./narrowed-paths";
import { isAny } from "./types";

export const COMPONENT_FILE = /\.(vue|svelte|astro|marko)$/;

/** Whether the specifier names a component whose types the compiler has not read. */
export function isUnreadComponent(program: ts.Program, specifier: ts.StringLiteralLike): boolean {
  return COMPONENT_FILE.test(specifier.text) && !isModuleFound(program, specifier);
}

const shimTypesOf = memoize((program: ts.Program): ReadonlySet<ts.Type> => {
  const checker = program.getTypeChecker();
  const modules = program
    .getSourceFiles()
    .flatMap((file) => importsWithoutFile(program, file))
    .filter((specifier) => isUnreadComponent(program, specifier))
    .flatMap((specifier) => checker.getSymbolAtLocation(specifier) ?? []);
  return new Set(
    [...new Set(modules)]
      .flatMap((module) => checker.tryGetMemberInModuleExports("default", module) ?? [])
      .map((component) => checker.getTypeOfSymbol(component))
      .filter((type) => !isAny(type)),
  );
});

export function isShimType(program: ts.Program, type: ts.Type): boolean {
  return shimTypesOf(program).has(type);
}

/** The function that returns the value, or the variable that it goes to. */
function receiverOf(context: Context, value: ts.Expression): ts.Node | undefined {
  const node = withParentheses(value);
  const { parent } = node;
  if (ts.isConditionalExpression(parent))
    return parent.condition === node ? undefined : receiverOf(context, parent);
  if (ts.isVariableDeclaration(parent)) return parent;
  const assignee = assigneeOf(node);
  return assignee ? declarationAt(context, assignee) : returnerOf(node);
}

/** Whether the name is a component that goes where a type is written. The real checker has found it to fit that. */
export function isComponentOfDeclaredType(context: Context, name: ts.Identifier): boolean {
  return (
    !!(receiverOf(context, name) as Partial<ts.VariableDeclaration> | undefined)?.type &&
    isShimType(context.program, context.checker.getTypeAtLocation(name))
  );
}
