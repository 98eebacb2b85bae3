// Whose compiler a file's JSX may go through.
import type { Context } from "./context";

/** Whether the package declares the tool, or the file or its configuration names it. */
export function usesTool(
  { declaredPackages = [], compilerOptions, file }: Context,
  tool: RegExp,
): boolean {
  const names = [...declaredPackages, compilerOptions.jsxImportSource ?? ""];
  return [...names.map((name) => `"${name}"`), file.text].some((text) => tool.test(text));
}

export const isSolid = (context: Context): boolean => usesTool(context, /["']solid-js\b/);

/** A repository of React code may declare Vue for its documentation. */
export const isVue = (context: Context): boolean =>
  usesTool(context, /["']vue["']/) && !/\bfrom ["']react["']/.test(context.file.text);

export const isQwik = (context: Context): boolean =>
  usesTool(context, /["'](@builder\.io\/qwik|@qwik\.dev\/)/);

/** These compile what stands in JSX by its form: a call is not treated as `a ?? b` is. */
export function compilesJsxByForm(context: Context): boolean {
  return isSolid(context) || isVue(context) || isQwik(context);
}
