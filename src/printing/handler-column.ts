import { lastName } from "../analysis/member-writes";
import { codeSpan, type Arm } from "../chains/chain";
import { resultsOf } from "../rewrites/outcome";
import type { Entry, Handlers, Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { ts } from "../syntax/compiler";
import { unwrap } from "../syntax/nodes";
import type { Access } from "./access";
import { commentsOf } from "./arm-text";
import type { Column } from "./column";
import type { Correlation } from "./correlation";
import { handlerArrow } from "./handler-arrow";
import type { HandlerSet } from "./handler-body";
import { Signature } from "./handler-signature";
import { isSubject } from "./handler-types";
import { handlerUse, type Invoke } from "./handler-use";
import { SUBJECT, type Layout } from "./layout";
import { nounOf } from "./site-facts";
import { camelCase, isVague, keyWords, wordsOf, type Words } from "./words";
import type { Writer } from "./writer";

/** Keys may each have a copy of a body up to this long. */
const SHORT_BODY = 48;
/** About what stands before a call's arguments on their line. */
const CALL_MARGIN = " ".repeat(30);

function nounOfHandlers(
  writer: Writer,
  { dispatch: { chain } }: Site,
  handlers: Handlers,
): { noun: Words; isFactory: boolean } {
  const { outcome, results } = handlers;
  const values = chain.branches.flatMap((arm) => resultsOf(writer.context, chain, arm, handlers));
  const isFactory = values.length > 0 && values.every((value) => ts.isNewExpression(unwrap(value)));
  const annotation = results[0]?.[0]?.annotation;
  const product =
    isFactory && annotation && ts.isTypeReferenceNode(annotation)
      ? annotation.typeName.getText().split(".").at(-1)
      : undefined;
  const [output, another] = outcome.kind === "copy" ? outcome.outputs : [];
  const target =
    outcome.kind === "assign"
      ? lastName(outcome.target)
      : another || handlers.parameters.some(({ path }) => path === output?.name)
        ? undefined
        : output?.name;
  return {
    noun: nounOf(chain, isVague(target) ? (product ?? target) : target, "handler"),
    isFactory,
  };
}

function entriesOf({ dispatch }: Site): Map<Arm, Entry[]> {
  const byArm = new Map<Arm, Entry[]>();
  const cells = dispatch.grid?.rows.flatMap(({ key, cells, otherwise }) => [
    ...cells,
    ...(otherwise ? [{ key, arm: otherwise }] : []),
  ]);
  for (const entry of cells ?? dispatch.entries) {
    if (!byArm.get(entry.arm)?.push(entry)) byArm.set(entry.arm, [entry]);
  }
  return byArm;
}

function isWorthNaming({ writer, handlers }: HandlerSet, arm: Arm): boolean {
  const span = codeSpan(arm);
  const code = span
    ? writer.context.file.text.slice(span.start, span.end).replace(/^return\s+/, "")
    : "";
  // A copy would be narrowed to one key, where the code may compare several.
  const narrows = handlers.parameters.some((each) => each.narrowing && each.uses.has(arm));
  return code.length > SHORT_BODY || code.includes("\n") || narrows;
}

/** Declares the handler that several entries share, and gives its name. */
function declareShared(
  set: HandlerSet,
  entries: readonly Entry[],
  arm: Arm,
  noun: Words,
  type?: string,
): string {
  const { writer } = set;
  const keys = entries.map(({ key }) => wordsOf(lastName(key.node) ?? String(key.value.primitive)));
  const [first = [], second = []] = keys;
  const isPair = keys.length === 2 && first[0] && second[0] && first.length + second.length <= 4;
  const subject = isPair ? [...first, "or", ...second] : first;
  const [verb, joint] = noun.join() === "handler" ? [["handle"], []] : [noun, ["for"]];
  const { name, reference } = writer.member(
    [subject[0] ? [...verb, ...joint, ...subject] : [...verb, "shared"]],
    false,
  );
  const head = `${writer.constantHead(name)} = `;
  const declaration = writer.layout.statement(
    head + handlerArrow(set, arm, writer.layout, head, true),
  );
  const annotation = type && !writer.context.isTypeScript ? [`/** @type {${type}} */`] : [];
  writer.sharedValues.push(
    [...commentsOf(writer, arm.territory), ...annotation, declaration].join("\n"),
  );
  return reference;
}

function invoker({ handlers, signature }: HandlerSet, layout: Layout, access?: Access): Invoke {
  const given = signature.positional.map(({ path, narrowing }) =>
    narrowing && handlers.typing === "annotated" ? `${path} as never` : path,
  );
  const picked = signature.bundled.map(({ name }) => name);
  const all = [
    ...(access?.takesKey ? [SUBJECT] : []),
    ...given,
    ...(picked[0] ? [layout.object(picked, CALL_MARGIN)] : []),
  ];
  return (entry, mark) => {
    const hasMark = access?.isOptional && entry === access.entry;
    return layout.call(`${entry}${hasMark ? "" : (mark ?? "")}${signature.typeArguments}`, ...all);
  };
}

export function handlerColumn(
  writer: Writer,
  site: Site,
  handlers: Handlers,
  correlation: Correlation,
): Column {
  const { context } = writer;
  const { chain } = site.dispatch;
  if (handlers.typing === "annotated" && !context.isTypeScript) {
    const [uses] = handlers.parameters.find((each) => each.narrowing)?.uses.values() ?? [];
    refuse("lost-narrowing", uses?.[0] ?? chain.subject);
  }
  const { noun, isFactory } = nounOfHandlers(writer, site, handlers);
  const signature = new Signature(writer, site, handlers, correlation, noun);
  const { typeParameters, parameterTexts, result } = signature;
  const type = context.isChecked
    ? writer.layout.nested.parameters(typeParameters, parameterTexts, ` => ${result}`)
    : undefined;
  const set: HandlerSet = { writer, site, handlers, signature };
  const [entries, shared] = [entriesOf(site), new Map<Arm, string>()];
  const key = signature.positional.find((each) => isSubject(site, each));
  const longerNames = [keyWords(chain.subject), noun].map((words) =>
    camelCase([...words, "handler"]),
  );
  const names = [...(isFactory ? ["create"] : []), "handler", ...longerNames];
  return {
    noun,
    type,
    signature: {
      parameters: parameterTexts,
      names: [...signature.declared.keys()],
      result,
      isGeneric: signature.generics.size > 0,
      key: key && signature.nameOf(key),
    },
    valueOf: (arm, layout, before) => {
      const own = entries.get(arm) ?? [];
      if (own.length < 2 || !isWorthNaming(set, arm))
        return handlerArrow(set, arm, layout, before, false);
      const reference = shared.get(arm) ?? declareShared(set, own, arm, noun, type);
      shared.set(arm, reference);
      return reference;
    },
    use: (layout, access) =>
      handlerUse(writer, layout, site, handlers, invoker(set, layout, access), names),
  };
}
