// The variables that a chain assigned: a `let` that can now be a `const`, or that has no use left.
import { forbidsImplicitAny } from "../analysis/context";
import { exitsOf, finishes } from "../analysis/jumps";
import { declarationOf, isWrite, referencesTo, symbolOf } from "../analysis/references";
import { branchHolding, isInArm } from "../analysis/scoping";
import { literalValue } from "../analysis/values";
import { isUnset } from "../analysis/variables";
import { commentsIn } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { isDeferred, ownerOf, plainAssignment, siblingOf } from "../syntax/nodes";
import type { TextEdit } from "../types";
import { findText } from "./access";
import { statementsFor } from "./dispatch-statements";
import { valueText } from "./dispatch-value";
import type { Draft } from "./draft";
import { startsLine } from "./source-text";

/** Whether the dispatch's one assignment is all that is left of the variable's writes. */
function isAssignedOnce({ writer: { context }, site, use }: Draft, symbol: ts.Symbol): boolean {
  const { chain } = site.dispatch;
  const { payload } = site;
  const isFinal = (node: ts.Node): boolean => plainAssignment(node.parent.parent)?.left === node;
  const handlers = payload.kind === "handlers" ? payload : undefined;
  if (handlers?.parameters.some(({ path }) => path === symbol.name)) return false;
  const isHandlersOwn = handlers?.outcome.kind === "copy";
  return referencesTo(context, symbol).every((node) => {
    if (chain.fallback && isInArm(node, chain.fallback))
      return isFinal(node) && !!use.sink?.fallback;
    if (branchHolding(chain, node)) return isFinal(node) || isHandlersOwn;
    return node.pos >= chain.last.end && ownerOf(node) === ownerOf(chain.node) && !isWrite(node);
  });
}

/** The `let`s right above the chain, if they declare just what the chain assigns. */
function declarationsToJoin(draft: Draft): ts.VariableDeclaration[] {
  const { writer, site, use } = draft;
  const { chain, peeled } = site.dispatch;
  const symbols = (use.assigns?.targets ?? []).map((target) =>
    ts.isIdentifier(target) ? symbolOf(writer.context, target) : undefined,
  );
  if (peeled[0] || !isDeferred(ownerOf(chain.node))) return [];
  if (!symbols.every((symbol) => symbol && isAssignedOnce(draft, symbol))) return [];
  const wanted = symbols.map(declarationOf);
  const found: ts.VariableDeclaration[] = [];
  for (let distance = -1; found.length < wanted.length; distance--) {
    const statement = siblingOf(chain.node, distance);
    const list = statement && ts.isVariableStatement(statement) && statement.declarationList;
    if (!list || !(list.flags & ts.NodeFlags.Let)) return [];
    if (!list.declarations.every((each) => wanted.includes(each))) return [];
    found.unshift(...list.declarations);
  }
  // Such a variable is `any`, and as a `const` it would get a type.
  const isUntyped = found.some(({ type, initializer }) => !type && !initializer);
  if (isUntyped && writer.context.isChecked && !forbidsImplicitAny(writer.context)) return [];
  const between = { start: found[0]?.pos ?? 0, end: chain.node.getStart() };
  return commentsIn(chain.file, between).length > 0 ? [] : found;
}

/** Whether the variable can hold the entry while it is tested, since a miss never goes on. */
function isEntryItself({ writer, site, access, use }: Draft): boolean {
  const { chain } = site.dispatch;
  const missLeaves = chain.fallback && !finishes(exitsOf(writer.context, chain, chain.fallback));
  return (
    !!missLeaves &&
    !!use.sink?.isEntry &&
    use.entries !== "anything" &&
    !access.isPresent &&
    !access.isHeld
  );
}

/** The dispatch, as `const x = …` where it can take over the `let x` above it, which is `first`. */
export function joinedStatements(draft: Draft): { text: string; first?: ts.Node } {
  const { writer, layout, site, use } = draft;
  const declarations = declarationsToJoin(draft);
  const [declaration, another] = declarations;
  if (!declaration || !use.assigns) return { text: statementsFor(draft) };
  const first = declaration.parent.parent;
  const { pattern } = use.assigns;
  const type = !another && declaration.type ? `: ${writer.slicer.node(declaration.type)}` : "";
  const { initializer } = declaration;
  if (!declarations.every((each) => !each.initializer || literalValue(each.initializer))) {
    return { text: statementsFor(draft) };
  }
  // Without a fallback, a key that has no entry leaves the first value.
  const takesFirstValue = use.sink && initializer && !site.dispatch.chain.fallback;
  const valued = takesFirstValue && use.sink && valueText(draft, use.sink, initializer, true);
  if (valued) {
    const joined = layout.statement(`const ${pattern}${type} = ${valued.value}`);
    return { text: layout.lines(valued.setup, joined), first };
  }
  if (isEntryItself(draft)) {
    const lookup = layout.statement(layout.hanging(`const ${pattern} =`, findText(draft.access)));
    const access = { entry: pattern, isHeld: true };
    const test = statementsFor({
      ...draft,
      access,
      use: { ...use, sink: undefined, hit: () => "" },
    });
    return { text: layout.lines(lookup, test), first };
  }
  const text = statementsFor(draft);
  const opening = another ? layout.parens(`${pattern} = \0`).split("\0")[0] : `${pattern} = `;
  const lines = text.split("\n");
  const index = lines.findLastIndex((line) => line.replace(/^;/, "").startsWith(opening ?? ""));
  if (index < 0) return { text };
  const assignment = lines.slice(index).join("\n").replace(/^;/, "").slice(opening?.length);
  const value = another ? assignment.replace(/ ?\)(;?)$/, "$1") : assignment;
  return {
    text: [...lines.slice(0, index), `const ${pattern}${type} = ${value}`].join("\n"),
    first,
  };
}

/** Removes each `let` whose variables have all become the handlers' own. */
export function idleDeclarations({
  writer: { context },
  site: { dispatch, payload },
}: Draft): TextEdit[] {
  if (payload.kind !== "handlers") return [];
  const { chain } = dispatch;
  const { outcome, parameters, locals } = payload;
  const idle = [...new Set([...locals.values()].flat().map(({ variable }) => variable))].filter(
    (variable) =>
      !(outcome.kind === "copy" && outcome.outputs.includes(variable)) &&
      !parameters.some(({ path }) => path === variable.name) &&
      isUnset(context, chain, variable.symbol) &&
      referencesTo(context, variable.symbol).every((node) => branchHolding(chain, node)),
  );
  const declarations = new Set<ts.Node>(idle.map(({ declaration }) => declaration));
  const statements = new Set([...declarations].map(({ parent }) => parent.parent));
  return [...statements].filter(ts.isVariableStatement).flatMap((statement) => {
    const next = siblingOf(statement, 1);
    const span = { start: statement.getStart(), end: next?.getStart() ?? 0 };
    const isRemovable =
      statement.declarationList.declarations.every((each) => declarations.has(each)) &&
      startsLine(chain.file, span.start) &&
      /^\w/.test(next?.getText() ?? "") &&
      commentsIn(chain.file, span).length === 0;
    return isRemovable ? { ...span, text: "" } : [];
  });
}
