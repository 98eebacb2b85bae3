import type { Context } from "../analysis/context";
import { lastName } from "../analysis/member-writes";
import { symbolOf } from "../analysis/references";
import { isUnset } from "../analysis/variables";
import type { Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { plainAssignment, sameCode, withParentheses } from "../syntax/nodes";
import { isVague, keyWords, purposeWords, wordsOf, type Words } from "./words";

/** The value that the fallback returns, assigns to `sink`, or is, if it does nothing else. */
export function fallbackValue(
  { fallback }: Chain,
  sink: "return" | "value" | ts.Expression,
): ts.Expression | undefined {
  if (sink === "value") return fallback?.expression;
  const [statement, another] = fallback?.statements ?? [];
  if (!statement || another) return undefined;
  if (sink === "return") return ts.isReturnStatement(statement) ? statement.expression : undefined;
  const assignment = plainAssignment(statement);
  const isNamedByIt = assignment && ts.isFunctionLike(assignment.right);
  return assignment && !isNamedByIt && sameCode(assignment.left, sink)
    ? assignment.right
    : undefined;
}

export function isUnsetVariable(context: Context, chain: Chain, target?: ts.Expression): boolean {
  const symbol = target && ts.isIdentifier(target) && symbolOf(context, target);
  return !!symbol && isUnset(context, chain, symbol);
}

/** The name that a ternary's value is given. */
function nameOfTernary({ node }: Chain): string | undefined {
  if (!ts.isConditionalExpression(node)) return undefined;
  const { parent } = withParentheses(node);
  if (ts.isBinaryExpression(parent)) return lastName(parent.left);
  const holder = ts.isJsxExpression(parent) ? parent.parent : parent;
  const isNamed =
    ts.isVariableDeclaration(holder) ||
    ts.isPropertyAssignment(holder) ||
    ts.isJsxAttribute(holder);
  return isNamed && ts.isIdentifier(holder.name) ? holder.name.text : undefined;
}

/** What a table's values are: named after where they go, or else after the function. */
export function nounOf(chain: Chain, destination: string | undefined, otherwise: string): Words {
  const key = keyWords(chain.subject);
  const own = [destination, nameOfTernary(chain)].find((name) => !isVague(name));
  const choices = [wordsOf(own), purposeWords(chain.node, key), wordsOf(destination)];
  return (
    choices.find((words) => words.join().length > 1 && words.join() !== key.join()) ?? [otherwise]
  );
}
