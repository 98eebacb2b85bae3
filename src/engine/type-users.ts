// Which files an inferred type may get to, found by following its declaration's names.
import { isAutoImported } from "../analysis/auto-imports";
import { isAngular } from "../analysis/compiled-in-place";
import { isChecked, type Context } from "../analysis/context";
import { flowOf } from "../analysis/destinations";
import { namespaceMentions } from "../analysis/mentions";
import { fileOfSpecifier, filesLoadedBy } from "../analysis/modules";
import { identifiersIn } from "../analysis/references";
import { isTypedRoute } from "../analysis/typed-routes";
import { isModuleExports } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, plainAssignment } from "../syntax/nodes";

export interface Reach {
  /** The other files that may use it, and that a type matters to. */
  files: ts.SourceFile[];
  /** Of those, the ones in which it was followed to a use. */
  followed: ReadonlySet<ts.SourceFile>;
  names: string[];
  /** Some type is written in terms of it, as in `ReturnType<typeof toneOf>`, and goes who knows where. */
  isDerivedFrom: boolean;
}

/** The variable, function, class or default export that is or holds `node`. */
function topDeclarationOf(node: ts.Node): ts.Node {
  const isTop = (each: ts.Node): boolean =>
    ts.isSourceFile(ts.isVariableDeclaration(each) ? each.parent.parent.parent : each.parent);
  const top = ts.findAncestor(node, isTop) ?? node;
  return ts.isExportAssignment(top) ? top.expression : (plainAssignment(top)?.right ?? top);
}

/** `$format: typeof import("./format")`. As a call's type argument, it only types a test's mock. */
const isTypedAsModule = memoize((context: Context): boolean => {
  const namesModule = (node: ts.Node): boolean =>
    ts.isImportTypeNode(node) &&
    node.isTypeOf &&
    !ts.isCallExpression(node.parent) &&
    ts.isLiteralTypeNode(node.argument) &&
    ts.isStringLiteral(node.argument.literal) &&
    filesLoadedBy(context, node.argument.literal).includes(context.file);
  return !!findNode(context.filesMentioning("typeof import("), namesModule);
});

/** `module.exports = { toneOf: … }` and `export = { … }` export each member by its name. */
function namesOfWholeExport(declaration: ts.Node, value: ts.Node): string[] {
  const isWhole = ts.isExportAssignment(declaration)
    ? declaration.isExportEquals
    : ts.isBinaryExpression(declaration) && isModuleExports(declaration.left);
  const object = isWhole && findNode([value], ts.isObjectLiteralExpression, isDeferred);
  return object && ts.isObjectLiteralExpression(object)
    ? object.properties.filter(ts.isPropertyAssignment).map(({ name }) => name.getText())
    : [];
}

export function reachOf(context: Context, declaration: ts.Node, path: string): Reach {
  const node = topDeclarationOf(declaration);
  const { destinations, exportNames } = flowOf(context, { node, path: [] });
  exportNames.push(...namesOfWholeExport(declaration, node));
  // A member is known by its last name, whatever holds it.
  const name = path.split(".").at(-1) ?? path;
  const names = [...new Set([name, ...(path === name ? exportNames : [])])].filter(
    (each) => each !== "default",
  );
  const followed = new Set(destinations.map(({ node }) => node.getSourceFile()));
  const all = new Set([
    // A member also counts where its holder is only compared with some type.
    ...(path === name || context.isTypeScript ? followed : []),
    ...names.flatMap((each) => context.filesMentioning(each)),
  ]);
  const picksMember = (node: ts.Node): boolean =>
    ts.isIndexedAccessTypeNode(node) && node.indexType.getText().slice(1, -1) === name;
  return {
    files: [...all].filter(
      (each) =>
        each.fileName !== context.file.fileName &&
        (context.isChecked || isChecked(each, context.compilerOptions)),
    ),
    followed,
    names,
    isDerivedFrom:
      destinations.some(({ node }) => ts.findAncestor(node, ts.isTypeQueryNode)) ||
      isTypedAsModule(context) ||
      [context.file, ...all].some((file) => findNode([file], picksMember)),
  };
}

/** Whether the file may get the type by a way that the program lacks: a component, or a package's build. */
export function isOutOfReach(program: ts.Program, file: ts.SourceFile, reach: Reach): boolean {
  const own = program.getSourceFile(file.fileName);
  if (!own) return reach.followed.has(file);
  const comesFromBuild = ({ parent }: ts.Identifier): boolean => {
    if (!ts.isImportSpecifier(parent)) return false;
    const source = fileOfSpecifier(program, parent.parent.parent.parent.moduleSpecifier);
    return !source || (source.isDeclarationFile && !source.fileName.includes("/node_modules/"));
  };
  return reach.names.some((name) => identifiersIn(own).get(name)?.some(comesFromBuild));
}

const TYPED_COMPONENT = /\.(vue|svelte|astro)$/;

/**
 * Templates are compiled against types. They reach any automatic import, what their route loads, and
 * a member of whatever they are given, which no script has to name.
 */
export function mayReachTemplate(context: Context, declaration: ts.Node): boolean {
  if (isAutoImported(context) || isTypedRoute(context)) return true;
  const isHolder = (node: ts.Node): boolean =>
    ts.isClassLike(node) || ts.isObjectLiteralExpression(node) || ts.isModuleBlock(node);
  const isMember = !!ts.findAncestor(declaration, isHolder);
  // A component can keep a whole module in a field.
  if (isAngular(context) && (isMember || namespaceMentions(context, context.file)[0])) return true;
  return isMember && context.ownFileNames().some((name) => TYPED_COMPONENT.test(name));
}
