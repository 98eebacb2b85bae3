// Whether the text of a function or class is taken, to run where the file's other names are not.
import { isAccess, isCallee, isCapitalized, lastName, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, isOperation } from "../syntax/nodes";
import type { Context } from "./context";
import { ANY_MEMBER, flowOf, type Place } from "./destinations";
import { importedThrough } from "./import-cycles";
import { parametersFor } from "./parameters";
import { identifiersIn } from "./references";
import { afterStoring, startsOf } from "./storing";
import { literalValue } from "./values";

const { SyntaxKind } = ts;

const TAKES_TEXT = new RegExp(
  `^(${[
    // The language and the platform.
    "String|raw|Function|Blob|concat|replace(All)?|serialize\\w*",
    // Qwik and TestCafe.
    "sync\\$|Selector|addCustom(Methods|DOMProperties)",
    // Browser drivers and extensions.
    "evaluate\\w*|\\$\\$?eval|eval|addInitScript|waitForFunction|execute(Async)?(Script)?",
    "executeJavaScript|ClientFunction|origin",
    // Threads, graphics processors and databases.
    "workerize|greenlet|StaticPool|exec|useWorker|useWebWorkerFn|createKernel|mapReduce|\\$where",
    "runOnUI|useAnimated(Style|Props|Reaction|ScrollHandler)|useDerivedValue",
    // Test runners hoist a mock's factory above the file's other code.
    "mock|hoisted",
  ].join("|")})$`,
);
/** Packages that send functions away as text through calls with common names, so any call in their user's file may. */
const SENDS_FUNCTIONS =
  /["'](paralleljs|make-a?synchronous|microjob|bree|workerpool|simple-web-worker|quickchart-js|chartjs-to-image)["']/;
const usesSender = memoize((file: ts.SourceFile): boolean => SENDS_FUNCTIONS.test(file.text));
/** Members of a MongoDB query or a CouchDB design document, and options that Swagger UI, Terser's plugin, Workbox and VitePress write out. */
const IS_SENT_AS_TEXT =
  /^(\$function|\$accumulator|\$where|views|validate_doc_update|swaggerOptions|uiConfig|minify|runtimeCaching|themeConfig)$/;
const MAX_CALL_DEPTH = 3;

/** One question, with the least depth at which it has come to each place. Many ways lead to the same. */
interface Search {
  context: Context;
  depths: Map<ts.Node, Map<string, number>>;
}

function isNewTo({ depths }: Search, { node, path }: Place, depth: number): boolean {
  const byPath = depths.get(node) ?? new Map<string, number>();
  if ((byPath.get(path.join()) ?? Infinity) <= depth) return false;
  depths.set(node, byPath.set(path.join(), depth));
  return true;
}

/** Where a member or an element goes when what holds it is listed, spread or looped over. */
function afterIteration({ node, path }: Place): Place | undefined {
  const { parent } = node;
  const [first, ...rest] = path;
  const lister = first && ts.isCallExpression(parent) && parent.expression.getText();
  if (lister === "Object.values") return { node: parent, path: [ANY_MEMBER, ...rest] };
  if (lister === "Object.entries") return { node: parent, path: [ANY_MEMBER, ANY_MEMBER, ...rest] };
  if (first !== ANY_MEMBER) return undefined;
  const element = ts.isSpreadElement(parent) ? parent : variableForElements(parent);
  return element && { node: element, path: rest };
}

/** `each` in `for (const each of list)` and in `list.map((each) => …)`. */
function variableForElements(user: ts.Node): ts.Node | undefined {
  if (ts.isForOfStatement(user) && ts.isVariableDeclarationList(user.initializer))
    return user.initializer.declarations[0];
  if (!isAccess(user) || !ts.isCallExpression(user.parent)) return undefined;
  const [callback] = user.parent.arguments;
  const index = memberName(user) === "reduce" ? 1 : 0;
  return callback && ts.isFunctionLike(callback) ? callback.parameters[index] : undefined;
}

/** `JSON.stringify` drops functions, unless it is given a replacer. `util.format` prints a function's text. */
function printsFunctions(call: ts.CallExpression | ts.NewExpression, path: Place["path"]): boolean {
  const callee = call.expression.getText();
  const [first, replacer] = call.arguments ?? [];
  if (callee === "JSON.stringify") return !!replacer && !literalValue(replacer);
  if (path.length === 0 && first && ts.isStringLiteralLike(first) && first.text.includes("%s"))
    return true;
  const source = identifiersIn(call.getSourceFile())
    .get(callee)
    ?.map(({ parent }) => importedThrough(parent))
    .find(Boolean);
  return /serialize|uneval|tosource|javascript-stringify/i.test(source?.getText() ?? "");
}

/** Where a prop or a child arrives: in the first parameter of its component. */
function afterProp(context: Context, { node: { parent }, path }: Place): Place[] {
  if (!ts.isJsxExpression(parent)) return [];
  const holder = parent.parent;
  const isProp = ts.isJsxAttribute(holder);
  const element = isProp ? holder.parent.parent : ts.isJsxElement(holder) && holder.openingElement;
  if (!element || !isCapitalized(lastName(element.tagName as ts.Expression))) return [];
  const name = isProp ? holder.name.getText() : "children";
  return parametersFor(context, element.tagName as ts.Expression, 0).map((node) => ({
    node,
    path: [name, ...path],
  }));
}

function takesText(search: Search, { node, path }: Place, depth: number): boolean {
  const { context } = search;
  const { parent } = node;
  if (path.some((name) => IS_SENT_AS_TEXT.test(name))) return true;
  const next =
    depth < MAX_CALL_DEPTH
      ? [
          afterIteration({ node, path }) ?? afterStoring(context, { node, path }, depth),
          afterProp(context, { node, path }),
        ].flat()
      : [];
  if (next.some((place) => reachesText(search, place, depth + 1))) return true;
  if (ts.isCallOrNewExpression(parent) && !isCallee(node)) {
    const callee = lastName(parent.expression) ?? "";
    const isBorrowed = /\btoString\.(call|apply)$/.test(parent.expression.getText());
    const maySend = usesSender(parent.getSourceFile());
    if (isBorrowed || maySend || TAKES_TEXT.test(callee) || printsFunctions(parent, path))
      return true;
    const index = parent.arguments?.findIndex((each) => each === node) ?? -1;
    return (
      depth < MAX_CALL_DEPTH &&
      parametersFor(context, parent.expression, index).some((parameter) =>
        reachesText(search, { node: parameter, path }, depth + 1),
      )
    );
  }
  // An array's text holds that of its elements. An object's does not.
  if (!path.every((name) => name === ANY_MEMBER)) return false;
  if (isAccess(parent)) {
    const name = memberName(parent);
    const mapsToText = name === "map" && /\bString\b|toString|\$\{/.test(parent.parent.getText());
    return name === "toString" || name === "join" || mapsToText;
  }
  return (
    (ts.isTemplateSpan(parent) && !callsItsParts(search, parent.parent.parent, depth)) ||
    isOperation(parent, SyntaxKind.PlusToken, SyntaxKind.PlusEqualsToken)
  );
}

/** A styling tag, or one of the project's own that is declared to take functions and keeps them whole. */
function callsItsParts(search: Search, node: ts.Node, depth: number): boolean {
  if (!ts.isTaggedTemplateExpression(node)) return false;
  if (/^(styled|css)\b/.test(node.tag.getText())) return true;
  const parts = depth < MAX_CALL_DEPTH ? parametersFor(search.context, node.tag, 1) : [];
  return (
    parts.length > 0 &&
    parts.every(
      (part) =>
        !!part.dotDotDotToken &&
        !!part.type &&
        !!findNode([part.type], ts.isFunctionTypeNode) &&
        !reachesText(search, { node: part, path: [ANY_MEMBER] }, depth + 1),
    )
  );
}

function reachesText(search: Search, start: Place, depth: number): boolean {
  return flowOf(search.context, start).destinations.some(
    (place) => isNewTo(search, place, depth) && takesText(search, place, depth),
  );
}

export function isTextTaken(context: Context, node: ts.Node): boolean {
  // A file of settings only exports them, so they are seen to go nowhere.
  const isSentMember = (each: ts.Node): boolean =>
    ts.isPropertyAssignment(each) && IS_SENT_AS_TEXT.test(each.name.getText());
  if (ts.findAncestor(node, isSentMember)) return true;
  const search = { context, depths: new Map() };
  return startsOf(context, node).some((start) => reachesText(search, start, 0));
}
