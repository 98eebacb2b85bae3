// The variables that a chain assigned: a `let` that can now be a `const`, or that has no use left.
import { forbidsImplicitAny, type Context } from "../../analysis/context";
import { exitsOf, finishes } from "../../analysis/jumps";
import { declarationOf, isWrite, referencesTo, symbolOf } from "../../analysis/references";
import { branchHolding, isInArm } from "../../analysis/scoping";
import { literalValue } from "../../analysis/values";
import { isUnset } from "../../analysis/variables";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { startsLine } from "../../syntax/lines";
import { isDeferred, ownerOf, plainAssignment, siblingOf } from "../../syntax/nodes";
import type { Contents } from "../plan";
import type { LookupFacts } from "./lookup";

/** Whether the dispatch's one assignment is all that is left of the variable's writes. */
function isAssignedOnce(
  context: Context,
  { dispatch, payload, action }: LookupFacts,
  symbol: ts.Symbol,
): boolean {
  const { chain } = dispatch;
  const isTarget = (node: ts.Node): boolean => plainAssignment(node.parent.parent)?.left === node;
  const handlers = payload.kind === "handlers" ? payload : undefined;
  if (handlers?.parameters.some(({ path }) => path === symbol.name)) return false;
  const isHandlersOwn = handlers?.resultMode.kind === "copy";
  return referencesTo(context, symbol).every((node) => {
    if (chain.fallback && isInArm(node, chain.fallback)) {
      return isTarget(node) && !!action.value?.fallback;
    }
    if (branchHolding(chain, node)) return isTarget(node) || isHandlersOwn;
    return node.pos >= chain.last.end && ownerOf(node) === ownerOf(chain.node) && !isWrite(node);
  });
}

/** The `let`s right above the chain, if they declare just what the chain assigns. */
export function declarationsToJoin(context: Context, facts: LookupFacts): ts.VariableDeclaration[] {
  const { chain, guards } = facts.dispatch;
  const symbols = (facts.action.assigns ?? []).map((target) =>
    ts.isIdentifier(target) ? symbolOf(context, target) : undefined,
  );
  if (guards[0] || !isDeferred(ownerOf(chain.node))) return [];
  if (!symbols.every((symbol) => symbol && isAssignedOnce(context, facts, symbol))) return [];
  const wanted = symbols.map(declarationOf);
  const found: ts.VariableDeclaration[] = [];
  for (let distance = -1; found.length < wanted.length; distance--) {
    const statement = siblingOf(chain.node, distance);
    const list = statement && ts.isVariableStatement(statement) && statement.declarationList;
    if (!list || !(list.flags & ts.NodeFlags.Let)) return [];
    if (!list.declarations.every((each) => wanted.includes(each))) return [];
    found.unshift(...list.declarations);
  }
  if (found.some(({ initializer }) => initializer && !literalValue(initializer))) return [];
  // Such a variable is `any`, and as a `const` it would get a type.
  const isUntyped = found.some(({ type, initializer }) => !type && !initializer);
  if (isUntyped && context.isChecked && !forbidsImplicitAny(context)) return [];
  const between = { start: found[0]?.pos ?? 0, end: chain.node.getStart() };
  return commentsIn(chain.file, between).length > 0 ? [] : found;
}

/** Whether the variable can hold the entry while it is tested: `const x = T.get(k); if (!x) throw`. */
export function canHoldEntry(
  context: Context,
  { dispatch: { chain }, reach, action, loop }: LookupFacts,
): boolean {
  const missLeaves = !!chain.fallback && !finishes(exitsOf(context, chain, chain.fallback));
  return (
    missLeaves &&
    !!action.value?.isEntry &&
    action.entryValues !== "anything" &&
    !reach.isTotal &&
    !loop
  );
}

/** Each `let` statement whose variables have all become the handlers' own. */
export function idleDeclarations(
  context: Context,
  { dispatch: { chain }, payload }: Contents,
): ts.Statement[] {
  if (payload.kind !== "handlers") return [];
  const { resultMode, parameters, locals } = payload;
  const idle = [...new Set([...locals.values()].flat().map(({ variable }) => variable))].filter(
    (variable) =>
      !(resultMode.kind === "copy" && resultMode.outputs.includes(variable)) &&
      !parameters.some(({ path }) => path === variable.name) &&
      isUnset(context, chain, variable.symbol) &&
      referencesTo(context, variable.symbol).every((node) => branchHolding(chain, node)),
  );
  const declarations = new Set<ts.Node>(idle.map(({ declaration }) => declaration));
  const statements = new Set([...declarations].map(({ parent }) => parent.parent));
  return [...statements].filter(ts.isVariableStatement).filter((statement) => {
    const next = siblingOf(statement, 1);
    return (
      !!next &&
      statement.declarationList.declarations.every((each) => declarations.has(each)) &&
      startsLine(chain.file, statement.getStart()) &&
      /^\w/.test(next.getText()) &&
      commentsIn(chain.file, { start: statement.getStart(), end: next.getStart() }).length === 0
    );
  });
}
