import { ts } from "../syntax/compiler";
import { findNode, isDeferred } from "../syntax/nodes";
import { findOperand } from "./access";
import type { Sink } from "./column";
import { canCoalesce, heldTest, unreachableCasts, type Draft } from "./draft";
import type { Layout } from "./layout";
import { asArgument, asOperand } from "./source-text";

/** An expression, after the statement that it needs. */
export interface Valued {
  setup?: string;
  value: string;
}

function conditional(layout: Layout, test: string, hit: string, miss: string): string {
  const line = `${test} ? ${hit} : ${miss}`;
  return layout.nested.nested.fits(line)
    ? line
    : `${test}\n${layout.indent(`? ${hit}\n: ${miss}`)}`;
}

function pauses(expression: ts.Expression): boolean {
  const isPause = (node: ts.Node): boolean =>
    ts.isAwaitExpression(node) || ts.isYieldExpression(node);
  return !!findNode([expression], isPause, isDeferred);
}

/** The dispatch as one expression, where the fallback is a value too. */
export function valueText(
  draft: Draft,
  sink: Sink,
  fallback: ts.Expression,
  canSetUp: boolean,
): Valued | undefined {
  const { writer, layout, site, access, use } = draft;
  const text = writer.slicer.node(fallback, unreachableCasts(site));
  const miss = asArgument(fallback, text);
  if (canCoalesce(draft)) {
    return {
      value:
        text === "undefined" ? access.entry : `${access.entry} ?? ${asOperand(fallback, text)}`,
    };
  }
  const needsHas = use.entries === "anything";
  if ((access.isPresent || needsHas) && access.has && use.isInlinable) {
    return { value: conditional(layout, access.has, sink.of(access.entry), miss) };
  }
  if (needsHas) return undefined;
  if (canSetUp || access.isHeld) {
    const { setup, hit, entry } = heldTest(draft);
    return { setup, value: conditional(layout, hit, sink.of(entry), miss) };
  }
  if (sink.isEntry && access.has && !writer.context.isChecked) {
    return { value: conditional(layout, access.has, access.entry, miss) };
  }
  const isPlainCall = site.payload.kind === "handlers" && site.payload.waiting === "none";
  if (!isPlainCall || pauses(fallback) || !writer.hasOptionalSyntax) return undefined;
  writer.drawback ??= "inlineFallback";
  const lazy = layout.parens(`() => ${miss.startsWith("{") ? layout.parens(miss) : miss}`);
  return { value: sink.of(layout.parens(`${findOperand(layout, access)} ?? ${lazy}`)) };
}
