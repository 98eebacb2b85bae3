import { literalValue } from "../../analysis/values";
import { codeSpan, nodesOf, type Arm, type Chain } from "../../chains/chain";
import type { Drawback } from "../../proposals/drawbacks";
import { isPath } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { plainAssignment } from "../../syntax/nodes";
import type { Contents, Handlers, Parameter } from "../plan";
import { MAX_PARAMETERS } from "./handlers";
import { lastUpdate } from "./result";

const LONG_BODY_LINES = 30;

function hasLongBodies({ branches, file }: Chain): boolean {
  const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const lines = branches
    .map(codeSpan)
    .map((span) => (span ? lineAt(span.end) - lineAt(span.start) : 0));
  return lines.reduce((sum, count) => sum + count, 0) > LONG_BODY_LINES * branches.length;
}

/** Whether the arm yields a name, a literal or a function, or does nothing. */
function onlyReads({ expression, statements: [statement, another] }: Arm): boolean {
  const returned = statement && ts.isReturnStatement(statement) ? statement.expression : undefined;
  const value = expression ?? returned ?? (statement && plainAssignment(statement)?.right);
  if (!value) return !statement;
  return !another && (isPath(value) || !!literalValue(value) || ts.isFunctionLike(value));
}

/** Whether handlers are passed variables just to give them back, where others compute a result. */
function handsVariablesBack(handlers: Handlers): boolean {
  const { resultMode, parameters, lastAssignments } = handlers;
  if (resultMode.kind !== "copy") return false;
  const { outputs } = resultMode;
  const isCarried = parameters.some(({ path }) => outputs.some(({ name }) => name === path));
  const counts = [...lastAssignments].map(([arm, closing]) =>
    lastUpdate(arm, handlers) ? 1 : closing.length,
  );
  if (outputs.length > 1) return isCarried || counts.some((count) => count % outputs.length > 0);
  return isCarried && counts.filter((count) => count > 0).length * 2 <= counts.length;
}

/** The one change in behaviour that a rewrite may make, so it is said before any other drawback. */
export function delayOf(contents: readonly Contents[]): Drawback | undefined {
  const isDelayed = ({ payload }: Contents): boolean =>
    payload.kind === "handlers" &&
    payload.awaitStrategy !== "none" &&
    payload.awaitStrategy !== "tail";
  return contents.some(isDelayed) ? "laterSettling" : undefined;
}

export function drawbackOfHandlers(chain: Chain, handlers: Handlers): Drawback | undefined {
  const { parameters, typing, resultMode } = handlers;
  if (parameters.length > MAX_PARAMETERS) return "manyParameters";
  if (typing === "annotated") return "cast";
  const placeholders = chain.branches.flatMap((arm) => {
    const isUsed = ({ uses }: Parameter): boolean => uses.has(arm);
    return parameters
      .slice(0, parameters.findLastIndex(isUsed) + 1)
      .filter((each) => !isUsed(each));
  });
  if (placeholders.length > chain.branches.length) return "placeholders";
  if (resultMode.kind === "maybe-return") return "wrappedReturn";

  if (handsVariablesBack(handlers)) return "copiesBack";
  const idle = chain.branches.filter((arm) => nodesOf(arm).length === 0);
  if (idle.length * 2 > chain.branches.length) return "idleBranches";
  const isInput = ({ uses }: Parameter): boolean => [...uses.values()].some((each) => each[0]);
  if (!parameters.some(isInput) && chain.branches.every(onlyReads)) return "thunks";
  return hasLongBodies(chain) ? "longBodies" : undefined;
}
