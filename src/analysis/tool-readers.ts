// Code that other tools read as text, and that therefore has to stay as it is and where it is.
import { isAccess, isCapitalized, lastName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isDeferred, isInside, isJsx, unwrap } from "../syntax/nodes";
import type { Context } from "./context";
import { declarationOf, symbolOf } from "./references";

/** Bundlers, message extractors and class-name scanners read the literal arguments of these calls. */
const READ_CALLS = [
  /^(require|import|URL|Worker|SharedWorker|(require|import\.meta|jest|vi)\.\w+)$/,
  /(^|\.)(\$?t[ce]?|\$t\w|__?[nx]?|_[nx]|[dnp]*gettext|translate|msg|i18n|plural|localize)$/,
  /(^|\.)(format|define)(HTML)?Messages?$/,
];
const READ_TAGS = /(^|\.)(Trans|Translate|Plural|T|Formatted(HTML)?Message|fbt)$/;
const MACRO_MODULE = /[./]macro(\.js)?$/;

function isMacro(context: Context, callee: ts.Expression): boolean {
  const root = rootOf(callee);
  const declaration = ts.isIdentifier(root) ? declarationOf(symbolOf(context, root)) : undefined;
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!statement || !ts.isStringLiteral(statement.moduleSpecifier)) return false;
  return (
    MACRO_MODULE.test(statement.moduleSpecifier.text) ||
    /\bmacro\b/.test(statement.attributes?.getText() ?? "")
  );
}

function readerOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isCallOrNewExpression(node)) return node.expression;
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  return ts.isJsxOpeningLikeElement(opening) && !ts.isJsxNamespacedName(opening.tagName)
    ? opening.tagName
    : undefined;
}

/** In `t("key", { count })` only the key is read, and in `<Trans values={…}>` only the message. */
function isInValues(node: ts.Node, call: ts.Node): boolean {
  const attribute = ts.findAncestor(node, (each) => each === call || ts.isJsxAttribute(each));
  if (attribute && ts.isJsxAttribute(attribute))
    return /^(values|components)$/.test(attribute.name.getText());
  if (!ts.isCallExpression(call)) return false;
  const property = ts.findAncestor(node, (each) => each === call || ts.isPropertyAssignment(each));
  const isOption =
    property &&
    ts.isPropertyAssignment(property) &&
    call.arguments[0] &&
    !isInside(node, call.arguments[0]);
  return !!isOption && !/^(default\w*|context|ns|comment)$/.test(property.name.getText());
}

/** The call or element around `node` whose text a tool reads, `node` included. */
export function toolReading(context: Context, node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, (each) => {
    if (ts.isStatement(each) || isDeferred(each)) return "quit";
    const reader = readerOf(each);
    if (!reader) return false;
    const patterns = isJsx(each) ? [READ_TAGS] : READ_CALLS;
    const isKnown = patterns.some((pattern) => pattern.test(reader.getText()));
    return isMacro(context, reader) || (isKnown && !isInValues(node, each));
  });
}

/** A bundler puts in the value of `process.env.MODE`, and then drops the branches for other values. */
export function isBuildSetting(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return /^__[A-Z_]+__$/.test(node.text);
  return isAccess(node) && /^(process|import\.meta)\.env$/.test(node.expression.getText());
}

/** `useState(…)`, `use(…)` or `React.useMemo(…)`, which React and its compiler know by name. */
export function isHookCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && isHookName(node.expression);
}

export function isHookName(callee: ts.Expression): boolean {
  const holder = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  const isPlain = !holder || (ts.isIdentifier(holder) && isCapitalized(holder.text));
  return isPlain && /^use([A-Z0-9]|$)/.test(lastName(callee) ?? "");
}

/** The list in `useEffect(() => { … }, [a.b])`, which has to name all that the callback reads. */
export function dependencyListAround(node: ts.Node): ts.ArrayLiteralExpression | undefined {
  const hook = ts.findAncestor(
    node,
    (each): each is ts.CallExpression =>
      isHookCall(each) && each.arguments.some(ts.isArrayLiteralExpression),
  );
  return hook?.arguments.findLast(ts.isArrayLiteralExpression);
}
