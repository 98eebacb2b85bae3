// What a file tests for may be missing on some hosts, whatever its declaration says.
import { isAccess, lastName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { isOperation, unwrap, walk, withWrappers } from "../syntax/nodes";
import { identifiersIn } from "./references";
import { isNullish, literalValue } from "./values";

const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, InKeyword } = ts.SyntaxKind;

function isNullishLiteral(node: ts.Expression): boolean {
  const value = literalValue(unwrap(node));
  return !!value && isNullish(value);
}

function isTest(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  return (
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent) ||
    (isAccess(parent) && !!parent.questionDotToken && unwrap(parent.expression) === node) ||
    (ts.isBinaryExpression(parent) && [parent.left, parent.right].some(isNullishLiteral)) ||
    (ts.isConditionalExpression(parent) && unwrap(parent.condition) === node) ||
    (isOperation(parent, AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken) &&
      parent.getStart() === node.getStart())
  );
}

/** Each `name` of a `"name" in holder`. */
const namesAskedFor = memoize((file: ts.SourceFile): Set<string> => {
  const names = new Set<string>();
  walk(file, (node) => {
    if (ts.isStringLiteralLike(node) && isOperation(node.parent, InKeyword)) names.add(node.text);
  });
  return names;
});

/** Each `root.name` in the file, at any depth and under any cast. */
function membersNamed(root: ts.Expression, name: string): ts.Node[] {
  return (identifiersIn(root.getSourceFile()).get(name) ?? [])
    .map(({ parent }) => parent)
    .filter(ts.isPropertyAccessExpression)
    .filter((each) => each.name.text === name && rootOf(each).getText() === root.getText());
}

/** As by `if (!native)`, `if (sdk.Status)`, `"Status" in sdk`, or a look at `sdk.version`. */
export function isTestedForPresence(holder: ts.Expression): boolean {
  const [file, name] = [holder.getSourceFile(), lastName(holder)];
  if (name === undefined) return false;
  if (ts.isIdentifier(holder)) return !!identifiersIn(file).get(name)?.some(isTest);
  const root = rootOf(holder);
  return (
    membersNamed(root, name).some(isTest) ||
    namesAskedFor(file).has(name) ||
    membersNamed(root, "version").length > 0
  );
}
