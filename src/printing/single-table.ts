import { declarationAt, linksOf } from "../analysis/links";
import { typeSource } from "../analysis/types";
import type { Entry, Site } from "../rewrites/plan";
import { isCorrelated } from "../rewrites/table-form";
import { ts } from "../syntax/compiler";
import { accessTo, findText, type Access } from "./access";
import type { Column } from "./column";
import type { Correlation } from "./correlation";
import { genericsText, type Generics } from "./handler-types";
import { keyLiteralType, keyTypeText, memberText } from "./key-text";
import { SUBJECT } from "./layout";
import { firstFree } from "./names";
import { entryItems, headOf, tableDeclaration, tableType } from "./table-text";
import { camelCase, keyWords, purposeWords, situationWords, type Words } from "./words";
import type { Writer } from "./writer";

/** A table with its helpers, and how each chain reaches its entries. */
export interface Table {
  name: string;
  declarations: string[];
  accesses: Access[];
}

/** `label by status`, and longer names for when that one is taken. */
export function tableNames({ dispatch }: Site, noun: Words): Words[] {
  const { chain, grid } = dispatch;
  const key = [
    ...keyWords(chain.subject),
    ...(grid ? ["and", ...keyWords(grid.second.subject)] : []),
  ];
  const subject = ts.isPropertyAccessExpression(chain.subject)
    ? keyWords(chain.subject.expression)
    : [];
  const qualifier = situationWords(chain.node);
  const name = [...noun, "by", ...key];
  const longer = subject.join() === "key" ? [] : [[...noun, "by", ...subject, ...key]];
  return [
    name,
    ...(qualifier[0] ? [[...qualifier, ...name]] : []),
    ...longer,
    [...purposeWords(chain.node, noun), ...name],
  ];
}

/** `{ [K in Keys]: Value }`, which lets each value's type depend on its key. */
export function mappedType(writer: Writer, name: string, member: string): string {
  const inline = writer.layout.braces(member);
  return writer.layout.fits(headOf(writer, name, inline))
    ? inline
    : writer.layout.members([member]);
}

/** A function that gives a key's entry the type that goes with the key. */
export function getterOf(
  writer: Writer,
  site: Site,
  words: Words,
  bound: string,
  type: string,
  access: Access,
): { text: string; call: string } {
  const key = firstFree([camelCase(keyWords(site.dispatch.chain.subject)), "key"], () => true);
  const { name, reference } = writer.member(
    [
      [...words, "for"],
      ["get", ...words],
    ],
    false,
  );
  const [parameter = ""] = bound.split(" ");
  const result = (access.isPresent ? access.entry : findText(access)).replaceAll(SUBJECT, key);
  const returned = access.isPresent ? type : `${type} | undefined`;
  return {
    text: writer.function(name, `<${bound}>`, [`${key}: ${parameter}`], returned, result),
    call: writer.layout.call(reference, SUBJECT),
  };
}

/** A function that tells the compiler which keys a table has, as the chain's tests did. */
function typeGuardOf(
  writer: Writer,
  site: Site,
  noun: Words,
  keys: string,
  has: string,
): { text: string; call: string } {
  const { context, layout } = writer;
  const { chain, domain } = site.dispatch;
  const { union } = linksOf(context, chain.subject);
  const argument = union?.owner ?? chain.subject;
  const parameter = firstFree([camelCase(keyWords(argument)), "value"], () => true);
  const generics: Generics = new Set();
  const source = typeSource(context, union?.type ?? domain.type, declarationAt(context, argument));
  const wide = writer.type([source], chain.node, argument, generics);
  const tag = union && layout.braces(`${memberText(writer, union.discriminant)}: ${keys}`);
  const predicate = `${parameter} is ${tag ? `Extract<${wide}, ${tag}>` : keys}`;
  const kind = layout.string(site.dispatch.entries[0]?.key.value.kind ?? "");
  // An object turns any key into a string, so other kinds of value must not reach it.
  const isMixed = !domain.primitive || domain.isNullable;
  const test = (isMixed ? `typeof ${SUBJECT} === ${kind} && ${has}` : has).replaceAll(
    SUBJECT,
    union ? `${parameter}.${union.discriminant}` : parameter,
  );
  const { name, reference } = writer.member(
    [
      ["is", "handled", ...keyWords(argument)],
      ["has", ...noun],
    ],
    false,
  );
  return {
    text: writer.function(
      name,
      genericsText(writer, generics, true),
      [`${parameter}: ${wide}`],
      predicate,
      test,
    ),
    call: layout.call(reference, writer.slicer.node(argument)),
  };
}

