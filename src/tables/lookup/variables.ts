// The variables that a chain assigned: a `let` that can now be a `const`, or that has no use left.
import { constantOf } from "../../analysis/constants";
import { forbidsImplicitAny, type Context } from "../../analysis/context";
import { exitsOf, finishes } from "../../analysis/jumps";
import { isReadyAt } from "../../analysis/load-order";
import {
  declarationOf,
  isReference,
  isWrite,
  referencesTo,
  symbolOf,
} from "../../analysis/references";
import { branchHolding, isInArm } from "../../analysis/scoping";
import { isUnset } from "../../analysis/variables";
import type { Chain } from "../../chains/chain";
import { soleItem } from "../../syntax/collections";
import { afterTrailingComments, commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { commentsAbove } from "../../syntax/directives";
import {
  findNode,
  isDeferred,
  ownerOf,
  plainAssignment,
  sameCode,
  siblingOf,
} from "../../syntax/nodes";
import type { Contents } from "../plan";
import { hasFallbackCode } from "./action";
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
    // A function declaration further down can be called before the chain.
    const isHoisted = ts.findAncestor(
      node,
      (each) => each.pos >= chain.last.end && ts.isFunctionDeclaration(each),
    );
    return node.pos >= chain.last.end && !isHoisted && !isWrite(node);
  });
}

/** Whether the statement can go without a comment losing its meaning, or two statements their border. */
function isRemovable(statement: ts.Node): boolean {
  const file = statement.getSourceFile();
  const next = siblingOf(statement, 1);
  const span = { start: statement.getStart(), end: afterTrailingComments(file, statement.end) };
  return !!next && /^\w/.test(next.getText()) && commentsIn(file, span).length === 0;
}

/** Whether reading it later, or not at all, changes nothing. */
function isIdleValue(context: Context, value: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(value))
    return value.elements.every((each) => isIdleValue(context, each));
  const constant = constantOf(context, value);
  if (!constant || constant.isExposed || constant.isShared) return false;
  return constant.dependencies.every((each) => isReadyAt(context, each, value));
}

/** Whether it holds the only use of a name, which a linter would then report. */
function holdsLastUse(context: Context, value: ts.Expression): boolean {
  const isLastUse = (node: ts.Node): boolean => {
    const symbol = ts.isIdentifier(node) && isReference(node) && symbolOf(context, node);
    const isOwn = !!symbol && declarationOf(symbol)?.getSourceFile() === context.file;
    return isOwn && referencesTo(context, symbol).length === 1;
  };
  return !!findNode([value], isLastUse);
}

/** The `return x` right after the chain, if that is the only use of the variable that it assigns. */
export function returnOfVariable(
  context: Context,
  chain: Chain,
  declarations: readonly ts.VariableDeclaration[],
): ts.Statement | undefined {
  const declaration = soleItem(declarations);
  const next = siblingOf(chain.last, 1);
  const value = next && ts.isReturnStatement(next) ? next.expression : undefined;
  const symbol = value && ts.isIdentifier(value) ? symbolOf(context, value) : undefined;
  if (!next || !symbol || !declaration || declarationOf(symbol) !== declaration) return undefined;
  const later = referencesTo(context, symbol).filter((each) => each.pos >= chain.last.end);
  const between = { start: chain.span.end, end: next.end };
  return later.length === 1 && commentsIn(chain.file, between).length === 0 ? next : undefined;
}

/** The `let`s above the chain, if they declare just what the chain assigns. */
export function declarationsToJoin(context: Context, facts: LookupFacts): ts.VariableDeclaration[] {
  const { chain, guards } = facts.dispatch;
  const symbols = (facts.action.assigns ?? []).map((target) =>
    ts.isIdentifier(target) ? symbolOf(context, target) : undefined,
  );
  if (guards[0] || !isDeferred(ownerOf(chain.node))) return [];
  if (!symbols.every((symbol) => symbol && isAssignedOnce(context, facts, symbol))) return [];
  const wanted = symbols.map(declarationOf);
  const found = wanted.filter((each) => !!each).filter(ts.isVariableDeclaration);
  const isMovable = ({ parent: list }: ts.VariableDeclaration): boolean =>
    ts.isVariableDeclarationList(list) &&
    !!(list.flags & ts.NodeFlags.Let) &&
    list.declarations.every((each) => wanted.includes(each)) &&
    list.parent.parent === chain.node.parent &&
    isRemovable(list.parent) &&
    // A comment above it stays, and so has to end up above the lookup.
    (siblingOf(list.parent, 1) === chain.node || commentsAbove(list.parent).length === 0);
  if (found.length < wanted.length || !found.every(isMovable)) return [];
  // After `let name = key;` the chain reads `key` at once, so the lookup may as well.
  const isSubject = (value: ts.Expression): boolean =>
    ts.isIdentifier(value) &&
    sameCode(value, chain.subject) &&
    siblingOf(value.parent.parent.parent, 1) === chain.node;
  const mayWait = ({ initializer }: ts.VariableDeclaration): boolean =>
    !initializer ||
    isSubject(initializer) ||
    (isIdleValue(context, initializer) &&
      !(hasFallbackCode(chain) && holdsLastUse(context, initializer)));
  if (!found.every(mayWait)) return [];
  // Such a variable is `any`, and as a `const` it would get a type.
  const isUntyped = found.some(({ type, initializer }) => !type && !initializer);
  if (isUntyped && context.isChecked && !forbidsImplicitAny(context)) return [];
  return found.sort((a, b) => a.pos - b.pos);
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
  return [...statements]
    .filter(ts.isVariableStatement)
    .filter(
      (statement) =>
        statement.declarationList.declarations.every((each) => declarations.has(each)) &&
        isRemovable(statement),
    );
}
