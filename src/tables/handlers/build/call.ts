// What the dispatch does around the call of a handler.
import type { Expression, Statement } from "../../../code/code";
import { js, shorthandObject } from "../../../code/js";
import { typeCode } from "../../../code/types/type-code";
import type { Assign, EntryCode, HitCode } from "../../build/parts";
import { globalName } from "../../build/scope";
import type { Parameter } from "../../plan";
import { isCalledSynchronously, targetOf } from "../action";
import { needsCast } from "./parameter-types";
import type { HandlerSet } from "./signature";

function argumentsOf({ scope, handlers, signature }: HandlerSet): Expression[] {
  const argumentFor = (each: Parameter): Expression =>
    needsCast(scope, handlers, each)
      ? js.cast(js.path(each.path), typeCode.named("never"))
      : js.path(each.path);
  const given = signature.positional.map(argumentFor);
  const picked = signature.bundled.map(
    (each) => [signature.nameOf(each), argumentFor(each)] as const,
  );
  return picked.length > 0 ? [...given, js.object(picked)] : given;
}

export class HandlerCall implements HitCode {
  constructor(
    private readonly set: HandlerSet,
    private readonly entry: EntryCode,
    private readonly entryNames: readonly string[],
    private readonly assign: Assign,
  ) {}

  run(entry: Expression): Statement[] {
    const { scope, dispatch, handlers } = this.set;
    const jump = scope.slicer.statements(dispatch.sharedJump ? [dispatch.sharedJump] : []);
    if (handlers.awaitStrategy !== "some") return [...this.deliver(this.valueOf(entry)), ...jump];
    // Only the handlers that are async may be awaited: the others never paused.
    const [pending, declaration] = this.declare(["pending", "started"], this.call(entry));
    if (handlers.resultMode.kind === "effect") {
      const wait = js.if(pending, [js.statement(js.await(pending))]);
      return [declaration, wait, ...this.returnAfterEffect, ...jump];
    }
    const isPromise = js.binary(pending, "instanceof", js.path(globalName(scope, "Promise")));
    return [
      declaration,
      ...this.deliver(js.conditional(isPromise, js.await(pending), pending)),
      ...jump,
    ];
  }

  runIfAny(entry: Expression): Statement[] {
    const { handlers } = this.set;
    const { resultMode } = handlers;
    if (!isCalledSynchronously(handlers)) {
      // `await entry?.()` would wait even where there is no entry.
      const [name, declaration] = this.declare(this.entryNames, entry);
      return [declaration, ...this.deliver(js.binary(name, "&&", this.valueOf(name)))];
    }
    const result = this.call(entry, true);
    if (resultMode.kind !== "copy" || targetOf(handlers)) return this.deliver(result);
    const [held, declaration] = this.declare(["result", "values"], result);
    const copies = resultMode.outputs.map(({ name }) =>
      this.assign(js.name(name), js.member(held, name, true)),
    );
    return [declaration, ...copies];
  }

  valueOf(entry: Expression): Expression {
    return isCalledSynchronously(this.set.handlers) ? this.call(entry) : js.await(this.call(entry));
  }

  valueIfAny(entry: Expression): Expression {
    return this.call(entry, true);
  }

  deliver(value: Expression): Statement[] {
    const { scope, handlers } = this.set;
    const { resultMode } = handlers;
    const target = targetOf(handlers);
    if (target) return [this.assign(scope.slicer.expression(target), value)];
    if (resultMode.kind === "return") return [js.return(value)];
    if (resultMode.kind === "copy") {
      return [this.assign(shorthandObject(resultMode.outputs.map(({ name }) => name)), value)];
    }
    if (resultMode.kind !== "maybe-return") return [js.statement(value), ...this.returnAfterEffect];
    if (!resultMode.wrapper) return [js.if(value, [js.return()])];
    const [returned, declaration] = this.declare(["returned", "outcome"], value);
    const unwrapped =
      resultMode.wrapper === "tuple"
        ? js.element(returned, js.name("0"))
        : js.member(returned, "value");
    return [declaration, js.if(returned, [js.return(unwrapped)])];
  }

  embed(value: Expression): Expression {
    return value;
  }

  private get returnAfterEffect(): Statement[] {
    const { resultMode } = this.set.handlers;
    return resultMode.kind === "effect" && resultMode.thenReturns ? [js.return()] : [];
  }

  private call(callee: Expression, mayBeMissing = false): Expression {
    const { set, entry } = this;
    // `strategy?.run(x)` needs no second `?.`, where every strategy has the method.
    const isMethod =
      entry.receiver?.mayLackMethod === false && callee.kind === "member" && callee.isOptional;
    const isSafe = isMethod || (entry.isSafeToCall && callee === entry.read);
    const given = [...(entry.leadingArguments ?? []), ...argumentsOf(set)];
    const generics = set.scope.context.isTypeScript ? set.signature.typed?.code.typeParameters : [];
    const typeArguments = generics?.map(({ name }) => typeCode.named(name));
    return { ...js.call(callee, given, mayBeMissing && !isSafe), typeArguments };
  }

  private declare(candidates: readonly string[], value: Expression): [Expression, Statement] {
    const { scope, dispatch } = this.set;
    const name = js.name(scope.names.local(candidates, dispatch.chain.node));
    return [name, js.const(name, value)];
  }
}