function entriesWithFallbackKeys({ dispatch, payload }: Site): Entry[] {
  const { fallback } = dispatch.chain;
  const isListed = fallback && payload.kind === "values" && payload.arms.includes(fallback);
  if (!isListed) return dispatch.entries;
  const all = [
    ...dispatch.entries,
    ...dispatch.fallbackKeys.map((key) => ({ key, arm: fallback })),
  ];
  return all.sort((a, b) => a.key.node.pos - b.key.node.pos);
}

export function singleTable(
  writer: Writer,
  site: Site,
  column: Column,
  correlation: Correlation,
  closing: () => string[],
): Table {
  const { context, layout, plan } = writer;
  const { dispatch } = site;
  const { noun, signature } = column;
  const { form } = plan;
  const { name, reference } = writer.member(tableNames(site, noun), true);
  const key = keyWords(dispatch.chain.subject);
  let access = accessTo(writer, form, reference, SUBJECT);
  const helpers: string[] = [];
  const subset =
    form === "subset" &&
    writer.alias(
      [
        ["handled", ...key],
        [...noun, ...key],
      ],
      dispatch.entries.map((each) => keyLiteralType(writer, each.key)).join(" | "),
    );
  if (subset) {
    const guard = typeGuardOf(writer, site, noun, subset, access.has ?? "");
    helpers.push(guard.text);
    access = { ...access, has: guard.call, guard: guard.call };
  }

  let type: string | undefined;
  const topic = noun.filter((word) => !/^handler?$/.test(word));
  const valueNames = [...(topic[0] ? [topic] : []), key].map((words) => [...words, "handler"]);
  if (column.type && signature && isCorrelated(site)) {
    const keys = subset || correlation.keys();
    const bound = `${correlation.key} extends ${keys}`;
    const isSync =
      site.payload.kind === "handlers" && ["none", "returned"].includes(site.payload.waiting);
    const isDirect =
      !!access.isPresent &&
      !signature.isGeneric &&
      !site.loop &&
      (isSync || !!dispatch.chain.fallback);
    const value = isDirect
      ? column.type
      : `${writer.alias(valueNames, column.type, `<${bound}>`)}<${correlation.key}>`;
    type = mappedType(
      writer,
      name,
      `[${correlation.key} in ${keys}]${access.isPresent ? "" : "?"}: ${value}`,
    );
    if (isDirect) {
      const helper = writer.member(
        [[...(noun.join() === "handler" ? ["handle"] : noun), "by", ...key]],
        false,
      );
      const parameter =
        signature.key ??
        firstFree([camelCase(key), "key"], (each) => !signature.names.includes(each));
      const mark = dispatch.chain.fallback || subset || !column.use(layout).unguarded ? "" : "?.";
      const call = layout.call(
        `${reference}${layout.brackets(parameter)}${mark}`,
        ...signature.names,
      );
      const own = signature.key ? [] : [`${parameter}: ${correlation.key}`];
      const parameters = [...own, ...signature.parameters];
      helpers.push(writer.function(helper.name, `<${bound}>`, parameters, signature.result, call));
      access = { ...access, entry: helper.reference, takesKey: !signature.key, isOptional: true };
    } else {
      const getter = getterOf(writer, site, valueNames[0] ?? noun, bound, value, access);
      helpers.push(getter.text);
      access = { ...(access.isPresent && access), entry: getter.call };
    }
  } else if (column.type) {
    const keys = subset || keyTypeText(writer, dispatch.domain, form !== "map");
    type = tableType(writer, form, keys, column.type);
    if (context.isTypeScript && signature && !layout.fits(headOf(writer, name, type))) {
      type = tableType(writer, form, keys, writer.alias(valueNames, column.type));
    }
  }
  const items = entryItems(
    writer,
    layout.nested,
    form === "map",
    entriesWithFallbackKeys(site),
    column,
  );
  const table = tableDeclaration(writer, name, form === "map", type, items, closing());
  return { name, declarations: [table, ...helpers], accesses: [access] };
}
