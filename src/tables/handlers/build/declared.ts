import type { Arm } from "../../../chains/chain";
import type { Statement, TypeCode } from "../../../code/code";
import { js } from "../../../code/js";
import { handlerArrow } from "./arrow";
import { handlerBlock } from "./body";
import type { HandlerSet } from "./signature";

/** An arm as a function or a method, below its comments. `type` is its type in checked JavaScript. */
export function declaredHandler(
  set: HandlerSet,
  arm: Arm,
  name: string,
  type: TypeCode | undefined,
): Statement[] {
  const { context, slicer, plan } = set.scope;
  const body = handlerBlock(set, arm);
  const { signature, isAsync } = handlerArrow(set, arm, true, body);
  const words = [isAsync && "async", plan.entryForm === "function" && "function"];
  return [
    ...js.comments(slicer.takeCommentTexts(arm.commentSpan)),
    ...(type && !context.isTypeScript ? [{ kind: "jsdoc-type", type } as const] : []),
    { kind: "function", keyword: words.filter(Boolean).join(" "), name, signature, body },
  ];
}
