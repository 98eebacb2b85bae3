import { branchHolding } from "../analysis/scoping";
import { hasSequelForMisses } from "../rewrites/dispatch";
import type { Site } from "../rewrites/plan";
import { ts } from "../syntax/compiler";
import { spanOf } from "../syntax/spans";
import type { TextEdit } from "../types";
import { findText, type Access } from "./access";
import type { Use } from "./column";
import type { Layout } from "./layout";
import type { Writer } from "./writer";

/** One chain's dispatch while it is being written. */
export interface Draft {
  writer: Writer;
  layout: Layout;
  site: Site;
  access: Access;
  use: Use;
}

/** A way to tell a hit from a miss, and to name the entry after a hit. */
export interface Test {
  setup?: string;
  hit: string;
  miss: string;
  entry: string;
}

/** Whether `node` is in code that leaves the chain's function. */
export function isMovedAway({ writer, site }: Draft, node: ts.Node): boolean {
  const arm = branchHolding(site.dispatch.chain, node);
  if (site.payload.kind === "values") return !!arm && arm !== site.payload.arms[0];
  return !!arm && writer.plan.placement.kind !== "local";
}

/** Declares a variable for the entry, in the statement list around `node`. */
export function declareEntry(
  draft: Draft,
  value: string,
  node: ts.Node = draft.site.dispatch.chain.node,
): { name: string; setup: string } {
  const { writer, layout, use } = draft;
  const name = writer.names.local(use.names, node, (each) => isMovedAway(draft, each));
  return { name, setup: layout.statement(layout.hanging(`const ${name} =`, value)) };
}

/** Whether the chain is exhaustive and has nothing for a miss, so that `guard` may be left out. */
export function isTrusted({ writer, site: { dispatch }, access }: Draft): boolean {
  const { chain, covers } = dispatch;
  return (
    covers && !!access.isPresent && !chain.fallback && !hasSequelForMisses(writer.context, chain)
  );
}

/** Tests the entry itself, so no entry may be `undefined`. */
export function heldTest(draft: Draft): Test {
  const { layout, access, use } = draft;
  const { name, setup } = access.isHeld
    ? { name: access.entry, setup: undefined }
    : declareEntry(draft, isTrusted(draft) ? access.entry : findText(access));
  return use.entries === "truthy"
    ? { setup, entry: name, hit: name, miss: layout.not(name) }
    : { setup, entry: name, hit: `${name} !== undefined`, miss: `${name} === undefined` };
}

/** Whether `??` can tell a hit from a miss. */
export function canCoalesce({ writer, access, use }: Draft): boolean {
  const isNeverNullish = use.entries === "truthy" || use.entries === "defined";
  return !!use.sink?.isEntry && isNeverNullish && !access.guard && writer.hasOptionalSyntax;
}

function needsParentheses(use: ts.Expression): boolean {
  const { parent } = use;
  if (ts.isCallOrNewExpression(parent)) return parent.expression === use;
  return (
    ts.isExpression(parent) &&
    !ts.isParenthesizedExpression(parent) &&
    !ts.isSatisfiesExpression(parent)
  );
}

/** The compiler no longer sees that no key is left, so the arm that relied on it has to say so. */
export function unreachableCasts({ dispatch }: Site): TextEdit[] {
  return dispatch.residue.unreachable.map((use) => {
    const name = ts.isShorthandPropertyAssignment(use.parent) ? `${use.getText()}: ` : "";
    const cast = `${use.getText()} as never`;
    return { ...spanOf(use), text: name + (needsParentheses(use) ? `(${cast})` : cast) };
  });
}
