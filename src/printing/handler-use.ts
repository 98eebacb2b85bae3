import { exitsOf, finishes, isLastInFunction } from "../analysis/jumps";
import { isUnset } from "../analysis/variables";
import type { Handlers, Site } from "../rewrites/plan";
import type { ts } from "../syntax/compiler";
import type { Sink, Use } from "./column";
import type { Layout } from "./layout";
import { fallbackValue, isUnsetVariable } from "./site-facts";
import type { Writer } from "./writer";

/** Calls an entry. With the mark `?.`, a missing entry gives `undefined`. */
export type Invoke = (entry: string, mark?: "?.") => string;

/** What the dispatch does around the call of a handler. */
export function handlerUse(
  writer: Writer,
  layout: Layout,
  site: Site,
  handlers: Handlers,
  invoke: Invoke,
  names: string[],
): Use {
  const { context } = writer;
  const { chain, sequel } = site.dispatch;
  const { outcome, waiting } = handlers;
  const awaits = waiting === "tail" || waiting === "all";

  const declare = (candidates: string[], value: string): [string, string] => {
    const name = writer.names.local(candidates, chain.node, () => false);

    return [name, layout.statement(`const ${name} = ${value}`)];
  };
  /** The statements that end in `finish`, which is given the handler's settled result. */
  const settle = (entry: string, finish: (value: string) => string): string => {
    if (waiting !== "some") return finish(`${awaits ? "await " : ""}${invoke(entry)}`);
    const [name, declaration] = declare(["pending", "started"], invoke(entry));
    const settled = `${name} instanceof ${writer.global("Promise")} ? await ${name} : ${name}`;
    if (outcome.kind !== "effect") return layout.lines(declaration, finish(settled));
    const wait = layout.if(name, layout.statement(`await ${name}`));
    return layout.lines(declaration, wait, outcome.thenReturns && layout.statement("return"));
  };
  const common = {
    names,
    isInlinable: true,
    entries: "truthy",
    leaves: !chain.branches.some((arm) => arm.expression || finishes(exitsOf(context, chain, arm))),
  } as const;
  const isSync = waiting === "none" || waiting === "returned";

  const sinking = (
    into: Sink["into"],
    sink: Parameters<typeof fallbackValue>[1],
    missIsUndefined: boolean,
  ): Use => {
    const of = (entry: string): string => `${awaits ? "await " : ""}${invoke(entry)}`;
    const target = typeof sink === "string" ? undefined : sink;
    const fallback = fallbackValue(chain, sink);
    const unguarded = (entry: string): string => {
      if (isSync) return into(invoke(entry, "?."));
      // `await entry?.()` would wait even where there is no entry.
      const [name, declaration] = declare(names, entry);
      return layout.lines(declaration, into(`${name} && (await ${invoke(name)})`));
    };
    const canSkipGuard = missIsUndefined && (isSync || (awaits && site.dispatch.checksCoverage));
    return {
      ...common,
      hit: (entry) => settle(entry, into),
      sink: waiting === "some" ? undefined : { of, into, isEntry: false, fallback, target },
      unguarded: canSkipGuard ? unguarded : undefined,
    };
  };
  const assigning = (target: ts.Expression): Use => {
    const into = (value: string): string =>
      layout.statement(`${writer.slicer.node(target)} = ${value}`);
    const assigns = { targets: [target], pattern: target.getText() };
    return { ...sinking(into, target, isUnsetVariable(context, chain, target)), assigns };
  };

  if (outcome.kind === "value") return sinking((value) => value, "value", false);
  if (outcome.kind === "assign") return assigning(outcome.target);
  if (outcome.kind === "return") {
    const into = (value: string): string => layout.statement(`return ${value}`);
    return { ...sinking(into, "return", isLastInFunction(sequel)), leaves: true };
  }
  if (outcome.kind === "effect") {
    const after = outcome.thenReturns && layout.statement("return");
    return {
      ...common,
      leaves: outcome.thenReturns,
      hit: (entry) => settle(entry, (call) => layout.lines(layout.statement(call), after)),
      unguarded: isSync && !after ? (entry) => layout.statement(invoke(entry, "?.")) : undefined,
    };
  }
  if (outcome.kind === "maybe-return") {
    const finish = (value: string): string => {
      if (!outcome.hasValue) return layout.if(value, layout.statement("return"));
      const [name, declaration] = declare(["returned", "outcome"], value);
      return layout.lines(declaration, layout.if(name, layout.statement(`return ${name}.value`)));
    };
    return {
      ...common,
      hit: (entry) => settle(entry, finish),
      unguarded: isSync ? (entry) => finish(invoke(entry, "?.")) : undefined,
    };
  }
  const { outputs } = outcome;
  const [write] = outputs[0]?.writes ?? [];
  if (write && outputs.length === 1) return assigning(write);
  const pattern = layout.braces(outputs.map(({ name }) => name).join(", "));
  const unpack = (value: string): string =>
    layout.statement(layout.parens(`${pattern} = ${value}`));
  const unpackOptional = (entry: string): string => {
    const [held, declaration] = declare(["result", "values"], invoke(entry, "?."));
    const copies = outputs.map(({ name }) => layout.statement(`${name} = ${held}?.${name}`));
    return layout.lines(declaration, ...copies);
  };
  const areUnset = outputs.every(({ symbol }) => isUnset(context, chain, symbol));
  return {
    ...common,
    assigns: { targets: outputs.flatMap(({ writes }) => writes.slice(0, 1)), pattern },
    hit: (entry) => settle(entry, unpack),
    unguarded: isSync && areUnset && site.dispatch.checksCoverage ? unpackOptional : undefined,
  };
}
