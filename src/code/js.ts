import { ts } from "../syntax/compiler";
import type { Block, Expression, Statement, TypeCode } from "./code";

type Call = Extract<Expression, { kind: "call" | "new" }>;

const name = (text: string): Expression => ({ kind: "name", text });

const binary = (left: Expression, operator: string, right: Expression): Expression => ({
  kind: "binary",
  left,
  operator,
  right,
});

const member = (object: Expression, name: string, isOptional = false): Expression => ({
  kind: "member",
  object,
  name,
  isOptional,
});

const call = (callee: Expression, given: readonly Expression[], isOptional = false): Call => ({
  kind: "call",
  callee,
  arguments: given,
  isOptional,
});

const statement = (expression: Expression): Statement => ({ kind: "expression", expression });

const block = (body: readonly Statement[]): Block => ({ kind: "block", body });

/** Builders of expressions and statements. */
export const js = {
  name,
  binary,
  member,
  call,
  statement,
  block,
  undefined: name("undefined"),
  string: (value: string): Expression => ({ kind: "string", value }),
  /** `this`, `shape` or `node.op`. */
  path: (path: string): Expression => {
    const [root = "", ...members] = path.split(".");
    return members.reduce((object, each) => member(object, each), name(root));
  },
  element: (object: Expression, index: Expression, isOptional = false): Expression => ({
    kind: "element",
    object,
    index,
    isOptional,
  }),
  method: (object: Expression, name: string, ...given: Expression[]): Expression =>
    call(member(object, name), given),
  not: (operand: Expression): Expression => ({ kind: "unary", operator: "!", operand }),
  typeof: (operand: Expression): Expression => ({ kind: "unary", operator: "typeof", operand }),
  await: (operand: Expression): Expression => ({ kind: "unary", operator: "await", operand }),
  conditional: (test: Expression, whenTrue: Expression, whenFalse: Expression): Expression => ({
    kind: "conditional",
    test,
    whenTrue,
    whenFalse,
  }),
  cast: (operand: Expression, type: TypeCode): Expression => ({ kind: "cast", operand, type }),
  /** `{ a: 1, b }`, as a value or as a pattern. */
  object: (fields: readonly (readonly [string, Expression])[]): Expression => ({
    kind: "object",
    items: fields.map(([key, value]) => ({ key: { name: key }, value })),
  }),
  assign: (target: Expression, value: Expression): Statement =>
    statement(binary(target, "=", value)),
  const: (target: Expression, value: Expression, type?: TypeCode): Statement => ({
    kind: "variable",
    keyword: "const",
    target,
    type,
    value,
  }),
  return: (value?: Expression): Statement => ({ kind: "return", value }),
  if: (
    test: Expression,
    then: readonly Statement[],
    otherwise: readonly Statement[] = [],
  ): Statement => ({ kind: "if", test, then, otherwise }),
  comments: (texts: readonly string[]): Statement[] =>
    texts.map((text) => ({ kind: "comment", text })),
  /** Groups of statements with a blank line between each two. */
  paragraphs: (groups: readonly (readonly Statement[])[]): Statement[] =>
    groups.flatMap((group, index): Statement[] =>
      index === 0 ? [...group] : [{ kind: "blank-line" }, ...group],
    ),
};

/** `{ a, b }` */
export function shorthandObject(names: readonly string[]): Expression {
  return js.object(names.map((each) => [each, name(each)]));
}

/** The name that the expression consists of, if it is one. */
export function identifierOf(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.text;
  const node = expression.kind === "source" ? expression.node : undefined;
  return node && ts.isIdentifier(node) ? node.text : undefined;
}
