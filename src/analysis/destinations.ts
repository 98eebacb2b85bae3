// Follows an object, class or function through the names and literals that hold it.
import { isAccess, isModuleExports, lastName, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { hasModifier, isOperation, plainAssignment, withWrappers } from "../syntax/nodes";
import {
  autoImportedMentions,
  defaultMentions,
  exportMentions,
  globalMentions,
  globMentions,
  localMentions,
  namespaceMentions,
  type Files,
} from "./mentions";
import { identifiersIn, scopeOf } from "./references";
import { isScript } from "./scripts";
import { constructorMentions, selfMentions, thisAsExports, thisIn } from "./self-mentions";

const { SyntaxKind } = ts;

/** In a path, an element of an array or a member whose name is computed. */
export const ANY_MEMBER = "*";
export const MAX_PATH_LENGTH = 8;

/** After `const theme = { colors }`, the object `colors` is at `theme`, with the path `["colors"]`. */
export interface Place {
  node: ts.Node;
  path: readonly string[];
  /** Here it leaves its module, under this name. */
  exportName?: string;
}

function at(nodes: readonly ts.Node[], path: Place["path"]): Place[] {
  return nodes.map((node) => ({ node, path }));
}

function nameOf(name: ts.Node): string {
  return ts.isMemberName(name) || ts.isLiteralExpression(name) ? name.text : ANY_MEMBER;
}

function mayBeSame(a: string, b: string): boolean {
  return a === b || a === ANY_MEMBER || b === ANY_MEMBER;
}

function exportedAs(files: Files, name: string, { node, path }: Place): Place[] {
  const file = node.getSourceFile();
  const named =
    name === "default"
      ? defaultMentions(files, file)
      : [...exportMentions(files, name), ...autoImportedMentions(files, name)];
  const whole = path.length < MAX_PATH_LENGTH ? namespaceMentions(files, file) : [];
  const globs = path.length < MAX_PATH_LENGTH ? globMentions(files, file) : [];
  return [
    { node, path, exportName: name },
    ...at(named, path),
    ...at(whole, [name, ...path]),
    ...at(globs, [ANY_MEMBER, name, ...path]),
  ];
}

/** Where the value of a declaration goes next. */
function afterDeclaration(files: Files, place: Place): Place[] {
  const { node, path } = place;
  const { name } = node as ts.NamedDeclaration;
  const flags = ts.getCombinedModifierFlags(node as ts.Declaration);
  if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
    return afterPattern(name, path);
  }
  const next = flags & ts.ModifierFlags.Default ? exportedAs(files, "default", place) : [];
  if (!name || !ts.isIdentifier(name)) return next;
  const isGlobal = isScript(node.getSourceFile()) && ts.isSourceFile(scopeOf(node));
  if (isGlobal) next.push(...at(globalMentions(files, name.text), path));
  if (isGlobal || flags & ts.ModifierFlags.Export)
    next.push(...exportedAs(files, name.text, place));
  return [...next, ...at(localMentions(name), path)];
}

function afterPattern(pattern: ts.BindingPattern, path: Place["path"]): Place[] {
  const [first, ...rest] = path;
  if (first === undefined) return [];
  return [...pattern.elements].filter(ts.isBindingElement).flatMap((node) => {
    if (node.dotDotDotToken) return [{ node, path }];
    const isNamed = ts.isObjectBindingPattern(pattern);
    const name = isNamed ? nameOf(node.propertyName ?? node.name) : ANY_MEMBER;
    return mayBeSame(name, first) ? [{ node, path: rest }] : [];
  });
}

/** The class or function that gains a member in `Pass.OUTPUT = …`. */
function ownersNamed(holder: ts.Expression): ts.Node[] {
  const names = ts.isIdentifier(holder)
    ? identifiersIn(holder.getSourceFile()).get(holder.text)
    : [];
  const declarations = (names ?? []).map(({ parent }) => parent).filter(isBinding);
  const areOwn = declarations.every(
    (each) => ts.isClassDeclaration(each) || ts.isFunctionDeclaration(each),
  );
  return areOwn ? declarations : [];
}

