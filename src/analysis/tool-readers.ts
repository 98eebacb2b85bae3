// Code that other tools read as text, and that therefore has to stay as it is and where it is.
import { isAccess, isCapitalized, isModuleExports, lastName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, isInside, isJsx, isOperation, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { flowOf, type Place } from "./destinations";
import { isBuiltWith } from "./frameworks";
import { declarationOf, isInStandardLibrary, symbolOf } from "./references";
import { afterStoring } from "./storing";

const NAMES_MODULE =
  /^(require|import|URL|Worker|SharedWorker|(require|import\.meta(\.(webpackH|h)ot)?|module\.hot|jest|vi)\??\.\w+)$/;
/** Bundlers, message extractors and class-name scanners read the literal arguments of these calls. */
const READ_CALLS = [
  NAMES_MODULE,
  /(^|\.)(\$?t[ce]?|\$t\w|t[A-Z]\w*|\$?__?[nx]?|[A-Z]{1,2}_|msg|i18n|plural|marker)$/,
  /gettext$|(^|[.$])_?(translate|locali[sz]e)(Service)?(\.\w+)?$|l10n\./i,
  /(^|\.)(format|define)(HTML)?Messages?$/,
];
const READ_TAGS = /(^|\.)(Trans|Translate|Plural|T|Formatted(HTML)?Message|fbt)$/;
const MACRO_MODULE = /[./]macro(\.js)?$/;
/** Messages and styles are extracted from calls of whatever these export. */
const EXTRACTING_MODULE =
  /i18n|gettext|translat|transloco|styled-system|pandacss|vanilla-extract|linaria/;
/** What a deployment's file tracer reads, to learn which files to ship. */
const OWN_FOLDER = /^(__dirname|process\.cwd\(\)|import\.meta\.(dirname|url))$/;

function declarationOfCallee(context: Context, callee: ts.Expression): ts.Node | undefined {
  const root = rootOf(callee);
  return ts.isIdentifier(root) ? declarationOf(symbolOf(context, root)) : undefined;
}

function isMacro(declaration: ts.Node | undefined): boolean {
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!statement || !ts.isStringLiteral(statement.moduleSpecifier)) return false;
  return (
    MACRO_MODULE.test(statement.moduleSpecifier.text) ||
    /\bmacro\b/.test(statement.attributes?.getText() ?? "")
  );
}

