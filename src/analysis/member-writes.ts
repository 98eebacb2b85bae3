// What may change the members of an object, class or function that the project defines.
import { isAccess, isCallee, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode, isOperation, unwrap } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { flowOf, MAX_PATH_LENGTH, type Place } from "./destinations";
import { isCopiedAsProps } from "./frameworks";
import { givenBackAt, handedOutAt } from "./handouts";
import { memberNamed } from "./members";
import { parametersFor } from "./parameters";
import { declarationOf, identifiersIn, isReference, isWrite, symbolOf } from "./references";
import { selfMentions } from "./self-mentions";
import { afterStoring, holdersOf } from "./storing";
import { nameStubbedBy, replacesAnyMember, stubsOneMember } from "./stubs";

const { SyntaxKind } = ts;

export interface MemberWrite {
  node: ts.Node;
  /** Absent when it could be any member. */
  member?: string;
}

export interface Changes {
  writes: readonly MemberWrite[];
  /** Code that we do not follow gets hold of it, and could write any member. */
  escapes: boolean;
  /** It is exported where not every importer can be found: from a library, or under no name. */
  isShared: boolean;
  isExported: boolean;
}

const MUTATOR = /^(Object|Reflect)\.(assign|definePropert(y|ies)|set|deleteProperty)$/;
/** They hand out no member, so an object inside their argument is safe too. */
const DEEP_READER =
  /^(Object\.(keys|hasOwn|getOwnPropertyNames|isFrozen|prototype\.hasOwnProperty\.call)|Reflect\.(has|ownKeys)|JSON\.stringify|Array\.isArray|console\.\w+|structuredClone|String)$/;
const SHALLOW_READER = /^(Object\.(values|entries|assign)|Reflect\.get|Array\.from)$/;
const READING_METHOD =
  /^(hasOwnProperty|toString|call|apply|bind|includes|indexOf|join|slice|concat|at)$/;

/** The callee's text, unless the file has a name of its own that hides the global. */
function globalCallee({ expression }: ts.CallExpression): string {
  const text = expression.getText();
  const mentions = identifiersIn(expression.getSourceFile()).get(text.split(".")[0] ?? "") ?? [];
  const declares = (name: ts.Identifier): boolean =>
    !ts.isPropertyAccessExpression(name.parent) &&
    !ts.isPropertyAssignment(name.parent) &&
    !ts.isEnumMember(name.parent) &&
    !isReference(name);
  return mentions.some(declares) ? "" : text;
}

/** `set(config, "seats.team", 3)`, for the object at `config.seats`. */
function writeByPath({ node: { parent }, node, path }: Place): MemberWrite | undefined {
  const text = ts.isCallExpression(parent) && parent.arguments[0] === node && nameStubbedBy(parent);
  return text && text.startsWith(`${path.join(".")}.`) ? { node: parent } : undefined;
}

function writeAt({ node, path }: Place): MemberWrite | undefined {
  const { parent } = node;
  if (path.length > 0) return writeByPath({ node, path });
  if (isAccess(parent) && parent.expression === node && isWrite(parent)) {
    return { node: parent, member: memberName(parent) };
  }
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== node) return undefined;
  const member = nameStubbedBy(parent);
  const isWritten = member || MUTATOR.test(globalCallee(parent)) || replacesAnyMember(node);
  return isWritten
    ? { node: parent, member: stubsOneMember(parent) ? member?.replace(/[.[].*/, "") : undefined }
    : undefined;
}

const MAX_CALL_DEPTH = 2;

/** What is seen to be written to a value after it has escaped, which a `readonly` type does not prevent. */
function writesAfter(context: Context, escape: Place): MemberWrite[] {
  const writes: MemberWrite[] = [];
  const seen = new Map<ts.Node, Set<string>>();
  const waiting = [{ place: escape, depth: 0 }];
  const follow = (starts: readonly Place[], depth: number): void => {
    for (const start of starts) {
      const paths = seen.get(start.node) ?? new Set();
      if (paths.has(start.path.join()) || start.path.length > MAX_PATH_LENGTH) continue;
      seen.set(start.node, paths.add(start.path.join()));
      for (const place of flowOf(context, start).destinations) {
        const write = writeAt(place);
        if (write) writes.push(write);
        else waiting.push({ place, depth });
      }
    }
  };
  for (const { place, depth } of waiting) {
    const { node, path } = place;
    const { parent } = node;
    follow(handedOutAt(place), depth);
    if (depth <= MAX_CALL_DEPTH) follow(afterStoring(context, place, depth), depth + 1);
    if (depth >= MAX_CALL_DEPTH || !ts.isCallOrNewExpression(parent) || isCallee(node)) continue;
    const index = parent.arguments?.findIndex((each) => each === node) ?? -1;
    const parameters = parametersFor(context, parent.expression, index).flatMap((each) =>
      holdersOf(context, each),
    );
    follow([...parameters.map((each) => ({ node: each, path })), ...givenBackAt(place)], depth + 1);
  }
  return writes;
}

function usesThis(node: ts.Node): boolean {
  return !!findNode([node], (each) => each.kind === SyntaxKind.ThisKeyword);
}

/** Whether a member is a function from elsewhere, whose `this` has not been followed. */
function mayUseThisUnseen(context: Context, member: ts.Node): boolean {
  const value = ts.isShorthandPropertyAssignment(member)
    ? member.name
    : (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member)) && member.initializer;
  const node = value && unwrap(value);
  if (!node || ts.isFunctionLike(node) || ts.isLiteralExpression(node)) return false;
  const declaration = ts.isIdentifier(node) && declarationOf(symbolOf(context, node));
  const code =
    declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return !code || !ts.isFunctionLike(code) || usesThis(code);
}

