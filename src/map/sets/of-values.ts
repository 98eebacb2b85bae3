// Follows an expression to the key set that its value comes from.
import type { Context } from "../../analysis/context";
import { isAccess, memberName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { isOperation, unparenthesize, unwrap } from "../../syntax/nodes";
import type { KeySet } from "../types";
import { ownAliases, setOfDiscriminant } from "./discriminants";
import { declarationAt, presentType } from "./keys";
import {
  inlineSet,
  MAX_STEPS,
  setOfAlias,
  setOfProperty,
  setOfType,
  setOfTypeNode,
  soleSet,
} from "./of-types";

/** The type of a name before any test has narrowed it. */
function declaredTypeOf({ checker }: Context, expression: ts.Expression): ts.Type {
  const symbol = checker.getSymbolAtLocation(unparenthesize(expression));
  return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(expression);
}

function setOfAccess(context: Context, owner: ts.Expression, name: string): KeySet | undefined {
  const { checker } = context;
  const declared = declaredTypeOf(context, owner);
  return (
    setOfDiscriminant(context, declared, name) ??
    setOfProperty(context, checker.getTypeAtLocation(owner), name) ??
    setOfProperty(context, declared, name)
  );
}

function setOfBinding(context: Context, element: ts.BindingElement): KeySet | undefined {
  const name = element.propertyName ?? element.name;
  if (!ts.isObjectBindingPattern(element.parent) || !ts.isIdentifier(name)) return undefined;
  const holder = element.parent.parent;
  return ts.isVariableDeclaration(holder) && holder.initializer && !holder.type
    ? setOfAccess(context, holder.initializer, name.text)
    : setOfProperty(context, context.checker.getTypeAtLocation(element.parent), name.text);
}

/** For a type that was inferred, as a callback's parameter is: the one alias that stands for it. */
function setOfInferred(context: Context, type: ts.Type): KeySet | undefined {
  const present = presentType(context, type);
  if (!present.isUnion()) return undefined;
  const aliases = ownAliases(context.program).filter(
    ({ name }) => context.checker.getTypeAtLocation(name) === present,
  );
  return soleSet(aliases.map((alias) => setOfAlias(context, alias)));
}

function setOfVariable(context: Context, name: ts.Identifier, steps: number): KeySet | undefined {
  const declaration = declarationAt(context, name);
  const declared = declaredTypeOf(context, name);
  if (!declaration) return undefined;
  if (ts.isBindingElement(declaration)) {
    return setOfType(context, declared) ?? setOfBinding(context, declaration);
  }
  if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return undefined;
  const { type } = declaration;
  if (type) {
    const joinsSets =
      ts.isUnionTypeNode(type) && type.types.some((part) => setOfTypeNode(context, part));
    return (
      setOfTypeNode(context, type) ?? (joinsSets ? inlineSet(context, declaration) : undefined)
    );
  }
  const { initializer } = declaration;
  return (
    setOfType(context, declared) ??
    (initializer && setOfValue(context, initializer, steps + 1)) ??
    setOfInferred(context, declared)
  );
}

function setOfSource(context: Context, node: ts.Expression, steps: number): KeySet | undefined {
  if (ts.isIdentifier(node)) return setOfVariable(context, node, steps);
  if (isAccess(node)) {
    const name = memberName(node);
    return name === undefined ? undefined : setOfAccess(context, node.expression, name);
  }
  if (ts.isCallExpression(node)) {
    const result = context.checker.getResolvedSignature(node)?.declaration?.type;
    return result && ts.isTypeNode(result) ? setOfTypeNode(context, result) : undefined;
  }
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  const hasDefault =
    ts.isBinaryExpression(node) && isOperation(node, QuestionQuestionToken, BarBarToken);
  return hasDefault ? setOfValue(context, node.left, steps + 1) : undefined;
}

export function setOfValue(context: Context, value: ts.Expression, steps = 0): KeySet | undefined {
  if (steps > MAX_STEPS) return undefined;
  const written = unparenthesize(value);
  const asserted = ts.isAssertionExpression(written) && setOfTypeNode(context, written.type);
  if (asserted) return asserted;
  const node = unwrap(written);
  const typed = setOfType(context, context.checker.getTypeAtLocation(node));
  // An annotation may know the same set under one more name.
  const traced = setOfSource(context, node, steps);
  return !typed || traced?.id === typed.id ? traced : typed;
}
