// Where an object, a class or a module is reached by `this`, and not by its name.
import { isAccess, isCapitalized, lastName, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { hasModifier, plainAssignment, unwrap, walk } from "../syntax/nodes";
import { initializerOf } from "./members";
import { identifiersIn } from "./references";

const { SyntaxKind } = ts;

/** Each expression in the members of an object or class that may be the object or class itself. */
export function selfMentions(
  holder: ts.ObjectLiteralExpression | ts.ClassLikeDeclaration,
): ts.Node[] {
  const found: ts.Node[] = [];
  for (const member of ts.isClassLike(holder) ? holder.members : holder.properties) {
    const seesHolder =
      !ts.isClassLike(holder) ||
      ts.isClassStaticBlockDeclaration(member) ||
      hasModifier(member, SyntaxKind.StaticKeyword);
    walk(member, (node) => {
      const isSelf = seesHolder
        ? node.kind === SyntaxKind.ThisKeyword
        : ts.isMetaProperty(node) || (isAccess(node) && memberName(node) === "constructor");
      if (isSelf) found.push(node);
    });
    const value = seesHolder && initializerOf(member);
    // A function in capitals is called with `new`.
    if (value && ts.isIdentifier(value) && !isCapitalized(value.text)) found.push(...thisIn(value));
  }
  return ts.isClassLike(holder) ? [...found, ...constructorsReadIn(holder.getSourceFile())] : found;
}

function constructorsReadIn(file: ts.SourceFile): ts.Node[] {
  const names = identifiersIn(file).get("constructor") ?? [];
  return names.map(({ parent }) => parent).filter(isAccess);
}

/** `this.constructor`, which in a method of its prototype is the function. */
export function constructorMentions(node: ts.FunctionDeclaration): ts.Node[] {
  return isCapitalized(node.name?.text) ? constructorsReadIn(node.getSourceFile()) : [];
}

/** The function that `value` is, or that its file gives that name. */
function functionsBehind(value: ts.Expression): ts.Node[] {
  const names = ts.isIdentifier(value) && identifiersIn(value.getSourceFile()).get(value.text);
  const named = (names || []).map(({ parent }) =>
    ts.isVariableDeclaration(parent) ? parent.initializer : parent,
  );
  return [value, ...named].filter(
    (each): each is ts.Node =>
      !!each && (ts.isFunctionExpression(each) || ts.isFunctionDeclaration(each)),
  );
}

/** Each `this` in the function that `value` stands for, which is its holder once it is a method. */
export function thisIn(value: ts.Expression): ts.Node[] {
  const found: ts.Node[] = [];
  for (const code of functionsBehind(unwrap(value))) {
    walk(code, (node) => {
      if (node.kind === SyntaxKind.ThisKeyword) found.push(node);
      return !ts.isClassLike(node);
    });
  }
  return found;
}

/** Each `this` in a function of `exports.load = …`, which is called on the module's exports. */
export const thisAsExports = memoize((file: ts.SourceFile): ts.Node[] =>
  file.statements
    .flatMap((each) => plainAssignment(each) ?? [])
    .filter(
      ({ left }) =>
        isAccess(left) &&
        lastName(left.expression) === "exports" &&
        !isCapitalized(memberName(left)),
    )
    .flatMap(({ right }) => thisIn(right)),
);
