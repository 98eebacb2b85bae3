// Whether the text of a function or class is taken, to run where the file's other names are not.
import { isAccess, isCallee, lastName, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode, hasModifier, isOperation, unwrap } from "../syntax/nodes";
import { ANY_MEMBER, flowOf, type Place } from "./destinations";
import type { Files } from "./mentions";
import { identifiersIn } from "./references";

const { SyntaxKind } = ts;

const TAKES_TEXT = new RegExp(
  `^(${[
    // The language and the platform.
    "String|raw|Function|Blob|concat|replace(All)?|serialize\\w*",
    // Browser drivers and extensions.
    "evaluate\\w*|\\$\\$?eval|eval|addInitScript|waitForFunction|execute(Async)?(Script)?",
    "executeJavaScript|ClientFunction|origin",
    // Threads, graphics processors and databases.
    "workerize|greenlet|exec|useWorker|useWebWorkerFn|createKernel|mapReduce|\\$where",
    "runOnUI|useAnimated(Style|Props|Reaction|ScrollHandler)|useDerivedValue",
    // Test runners hoist a mock's factory above the file's other code.
    "mock|hoisted",
  ].join("|")})$`,
);
/** Members of a MongoDB query or a CouchDB design document. */
const RUNS_IN_DATABASE = /^(\$function|\$accumulator|\$where|views|validate_doc_update)$/;
const MAX_CALL_DEPTH = 3;

function functionNamedBy(name: ts.Identifier): ts.SignatureDeclaration | undefined {
  const { parent } = name;
  if ((parent as ts.NamedDeclaration).name !== name) return undefined;
  const holdsValue = ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent);
  const value = holdsValue ? parent.initializer && unwrap(parent.initializer) : parent;
  if (value && ts.isClassLike(value)) return value.members.find(ts.isConstructorDeclaration);
  return value && ts.isFunctionLike(value) ? value : undefined;
}

/** The parameters that an argument may arrive in: those of the project's functions of that name. */
function parametersFor(
  files: Files,
  callee: ts.Expression,
  index: number,
): ts.ParameterDeclaration[] {
  const name = lastName(callee);
  if (!name) return [];
  return (ts.isIdentifier(callee) ? files.filesMentioning(name) : [callee.getSourceFile()])
    .flatMap((file) => identifiersIn(file).get(name) ?? [])
    .flatMap((each) => functionNamedBy(each)?.parameters[index] ?? []);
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

function takesText(files: Files, { node, path }: Place, depth: number): boolean {
  const { parent } = node;
  if (path.some((name) => RUNS_IN_DATABASE.test(name))) return true;
  const next = afterIteration({ node, path });
  if (next && depth < MAX_CALL_DEPTH && reachesText(files, next, depth + 1)) return true;
  if (ts.isCallOrNewExpression(parent) && !isCallee(node)) {
    const callee = lastName(parent.expression) ?? "";
    const isBorrowed = /\btoString\.(call|apply)$/.test(parent.expression.getText());
    if (isBorrowed || TAKES_TEXT.test(callee)) return true;
    const index = parent.arguments?.findIndex((each) => each === node) ?? -1;
    return (
      depth < MAX_CALL_DEPTH &&
      parametersFor(files, parent.expression, index).some((parameter) =>
        reachesText(files, { node: parameter, path }, depth + 1),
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
    (ts.isTemplateSpan(parent) && !callsItsParts(files, parent.parent.parent, depth)) ||
    isOperation(parent, SyntaxKind.PlusToken, SyntaxKind.PlusEqualsToken)
  );
}

/** A styling tag, or one of the project's own that is declared to take functions and keeps them whole. */
function callsItsParts(files: Files, node: ts.Node, depth: number): boolean {
  if (!ts.isTaggedTemplateExpression(node)) return false;
  if (/^(styled|css)\b/.test(node.tag.getText())) return true;
  const parts = depth < MAX_CALL_DEPTH ? parametersFor(files, node.tag, 1) : [];
  return (
    parts.length > 0 &&
    parts.every(
      (part) =>
        !!part.dotDotDotToken &&
        !!part.type &&
        !!findNode([part.type], ts.isFunctionTypeNode) &&
        !reachesText(files, { node: part, path: [ANY_MEMBER] }, depth + 1),
    )
  );
}

function reachesText(files: Files, start: Place, depth: number): boolean {
  return flowOf(files, start).destinations.some((place) => takesText(files, place, depth));
}

/** Where a function is first held. A method has no name of its own, so any `.name` may be it. */
function startsOf(files: Files, node: ts.Node): Place[] {
  const member = ts.isPropertyDeclaration(node.parent) ? node.parent : node;
  if (!ts.isMethodDeclaration(member) && !ts.isPropertyDeclaration(member)) {
    return [{ node, path: [] }];
  }
  const name = member.name.getText();
  if (ts.isObjectLiteralExpression(member.parent)) return [{ node: member.parent, path: [name] }];
  const isStatic = hasModifier(member, SyntaxKind.StaticKeyword);
  return [
    ...new Set([node.getSourceFile(), ...(isStatic ? files.filesMentioning(`.${name}`) : [])]),
  ]
    .flatMap((file) => identifiersIn(file).get(name) ?? [])
    .filter(({ parent }) => ts.isPropertyAccessExpression(parent) && parent.name.text === name)
    .map(({ parent }) => ({ node: parent, path: [] }));
}

export function isTextTaken(files: Files, node: ts.Node): boolean {
  return startsOf(files, node).some((start) => reachesText(files, start, 0));
}