/** Whether `holder.name()` may pass the holder, as `this`, to code that we have not followed. */
function callHandsOut(context: Context, definition: ts.Node, name: string | undefined): boolean {
  // What a module's functions do with `this` is looked for in its own text.
  if (ts.isSourceFile(definition)) return false;
  if (name === undefined) {
    return (
      !ts.isObjectLiteralExpression(definition) ||
      definition.properties.some((member) => mayUseThisUnseen(context, member))
    );
  }
  const member = memberNamed(definition, name);
  return member ? mayUseThisUnseen(context, member) : !READING_METHOD.test(name);
}

function onlyInspects(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    return isOperation(
      parent,
      SyntaxKind.InKeyword,
      SyntaxKind.InstanceOfKeyword,
      SyntaxKind.EqualsEqualsToken,
      SyntaxKind.EqualsEqualsEqualsToken,
      SyntaxKind.ExclamationEqualsToken,
      SyntaxKind.ExclamationEqualsEqualsToken,
    );
  }
  return (
    ts.isTypeNode(parent) ||
    ts.isQualifiedName(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isIfStatement(parent) ||
    ts.isForInStatement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isJsxOpeningLikeElement(parent) ||
    ts.isJsxClosingElement(parent)
  );
}

function isHarmless(context: Context, definition: ts.Node, { node, path }: Place): boolean {
  const { parent } = node;
  // A subclass gets members of its own by assigning them, but shares the objects inside.
  if (ts.isExpressionWithTypeArguments(parent)) return path.length === 0;
  if (onlyInspects(node) || isCallee(node)) return true;
  if (ts.isCallExpression(parent)) {
    const callee = globalCallee(parent);
    return DEEP_READER.test(callee) || (path.length === 0 && SHALLOW_READER.test(callee));
  }
  if (path.length > 0) return false;
  if (isAccess(parent)) {
    const isMethodCall = isCallee(parent) && !ts.isNewExpression(parent.parent);
    return !isMethodCall || !callHandsOut(context, definition, memberName(parent));
  }
  return (
    ts.isSpreadElement(parent) || isCopiedAsProps(context, parent) || ts.isForOfStatement(parent)
  );
}

/** An example that passes on all of a library's exports does no more than the library's users may. */
function isLibraryInUse({ isPublished }: Context, { node, path }: Place): boolean {
  const names = ts.isIdentifier(node) ? identifiersIn(node.getSourceFile()).get(node.text) : [];
  const all = names?.map(({ parent }) => parent).find(ts.isNamespaceImport);
  const specifier = ts.isCallExpression(node)
    ? node.arguments[0]
    : all?.parent.parent.moduleSpecifier;
  const isPackage = !!specifier && ts.isStringLiteral(specifier) && !specifier.text.startsWith(".");
  return !!isPublished && path.length > 0 && isPackage;
}

/** A base class can reach its subclass, as in `this.constructor.limit = 0`. */
function mentionsInBases({ checker }: Context, definition: ts.Node): ts.Node[] {
  const classes = new Set(ts.isClassLike(definition) ? [definition] : []);
  for (const each of classes) {
    const clause = each.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword);
    const [base] = clause?.types ?? [];
    const declaration =
      base && declarationOf(checker.getTypeAtLocation(base.expression).getSymbol());
    if (declaration && ts.isClassLike(declaration)) classes.add(declaration);
  }
  return [...classes].slice(1).flatMap(selfMentions);
}

/** What happens to an object, class, function or module that is first held at `starts`. */
export function changesFrom(
  context: Context,
  definition: ts.Node,
  starts: readonly Place[],
): Changes {
  const writes: MemberWrite[] = [];
  // A decorator is given the class.
  let escapes =
    ts.isClassLike(definition) &&
    [definition, ...definition.members].some(
      (each) => ts.canHaveDecorators(each) && ts.getDecorators(each),
    );
  const flows = starts.map((start) => flowOf(context, start));
  for (const place of flows.flatMap(({ destinations }) => destinations)) {
    const write = writeAt(place);
    if (write) writes.push(write);
    else if (!isHarmless(context, definition, place) && !isLibraryInUse(context, place)) {
      escapes = true;
      writes.push(...writesAfter(context, place));
    }
  }
  const names = flows.flatMap(({ exportNames }) => exportNames);
  const isShared = context.isPublished ? names.length > 0 : names.includes("default");
  return { writes, escapes, isShared, isExported: names.length > 0 };
}

export const changesTo = memoizeIn((context, definition: ts.Node): Changes => {
  const starts = [definition, ...mentionsInBases(context, definition)];
  return changesFrom(
    context,
    definition,
    starts.map((node) => ({ node, path: [] })),
  );
});

/** Whether a member of an enum or a namespace is seen to be assigned or stubbed. */
export function isOverwritten(
  context: Context,
  holder: ts.EnumDeclaration | ts.ModuleDeclaration,
  name: string,
): boolean {
  // An enum is named in many files. They are followed only if one assigns it, casts it or hands it to a call.
  const { text } = holder.name;
  const spellings = [
    `(${text},`,
    `(${text})`,
    `(${text} as `,
    `>${text})`,
    `= ${text};`,
    `${text}.${name} = `,
  ];
  const mayMergeInto = (file: ts.SourceFile): boolean => identifiersIn(file).has(text);
  return (
    (spellings.some((spelling) => context.filesMentioning(spelling).length > 0) ||
      context.filesMentioning("Object.assign(").some(mayMergeInto)) &&
    changesTo(context, holder).writes.some(({ member = name }) => member === name)
  );
}