/** `exports.name = …` and `module.exports = …` export a value, as `export` does. */
function afterAssignment(files: Files, target: ts.Expression, place: Place): Place[] | undefined {
  if (!isAccess(target)) return undefined;
  if (lastName(target.expression) === "exports") {
    const name = memberName(target);
    const inside = place.path.length < MAX_PATH_LENGTH ? thisAsExports(target.getSourceFile()) : [];
    return [
      ...exportedAs(files, name ?? "default", place),
      ...at(inside, [name ?? ANY_MEMBER, ...place.path]),
    ];
  }
  if (!isModuleExports(target)) {
    const owners = ownersNamed(target.expression);
    const path = [memberName(target) ?? ANY_MEMBER, ...place.path];
    return owners[0] && path.length <= MAX_PATH_LENGTH ? at(owners, path) : undefined;
  }
  const [name, ...path] = place.path;
  const named = name === undefined ? [] : exportedAs(files, name, { node: place.node, path });
  return [...named, ...exportedAs(files, "default", place)];
}

function givesOperand(parent: ts.Node, node: ts.Node): boolean {
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  const { BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken } = SyntaxKind;
  return (
    ts.isAwaitExpression(parent) ||
    isOperation(parent, BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken) ||
    (ts.isCallExpression(parent) && /^Object\.(freeze|seal)$/.test(parent.expression.getText()))
  );
}

/** Where the value of an expression goes next. Absent when it goes where it cannot be followed. */
function afterExpression(files: Files, place: Place): Place[] | undefined {
  const { node, path } = place;
  const { parent } = node;
  const [first, ...rest] = path;
  if (isAccess(parent) && parent.expression === node && first !== undefined) {
    const name = memberName(parent) ?? ANY_MEMBER;
    // `list.map(…)` hands out the elements.
    if (first === ANY_MEMBER && ts.isPropertyAccessExpression(parent)) return undefined;
    if (mayBeSame(name, first)) return [{ node: parent, path: rest }];
    // After `holder.reset = function () {…}`, its `this` is the holder.
    const assignment = plainAssignment(parent.parent.parent);
    return assignment?.left === parent ? at(thisIn(assignment.right), path) : [];
  }
  if (ts.isVariableDeclaration(parent) || givesOperand(parent, node)) return at([parent], path);
  if (ts.isExportSpecifier(parent)) return exportedAs(files, parent.name.text, place);
  if (ts.isExportAssignment(parent)) return exportedAs(files, "default", place);
  if (ts.isBinaryExpression(parent) && isOperation(parent, SyntaxKind.EqualsToken)) {
    const next = parent.right === node ? afterAssignment(files, parent.left, place) : [];
    const isChained = parent.right === node && !ts.isExpressionStatement(parent.parent);
    return next && isChained ? [...next, { node: parent, path }] : next;
  }
  if (path.length >= MAX_PATH_LENGTH) return undefined;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    return at([parent.parent], [nameOf(parent.name), ...path]);
  }
  if (ts.isPropertyDeclaration(parent) && hasModifier(parent, SyntaxKind.StaticKeyword)) {
    return at([parent.parent], [nameOf(parent.name), ...path]);
  }
  if (ts.isSpreadAssignment(parent)) return first === undefined ? [] : at([parent.parent], path);
  return ts.isArrayLiteralExpression(parent) ? at([parent], [ANY_MEMBER, ...path]) : undefined;
}

function isBinding(node: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

export interface Flow {
  /** The places where the value is put to some other use than being named or stored. */
  destinations: Place[];
  /** The names under which it, or what holds it, is exported. */
  exportNames: string[];
}

export function flowOf(files: Files, start: Place): Flow {
  const flow: Flow = { destinations: [], exportNames: [] };
  const seen = new Map<ts.Node, Set<string>>();
  const waiting = [start];
  for (const { node, path, exportName } of waiting) {
    if (exportName) {
      flow.exportNames.push(exportName);
      continue;
    }
    const paths = seen.get(node) ?? new Set();
    if (paths.has(path.join())) continue;
    seen.set(node, paths.add(path.join()));
    if (ts.isObjectLiteralExpression(node) || ts.isClassLike(node)) {
      waiting.push(...at(selfMentions(node), path));
    }
    if (ts.isFunctionDeclaration(node)) waiting.push(...at(constructorMentions(node), path));
    if ((ts.isClassExpression(node) || ts.isFunctionExpression(node)) && node.name) {
      waiting.push(...at(localMentions(node.name), path));
    }
    const place = { node: isBinding(node) ? node : withWrappers(node), path };
    const next = isBinding(node) ? afterDeclaration(files, place) : afterExpression(files, place);
    if (next) waiting.push(...next);
    else flow.destinations.push(place);
  }
  return flow;
}
