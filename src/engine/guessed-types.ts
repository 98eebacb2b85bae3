// In unchecked JavaScript, `new Map([["a", 1], ["b", "x"]])` fits no signature, and nothing says so.
// The compiler then takes the type of one entry, and which one depends on what it has met before.
import type { Context } from "../analysis/context";
import { ts } from "../syntax/compiler";
import { findNode } from "../syntax/nodes";
import { covers, spanOf, type Span } from "../syntax/spans";

function isGuessed({ checker }: Context, node: ts.NewExpression): boolean {
  const [pairs] = node.arguments ?? [];
  if (!pairs || !ts.isArrayLiteralExpression(pairs)) return false;
  const { typeArguments = [] } = checker.getTypeAtLocation(node) as Partial<ts.TypeReference>;
  const isLeftOut = (part: ts.Node, index: number): boolean => {
    const inferred = typeArguments[index];
    return !!inferred && !checker.isTypeAssignableTo(checker.getTypeAtLocation(part), inferred);
  };
  return pairs.elements
    .filter(ts.isArrayLiteralExpression)
    .some((pair) => pair.elements.some(isLeftOut));
}

/** The first such `Map` in the text at `spans`. */
export function guessedMapIn(context: Context, spans: readonly Span[]): ts.Node | undefined {
  const isNew = (node: ts.Node): boolean => spans.some((span) => covers(span, spanOf(node)));
  return findNode(
    [context.file],
    (node) => ts.isNewExpression(node) && isNew(node) && isGuessed(context, node),
  );
}
