import { exitsOf } from "../analysis/jumps";
import type { Arm } from "../chains/chain";
import type { Parameter } from "../rewrites/plan";
import { commentsIn } from "../syntax/comments";
import { handlerBody, type HandlerSet } from "./handler-body";
import { genericsInBody, isSubject } from "./handler-types";
import type { Layout } from "./layout";

/** The parameters up to the last that the arm uses. `isTyped` writes out every type. */
function parameterList(
  { site, handlers, signature }: HandlerSet,
  arm: Arm,
  layout: Layout,
  isTyped: boolean,
): string[] {
  const { positional, bundled, declared, bundleType } = signature;
  const isUsed = (each: Parameter): boolean => each.uses.has(arm);
  const picked = bundled.filter(isUsed).map((each) => signature.nameOf(each));
  const count = picked.length > 0 ? positional.length : positional.findLastIndex(isUsed) + 1;
  const items = positional.slice(0, count).map((each) => {
    const own = signature.nameOf(each);
    const name = isUsed(each) ? own : signature.freeName([`_${own}`]);
    const isCast = handlers.typing === "annotated" && !!each.narrowing && isUsed(each);
    const isCorrelated =
      handlers.typing === "correlated" && (each.narrowing || isSubject(site, each));
    if (!isTyped && !isCast) return name;
    return `${name}: ${isCast || isCorrelated ? signature.typeOf(each, arm) : declared.get(own)}`;
  });
  const pattern = layout.braces(picked.join(", ")) + (isTyped ? `: ${bundleType}` : "");
  return picked.length > 0 ? [...items, pattern] : items;
}

/** Whether the table's type is not enough for this handler. */
function needsOwnTypes({ writer, handlers, signature }: HandlerSet, arm: Arm): boolean {
  // A suppressed error must stay on its line, and not move to the whole handler.
  if (commentsIn(writer.context.file, arm.territory).some(({ text }) => text.includes("@ts-")))
    return true;
  const isCast =
    handlers.typing === "annotated" &&
    signature.positional.some((each) => each.narrowing && each.uses.has(arm));
  return signature.generics.size > 0 && (isCast || genericsInBody(writer, arm).length > 0);
}

/** An arm as an arrow function. `before` stands on its line, and a standalone one has no context. */
export function handlerArrow(
  set: HandlerSet,
  arm: Arm,
  layout: Layout,
  before: string,
  isStandalone: boolean,
): string {
  const { writer, site, handlers, signature } = set;
  const { context } = writer;
  const { settled, result, typeParameters } = signature;
  const isTyped = context.isTypeScript && (isStandalone || needsOwnTypes(set, arm));
  const items = parameterList(set, arm, layout, isTyped);
  const isAsync =
    handlers.waiting !== "tail" && exitsOf(context, site.dispatch.chain, arm).awaits.length > 0;
  const syncResult = handlers.waiting === "some" ? settled : result;
  const returned = isAsync ? `${writer.global("Promise")}<${settled}>` : syncResult;
  // In TSX, `<T>` would open an element.
  const isAmbiguous = /^<\w+>$/.test(typeParameters) && context.file.fileName.endsWith("x");
  const opening = isTyped ? typeParameters.replace(/>$/, isAmbiguous ? ",>" : ">") : "";
  const prefix = `${before}${isAsync ? "async " : ""}${opening}`;
  const isBare = !layout.style.arrowParens && !isTyped && /^\w+$/.test(items.join());
  const head = isBare
    ? `${prefix}${items.join()} =>`
    : layout.parameters(prefix, items, `${isTyped ? `: ${returned}` : ""} =>`);
  const body = handlerBody(set, arm, layout);
  return (body.isBlock ? `${head} ${body.text}` : layout.hanging(head, body.text)).slice(
    before.length,
  );
}
