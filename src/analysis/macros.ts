import { rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { unwrap } from "../syntax/nodes";
import { importedThrough } from "./import-cycles";
import { identifiersIn, isConst, rootDeclaration } from "./references";

/** Svelte's runes, and Vue's reactivity transform and props. */
const MACRO_NAME = /^(\$\w*|defineProps|defineModels?|withDefaults)$/;
const MACRO_MODULE = /[./-]macros?(\.[cm]?js)?["']$/;

function isFromMacroModule(name: ts.Identifier): boolean {
  return !!identifiersIn(name.getSourceFile())
    .get(name.text)
    ?.some(({ parent }) => MACRO_MODULE.test(importedThrough(parent)?.getText() ?? ""));
}

/**
 * Whether a compiler may turn each read of the variable into a call:
 * after `const total = $derived(a + b)`, `total` becomes `get(total)`.
 */
export function isMadeByMacro(declaration: ts.Node): boolean {
  const root = rootDeclaration(declaration);
  const value = ts.isVariableDeclaration(root) && root.initializer && unwrap(root.initializer);
  if (!value || !ts.isCallExpression(value)) return false;
  const callee = rootOf(value.expression);
  if (!ts.isIdentifier(callee)) return false;
  const isJQuery = callee.text === "$" && value.arguments.some(ts.isStringLiteralLike);
  return (MACRO_NAME.test(callee.text) && !isJQuery) || isFromMacroModule(callee);
}

/** In Solid, `ref={element}` assigns the variable. */
export function isAssignedAsRef(use: ts.Identifier, declaration: ts.Declaration): boolean {
  const attribute = use.parent.parent;
  return (
    ts.isJsxAttribute(attribute) &&
    attribute.name.getText() === "ref" &&
    ts.isVariableDeclaration(declaration) &&
    !isConst(declaration)
  );
}
