import { isAccess, isCapitalized, lastName, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, walk, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { identifiersIn, isWrite } from "./references";

interface MemberWrite {
  node: ts.Node;
  /** The last name of the object that is written. */
  holder?: string;
  /** Absent when it could be any member. */
  member?: string;
  /** The object is a class, function or literal of its file, and so no alias of another. */
  hasOwnHolder?: boolean;
}

const MUTATORS = /^(Object|Reflect)\.(assign|definePropert(y|ies)|set|deleteProperty)$/;

function namesCreatedBy(statement: ts.Statement): (string | undefined)[] {
  if (ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement)) {
    return [statement.name?.text];
  }
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [];
  return declarations
    .filter(({ initializer }) => initializer && ts.isObjectLiteralExpression(initializer))
    .map(({ name }) => name.getText());
}

const memberWritesIn = memoize((file: ts.SourceFile) => {
  const writes: MemberWrite[] = [];
  const own = new Set(file.statements.flatMap(namesCreatedBy));
  walk(file, (node) => {
    if (isAccess(node) && isWrite(node)) {
      const holder = lastName(node.expression);
      const hasOwnHolder =
        ts.isIdentifier(node.expression) && isCapitalized(holder) && own.has(holder);
      writes.push({ node, holder, member: memberName(node), hasOwnHolder });
    } else if (ts.isCallExpression(node) && node.arguments[0] && isAccess(node.expression)) {
      const callee = `${lastName(node.expression.expression)}.${memberName(node.expression)}`;
      if (MUTATORS.test(callee)) writes.push({ node, holder: lastName(node.arguments[0]) });
    }
  });
  return writes;
});

/**
 * What in the project may assign `holder.member`. It goes by names, so that it needs no program
 * and sees through aliases. A capitalised member is rare enough to look for in every file.
 */
export function writesToMember(context: Context, holder: string, member: string): ts.Node[] {
  const files = new Set([context.file, ...context.filesMentioning(holder)]);
  if (isCapitalized(member)) context.filesMentioning(member).forEach((file) => files.add(file));
  return [...files]
    .flatMap(memberWritesIn)
    .filter((write) => (write.member ? write.member === member : write.holder === holder))
    .filter((write) => write.holder === holder || !write.hasOwnHolder)
    .map(({ node }) => node);
}

const READERS = /^(keys|values|entries|freeze|hasOwn|stringify|log)$/;

/** Whether code could change the object without naming it: through `this`, an alias or an argument. */
export function isHandedOut(context: Context, holder: string, definition: ts.Node): boolean {
  const isEscape = (name: ts.Identifier): boolean => {
    const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
    const node = withWrappers(isMember ? name.parent : name);
    const { parent } = node;
    if (ts.isVariableDeclaration(parent))
      return parent.initializer === node && ts.isIdentifier(parent.name);
    return (
      ts.isCallOrNewExpression(parent) &&
      parent.expression !== node &&
      !READERS.test(lastName(parent.expression) ?? "")
    );
  };
  const files = [context.file, ...context.filesMentioning(holder)];
  return (
    !!findNode([definition], (node) => node.kind === ts.SyntaxKind.ThisKeyword) ||
    files.some((file) => identifiersIn(file).get(holder)?.some(isEscape))
  );
}