const mentionsOwnFolder = memoize(({ text }: ts.SourceFile): boolean =>
  /dirname|cwd\(|meta\.url/.test(text),
);

/** `__dirname`, or a constant that is made from it. */
function isOwnFolder(context: Context, node: ts.Node): boolean {
  const spells = (each: ts.Node): boolean => OWN_FOLDER.test(each.getText());
  if (spells(node)) return true;
  const mayHave = ts.isIdentifier(node) && mentionsOwnFolder(node.getSourceFile());
  const variable = mayHave ? declarationOf(symbolOf(context, node)) : undefined;
  const value = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  return !!value && !!findNode([value], spells, isDeferred);
}

function partsOfPath(node: ts.Node): readonly ts.Node[] {
  if (ts.isCallExpression(node)) return node.arguments;
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  const isJoined = ts.isBinaryExpression(node) && isOperation(node, ts.SyntaxKind.PlusToken);
  return isJoined ? [node.left] : [];
}

/** `join(ROOT, "a.html")`, `ROOT + "/a.html"` or `` `${ROOT}/a.html` ``. */
function buildsOwnPath(context: Context, node: ts.Node): boolean {
  return partsOfPath(node).some((each) => isOwnFolder(context, each));
}

/** By its name, by the name that it was renamed from, or by where it comes from. */
function isReadCall(callee: ts.Expression, declaration?: ts.Node): boolean {
  const isRenamed =
    declaration && (ts.isBindingElement(declaration) || ts.isImportSpecifier(declaration));
  const names = [callee.getText(), (isRenamed && declaration.propertyName?.getText()) || ""];
  const source = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  return (
    READ_CALLS.some((pattern) => names.some((name) => pattern.test(name))) ||
    EXTRACTING_MODULE.test(source?.getText() ?? "")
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

const READS_STYLE_PROPS =
  /^(@pandacss\/dev|@tamagui\/\w+-plugin|@(kuma-ui|devup-ui|pigment-css)\/[\w-]+|@compiled\/react)$/;

/** Panda and its like take styles from the attributes of any component, and make only those that they find. */
function isStyleProp(context: Context, node: ts.Node, element: ts.Node): boolean {
  if (!isBuiltWith(context, READS_STYLE_PROPS)) return false;
  const holder = ts.findAncestor(node, (each) => each === element || ts.isJsxAttribute(each));
  return holder !== element && !/^[a-z][\w-]*$/.test(readerOf(element)?.getText() ?? "");
}

/** Node.js finds the names that an ES module may import by reading `module.exports = { a, b }`. */
export function listsExports(node: ts.Node): boolean {
  return (
    ts.isBinaryExpression(node) &&
    isModuleExports(node.left) &&
    ts.isObjectLiteralExpression(node.right)
  );
}

/** The call or element around `node` whose text a tool reads, `node` included. */
export function toolReading(context: Context, node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, (each) => {
    if (ts.isStatement(each) || isDeferred(each)) return "quit";
    if (buildsOwnPath(context, each) && !isInValues(node, each)) return true;
    const reader = readerOf(each);
    if (!reader) return false;
    const declaration = declarationOfCallee(context, reader);
    const isKnown = isJsx(each)
      ? READ_TAGS.test(reader.getText()) || isStyleProp(context, node, each)
      : isReadCall(reader, declaration);
    return isMacro(declaration) || (isKnown && !isInValues(node, each));
  });
}

/** `${user.name}` in a message. An extractor makes the message's id from how that is spelled. */
export function isPlaceholder(context: Context, node: ts.Node): boolean {
  const message = toolReading(context, node);
  const isSlot = (each: ts.Node): boolean | "quit" =>
    each === message ? "quit" : ts.isTemplateSpan(each) || ts.isJsxExpression(each);
  return !!message && !!ts.findAncestor(node, isSlot);
}

const EVALUATES_STYLES =
  /styled-system|pandacss|tamagui|@kuma-ui|@compiled\/|@devup-ui|@pigment-css|stylex|style9|@griffel|react-strict-dom/;

/** These tools work out a file's ternaries and constants, to learn which styles it can need. */
export function isEvaluatedForStyles(node: ts.Node): boolean {
  const importsTool = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) &&
    /^["'](?!styled-system["']|@styled-system)/.test(statement.moduleSpecifier.getText()) &&
    EVALUATES_STYLES.test(statement.moduleSpecifier.getText());
  return ts.isConditionalExpression(node) && node.getSourceFile().statements.some(importsTool);
}

/** Whether `node` starts the name that a tool looks for, as `this` does in `this.$t("Save")`. */
export function namesReadCall(context: Context, node: ts.Node): boolean {
  const call = ts.findAncestor(node.parent, (each) => !isAccess(each));
  const [first] = call && ts.isCallExpression(call) ? call.arguments : [];
  return !!first && node.end <= first.pos && toolReading(context, first) === call;
}

const MESSAGE_ATTRIBUTE = /^(i18nKey|defaultMessage|msgid)$/;
const EXTRACTS_MESSAGES =
  /i18n.*(parser|scanner|extract|cli)|gettext|translate-extract|keys-manager|(formatjs|lingui)\/cli/;

/** Generators of documentation list a component's events from these. */
const NAMES_EVENT = /(^|\.)(\$emit|(Custom)?Event)$/;
const COMPUTES_MODULE = /\b(require|import|URL|Worker)\(\s*[^"'\s]/;

/** A tool may follow a text through a variable or a function of the file, as in `t(keyOf(status))`. */
function readCallsReached(context: Context, node: ts.Expression): ts.Node[] {
  const destinationsOf = (start: Place): Place[] => flowOf(context, start).destinations;
  const first = destinationsOf({ node, path: [] });
  const stored = first.flatMap((place) => afterStoring(context, place, 0)).flatMap(destinationsOf);
  return [...first, ...stored]
    .filter((place) => place.node.getSourceFile() === context.file)
    .flatMap((place) => toolReading(context, place.node) ?? []);
}

/** Turbopack and file tracers work out which texts a variable in `import(file)` may hold. */
function reachesImport(context: Context, node: ts.Expression): boolean {
  return (
    COMPUTES_MODULE.test(context.file.text) &&
    readCallsReached(context, node).some((call) =>
      NAMES_MODULE.test(readerOf(call)?.getText() ?? ""),
    )
  );
}

/** swagger-autogen documents a route by the uses of its request and response that it finds in the handler. */
export function isReadForApiDocs({ declaredPackages }: Context, chain: ts.Node): boolean {
  return (
    !!declaredPackages?.includes("swagger-autogen") && /\b(req|res)\w*\.\w/.test(chain.getText())
  );
}

/** A call or a tagged template of `css` or its like. */
export function makesStyle(node: ts.Node): boolean {
  const maker = ts.isTaggedTemplateExpression(node)
    ? node.tag
    : ts.isCallExpression(node) && node.expression;
  return !!maker && /^(css|keyframes|styled(\.\w+)?|tw)$/.test(maker.getText());
}

/** Emotion's plugin works out a style of literals as it builds, numbers too, and names the class for that. */
export function isInStyle(node: ts.Node): boolean {
  const isStyle = (each: ts.Node): boolean =>
    ts.isJsxAttribute(each)
      ? /^(x?css|tw)$/.test(each.name.getText())
      : ts.isCallExpression(each) && makesStyle(each);
  return !!ts.findAncestor(node.parent, (each) => (isDeferred(each) ? "quit" : isStyle(each)));
}

/**
 * Whether `node` is a text that a call works a value out of, as in `tr("Save")` or `css({ color: "red" })`.
 * Any such function may be one that a tool has been told to look for, but for the language's own. Where
 * the project has an extractor, so may one that is called for its effect, a class or a component.
 */
export function isTextInCall(context: Context, node: ts.Expression): boolean {
  const { checker } = context;
  if (isInStyle(node)) return true;
  if (!findNode([node], ts.isStringLiteralLike)) return false;
  const hasExtractor = isBuiltWith(context, EXTRACTS_MESSAGES);
  if (hasExtractor ? readCallsReached(context, node)[0] : reachesImport(context, node)) return true;
  return !!ts.findAncestor(node.parent, (each) => {
    if (ts.isStatement(each) || isDeferred(each)) return "quit";
    if (ts.isJsxAttribute(each)) return MESSAGE_ATTRIBUTE.test(each.name.getText());
    if (ts.isJsxOpeningLikeElement(each))
      return hasExtractor && isCapitalized(each.tagName.getText());
    if (!ts.isCallOrNewExpression(each) || isInside(node, each.expression)) return false;
    if (NAMES_EVENT.test(each.expression.getText())) return true;
    const user = ts.findAncestor(withWrappers(each).parent, (up) => !ts.isAwaitExpression(up));
    const givesValue = ts.isCallExpression(each) && !(user && ts.isExpressionStatement(user));
    if (!givesValue && !hasExtractor) return false;
    const declaration = checker.getResolvedSignature(each)?.declaration;
    return !declaration || !isInStandardLibrary(declaration);
  });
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
