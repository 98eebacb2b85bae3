import { ts } from "ts-morph";
import { exitsOf } from "../analysis/jumps";
import { lastName } from "../analysis/member-writes";
import { identifiersIn } from "../analysis/references";
import { branchHolding } from "../analysis/scoping";
import { codeSpan, type Arm } from "../chains/chain";
import { commentsIn } from "../chains/comments";
import { unwrap } from "../chains/syntax";
import { resultsOf } from "../rewrites/outcome";
import type { Entry, Handlers, Parameter, Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { targetTypeOf } from "../rewrites/result-types";
import { MAX_PARAMETERS } from "../rewrites/strategy";
import { commentsOf } from "./arm-text";
import type { Column } from "./column";
import type { Correlation } from "./correlation";
import { handlerBody, type HandlerSet } from "./handler-body";
import {
  addBodyGenerics,
  annotatedType,
  correlatedType,
  genericsInBody,
  genericsText,
  isSubject,
  keysOfArm,
  resultType,
  settledType,
  wideType,
  type Generics,
} from "./handler-types";
import { handlerUse, type Invoke } from "./handler-use";
import { SUBJECT, type Layout } from "./layout";
import { firstFree, isVariableName } from "./names";
import { nounOf } from "./site-facts";
import { camelCase, isVague, keyWords, wordsOf, type Words } from "./words";
import type { Writer } from "./writer";

const SHORT_BODY = 48;

function isUsedInBranches({ context }: Writer, { dispatch }: Site, name: string): boolean {
  const isUse = (node: ts.Identifier): boolean =>
    isVariableName(node) && !!branchHolding(dispatch.chain, node);
  return !!identifiersIn(context.file).get(name)?.some(isUse);
}

function parameterNames(
  writer: Writer,
  site: Site,
  parameters: readonly Parameter[],
): Map<Parameter, string> {
  const names = new Map(
    parameters.filter((each) => each.name === each.path).map((each) => [each, each.name]),
  );
  for (const parameter of parameters.filter((each) => !names.has(each))) {
    const spelled = camelCase(wordsOf(parameter.path.replace(/^this\b/, "own")));
    const candidates =
      parameter.path === "this" ? ["self", "instance", "receiver"] : [parameter.name, spelled];
    const isFree = (name: string): boolean =>
      ![...names.values()].includes(name) && !isUsedInBranches(writer, site, name);
    names.set(parameter, firstFree(candidates, isFree));
  }
  return names;
}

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

export function handlerColumn(
  writer: Writer,
  site: Site,
  handlers: Handlers,
  correlation: Correlation,
): Column {
  const { context } = writer;
  const { chain } = site.dispatch;
  const { parameters, typing, waiting } = handlers;
  if (typing === "annotated" && !context.isTypeScript) {
    refuse(
      "lost-narrowing",
      parameters
        .find((each) => each.narrowing)
        ?.uses.values()
        .next().value?.[0] ?? chain.subject,
    );
  }
  const { noun, isFactory } = nounOfHandlers(writer, site, handlers);
  const names = parameterNames(writer, site, parameters);
  const nameOf = (parameter: Parameter): string => names.get(parameter) ?? parameter.name;
  // Past a few values, a handler picks what it needs from one object.
  const isBundled = (each: Parameter): boolean =>
    parameters.length > MAX_PARAMETERS && !each.narrowing && each.name === each.path;
  const [positional, bundled] = [
    parameters.filter((each) => !isBundled(each)),
    parameters.filter(isBundled),
  ];
  const bundleName = firstFree(["context", "scope"], (name) => ![...names.values()].includes(name));

  const generics: Generics = new Set();
  const typeOf = (parameter: Parameter, arm?: Arm): string => {
    if (typing === "correlated") {
      const keys = arm ? keysOfArm(writer, site, arm) : correlation.key;
      return correlatedType(writer, site, parameter, correlation, keys, generics);
    }
    if (!parameter.narrowing) return wideType(writer, site, parameter, generics);
    return arm ? annotatedType(writer, site, handlers, parameter, arm, generics) : "never";
  };
  const plainTypes = new Map<Parameter, string>();
  let [declared, settled, bundleType] = [[] as string[], "", ""];
  if (context.isChecked) {
    addBodyGenerics(writer, site, generics);
    parameters.forEach((parameter) => plainTypes.set(parameter, typeOf(parameter)));
    const narrowed = parameters.filter((each) => each.narrowing && typing === "annotated");
    for (const each of narrowed) for (const arm of each.uses.keys()) typeOf(each, arm);
    settled = settledType(writer, site, handlers, noun, generics);
    const typed = (each: Parameter): string => `${nameOf(each)}: ${plainTypes.get(each)}`;
    if (bundled.length > 0) {
      const shape = writer.shape(
        [[...noun, "context"]],
        bundled.map(typed),
        genericsText(writer, generics, true),
      );
      bundleType = shape + (context.isTypeScript ? genericsText(writer, generics, false) : "");
    }
    declared = [...positional.map(typed), ...(bundleType ? [`${bundleName}: ${bundleType}`] : [])];
  }
  const result = resultType(writer, handlers, settled);
  const typeParameters = genericsText(writer, generics, true);
  const type = context.isChecked
    ? writer.layout.nested.parameters(typeParameters, declared, ` => ${result}`)
    : undefined;

  const set: HandlerSet = {
    writer,
    chain,
    handlers,
    names,
    typeOfLocal: ({ writes: [write] }) => {
      const source = context.isTypeScript && write && targetTypeOf(context, write);
      return source
        ? writer.tryType([{ ...source, origin: undefined }], chain.node, new Set())
        : undefined;
    },
  };
  const arrow = (arm: Arm, layout: Layout, before: string, isStandalone: boolean): string => {
    const picked = bundled.filter((each) => each.uses.has(arm)).map(nameOf);
    const count =
      picked.length > 0
        ? positional.length
        : positional.findLastIndex((each) => each.uses.has(arm)) + 1;
    const isNarrowed = (each: Parameter): boolean => !!each.narrowing && each.uses.has(arm);
    const isCast = typing === "annotated" && positional.some(isNarrowed);

    // A suppressed error must stay on its line, and not move to the whole handler.
    const hasSuppression = commentsIn(context.file, arm.territory).some(({ text }) =>
      text.includes("@ts-"),
    );
    const isGeneric =
      generics.size > 0 &&
      (isStandalone || isCast || hasSuppression || genericsInBody(writer, arm).length > 0);
    const isTyped = context.isTypeScript && (isStandalone || isGeneric || hasSuppression);
    const items = positional.slice(0, count).map((each) => {
      const unused = (name: string): boolean => !isUsedInBranches(writer, site, name);
      const name = each.uses.has(arm) ? nameOf(each) : firstFree([`_${nameOf(each)}`], unused);
      if (!isTyped && !(isCast && isNarrowed(each))) return name;
      const isOwn = each.narrowing && (typing === "correlated" || isNarrowed(each));
      return `${name}: ${isOwn ? typeOf(each, arm) : plainTypes.get(each)}`;
    });
    if (picked.length > 0)
      items.push(layout.braces(picked.join(", ")) + (isTyped ? `: ${bundleType}` : ""));
    const isAsync = waiting !== "tail" && exitsOf(context, chain, arm).awaits.length > 0;
    const own = isAsync
      ? `${writer.global("Promise")}<${settled}>`
      : waiting === "some"
        ? settled
        : result;
    const isAmbiguous = /^<\w+>$/.test(typeParameters) && context.file.fileName.endsWith("x");
    const opening =
      isTyped && isGeneric ? typeParameters.replace(/>$/, isAmbiguous ? ",>" : ">") : "";
    const prefix = `${before}${isAsync ? "async " : ""}${opening}`;
    const isBare = !layout.style.arrowParens && items.length === 1 && /^\w+$/.test(items.join());
    const head = isBare
      ? `${prefix}${items.join()} =>`
      : layout.parameters(prefix, items, `${isTyped ? `: ${own}` : ""} =>`);
    const body = handlerBody(set, arm, layout);
    return (body.isBlock ? `${head} ${body.text}` : layout.hanging(head, body.text)).slice(
      before.length,
    );
  };

  const entries = entriesOf(site);
  const shared = new Map<Arm, string>();
  const isShared = (arm: Arm): boolean => {
    const span = codeSpan(arm);
    const code = span
      ? context.file.text.slice(span.start, span.end).replace(/^return\s+/, "")
      : "";
    const narrows = parameters.some((each) => each.narrowing && each.uses.has(arm));
    return (
      (entries.get(arm)?.length ?? 0) > 1 &&
      (code.length > SHORT_BODY || code.includes("\n") || narrows)
    );
  };
  const share = (arm: Arm): string => {
    const keys = (entries.get(arm) ?? []).map(({ key }) =>
      wordsOf(lastName(key.node) ?? String(key.value.primitive)),
    );
    const [first = [], second = []] = keys;
    const both =
      keys.length === 2 && first.length + second.length <= 4 ? [...first, "or", ...second] : first;
    const [verb, joint] = noun.join() === "handler" ? [["handle"], []] : [noun, ["for"]];
    const { name, reference } = writer.member(
      both[0] ? [[...verb, ...joint, ...both]] : [[...verb, "shared"]],
      false,
    );
    const head = `${writer.constantHead(name)} = `;
    const declaration = writer.layout.statement(head + arrow(arm, writer.layout, head, true));
    const annotation = type && !context.isTypeScript ? [`/** @type {${type}} */`] : [];
    writer.sharedValues.push(
      [...commentsOf(writer, arm.territory), ...annotation, declaration].join("\n"),
    );
    return reference;
  };

  const given = positional.map((each) =>
    each.narrowing && typing === "annotated" ? `${each.path} as never` : each.path,
  );
  const typeArguments = context.isTypeScript ? genericsText(writer, generics, false) : "";
  const key = keyWords(chain.subject);
  return {
    noun,
    type,
    signature: {
      parameters: declared,
      names: [...positional.map(nameOf), ...(bundleType ? [bundleName] : [])],
      result,
      isGeneric: generics.size > 0,
      key: positional.filter((each) => isSubject(site, each)).map(nameOf)[0],
    },
    valueOf: (arm, layout, before) => {
      if (!isShared(arm)) return arrow(arm, layout, before, false);
      const reference = shared.get(arm) ?? share(arm);
      shared.set(arm, reference);
      return reference;
    },
    use: (layout, access) => {
      const bundle = bundled.length > 0 ? [layout.object(bundled.map(nameOf), " ".repeat(30))] : [];
      const all = [...(access?.takesKey ? [SUBJECT] : []), ...given, ...bundle];
      const invoke: Invoke = (entry, mark) =>
        layout.call(
          `${entry}${access?.isOptional && entry === access.entry ? "" : (mark ?? "")}${typeArguments}`,
          ...all,
        );
      const candidates = [
        ...(isFactory ? ["create"] : []),
        "handler",
        camelCase([...key, "handler"]),
        camelCase([...noun, "handler"]),
      ];
      return handlerUse(writer, layout, site, handlers, invoke, candidates);
    },
  };
}
