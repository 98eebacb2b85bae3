// Whose compilers a file may go through.
import { armsOf, nodesOf, type Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isJsx, isModuleSyntax } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { identifiersIn, isWrite } from "./references";

function packagesAround({ declaredPackages = [], packagesOfUsers = [] }: Context): string[] {
  return [...declaredPackages, ...packagesOfUsers];
}

/** Whether the file's package declares such a tool, or a workspace that may compile the file does. */
export const isBuiltWith = memoizeIn((context, name: RegExp): boolean =>
  packagesAround(context).some((each) => name.test(each)),
);

const NAMES_MODULE = /(?<=(\bfrom|\bimport|\brequire)\s*\(?["']|@jsxImportSource\s+)[^\s"'*]+/g;

const modulesNamedIn = memoize(
  ({ text }: ts.SourceFile): string[] => text.match(NAMES_MODULE) ?? [],
);

/** Whether it is built with the tool, or the file or its configuration names it or a module of it. */
export const usesTool = memoizeIn((context, name: RegExp): boolean => {
  const { file, compilerOptions } = context;
  const named = [...modulesNamedIn(file), compilerOptions.jsxImportSource ?? ""];
  return isBuiltWith(context, name) || named.some((each) => name.test(each));
});

const SOLID = /^(solid-js\b|@solidjs\/|[\w-]+-(preset|plugin)-solid$)/;
const VUE = /^(vue|nuxt|@vitejs\/plugin-vue2?-jsx|@vue\/babel-(plugin|preset)-jsx)$/;
const QWIK = /^(@builder\.io\/qwik|@qwik\.dev\/)/;
const OTHER_COMPILERS =
  /^(@builder\.io\/mitosis|@stencil\/core|@tarojs\/taro|(babel-plugin-)?inferno|million|vue-jsx-vapor)(\/|$)/;
/** With these, an element is a plain call, whose arguments are plain values. */
const PLAIN_RUNTIME = /^(react|preact|hono|theme-ui|nativewind|@emotion\/react)(\/|$)/;

export const isSolid = (context: Context): boolean => usesTool(context, SOLID);

/** A repository of React code may declare Vue for its documentation. */
export const isVue = (context: Context): boolean =>
  usesTool(context, VUE) && !modulesNamedIn(context.file).includes("react");

export const isQwik = (context: Context): boolean => usesTool(context, QWIK);

function leavesJsxToUnknownTool({ compilerOptions: { jsx, jsxImportSource } }: Context): boolean {
  return jsx === ts.JsxEmit.Preserve && !!jsxImportSource && !PLAIN_RUNTIME.test(jsxImportSource);
}

/** These compile what stands in JSX by its form: a call is not treated as `a ?? b` is. */
export function compilesJsxByForm(context: Context): boolean {
  return (
    [isSolid, isVue, isQwik, leavesJsxToUnknownTool].some((test) => test(context)) ||
    usesTool(context, OTHER_COMPILERS)
  );
}

/** Whether JSX holds the chain, is in it, or names a variable that it assigns, whose declaration may change. */
function touchesJsx(chain: Chain): boolean {
  const isInJsx = (node: ts.Node): boolean => !!ts.findAncestor(node, isJsx);
  const isShown = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    isWrite(node) &&
    !!identifiersIn(chain.file).get(node.text)?.some(isInJsx);
  return (
    isInJsx(chain.node) ||
    !!findNode(armsOf(chain).flatMap(nodesOf), (node) => isJsx(node) || isShown(node))
  );
}

/** Such a compiler has more rules than we can list, so only a rewrite that leaves all JSX alone is shown to be safe. */
export function changesCompiledJsx(context: Context, chain: Chain): boolean {
  return compilesJsxByForm(context) && touchesJsx(chain);
}

const IMPORTS_HELPERS = /^@babel\/(plugin-transform-runtime|runtime(-corejs\d)?)$/;

/** Babel imports its helper for a spread or a `Map`, and a bundler then takes the file for an ES module. */
export function mayGainImports(context: Context): boolean {
  const { file } = context;
  return (
    isBuiltWith(context, IMPORTS_HELPERS) &&
    !file.statements.some(isModuleSyntax) &&
    identifiersIn(file).has("exports")
  );
}

const REWRITES_IMPORTS = /^(babel-plugin-import|umi|@umijs\/.+)$/;

/** The plugin drops an import and renames its uses, but for one that is all of an arrow function. */
export const mayLoseImports = (context: Context): boolean => isBuiltWith(context, REWRITES_IMPORTS);

const COPIES_PROPS = /^(react|preact|next)(\/|$)/;

/** `<Badge {...props} />` may compile to `h(Badge, props)`, and only some factories make a copy. */
export function isCopiedAsProps(context: Context, node: ts.Node): boolean {
  return (
    ts.isJsxSpreadAttribute(node) &&
    (node.parent.properties.length > 1 || usesTool(context, COPIES_PROPS))
  );
}
