import { isAccess, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { isDeferred, isJavaScript, isModuleSyntax, isOperation } from "../syntax/nodes";
import type { EngineOptions } from "../types";
import { identifiersIn, isReference, scopeOf } from "./references";

const { SyntaxKind } = ts;

function maySkip(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node)) return false;
  if (ts.isIfStatement(parent)) return parent.expression !== node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (!ts.isBinaryExpression(parent)) return isDeferred(parent) || ts.isTryStatement(parent);
  const { AmpersandAmpersandToken, BarBarToken } = SyntaxKind;
  return parent.right === node && isOperation(parent, AmpersandAmpersandToken, BarBarToken);
}

const OF_COMMONJS = /^(exports|main|resolve|cache|context|hot|parent|paths)$/;

/** Whether it would throw in a page. `if (typeof module === "object") module.exports = …` would not. */
function needsCommonJs(name: ts.Identifier): boolean {
  const { parent } = name;
  const isRequire =
    ts.isCallExpression(parent) && !parent.arguments.some(ts.isArrayLiteralExpression);
  // RequireJS has `require.config`, and AngularJS code often calls its own module `module`.
  const isMember =
    isAccess(parent) && (name.text === "exports" || OF_COMMONJS.test(memberName(parent) ?? ""));
  const isUse = (isRequire && name.text === "require") || isMember || ts.isBinaryExpression(parent);
  return isUse && isReference(name) && !ts.findAncestor(name, maySkip);
}

function declaresGlobal({ parent }: ts.Identifier): boolean {
  const isOwn = ts.isVariableDeclaration(parent) || ts.isFunctionDeclaration(parent);
  const isAmbient = isOwn && ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Ambient;
  return isOwn && !isAmbient && ts.isSourceFile(scopeOf(parent));
}

/** Some options make a module of every file, though a page may load any JavaScript as it is. */
export function isEsModule(file: ts.SourceFile): boolean {
  if (!ts.isExternalModule(file)) return false;
  return (
    !isJavaScript(file) ||
    file.statements.some(isModuleSyntax) ||
    file.fileName.endsWith(".mjs") ||
    file.text.includes("import.meta")
  );
}

/** Whether the file's top-level names may be globals: nothing shows that it is loaded as a module. */
export const isScript = memoize((file: ts.SourceFile): boolean => {
  if (isEsModule(file) || /\.[cm][jt]s$/.test(file.fileName)) return false;
  if (file.text.startsWith("#!")) return false;
  // A page's script in Electron has `require`, and still declares globals.
  const isInPage = ["document", "ipcRenderer", "jQuery"].some((name) =>
    identifiersIn(file).has(name),
  );
  return ![...(isInPage ? [] : ["require"]), "module", "exports"].some((name) => {
    const mentions = identifiersIn(file).get(name) ?? [];
    return mentions.some(needsCommonJs) && !mentions.some(declaresGlobal);
  });
});

/** Apps Script has no modules. Clasp may make a script of each, and then all share their names. */
export function becomesScript({
  declaredPackages,
}: Pick<EngineOptions, "declaredPackages">): boolean {
  return !!declaredPackages?.some((name) => /^(@google\/clasp|ts2gas)$/.test(name));
}
