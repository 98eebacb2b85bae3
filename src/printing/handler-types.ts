import { isWrite } from "../analysis/references";
import { usesOf } from "../analysis/uses";
import type { Arm } from "../chains/chain";
import { isVisible } from "../rewrites/placement";
import type { Handlers, Parameter, Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { ts } from "../syntax/compiler";
import type { Correlation } from "./correlation";
import { keyLiteralType, keyTypeText, memberText } from "./key-text";
import { addGeneric, type TypeText } from "./type-text";
import { wordsOf, type Words } from "./words";
import type { Writer } from "./writer";

export type Generics = Set<ts.TypeParameterDeclaration>;

/** `<A, B extends A>`, in the order of their declarations. */
export function genericsText(writer: Writer, generics: Generics, isDeclaration: boolean): string {
  const texts = [...generics]
    .sort((a, b) => a.pos - b.pos)
    .map(({ name, constraint }) =>
      isDeclaration && constraint
        ? `${name.text} extends ${writer.slicer.node(constraint)}`
        : name.text,
    );
  return texts.length > 0 ? `<${texts.join(", ")}>` : "";
}

/** The type parameters that an arm's own code names, and the table would not see. */
export function genericsInBody({ context, plan }: Writer, arm: Arm): ts.TypeParameterDeclaration[] {
  return [...usesOf(context, arm).types]
    .filter(ts.isTypeParameterDeclaration)
    .filter((declaration) => !isVisible(declaration, plan.placement));
}

export function addBodyGenerics(
  writer: Writer,
  { dispatch: { chain } }: Site,
  generics: Generics,
): void {
  const needed: TypeText = { text: "", generics: [], imports: [] };
  for (const generic of chain.branches.flatMap((arm) => genericsInBody(writer, arm))) {
    if (!addGeneric(writer.scopeAt(chain.node), generic, needed))
      refuse("unwritable-type", generic.name);
  }
  needed.generics.forEach((generic) => generics.add(generic));
}

function firstUse({ uses }: Parameter, site: Site): ts.Node {
  return [...uses.values()].flat()[0] ?? site.dispatch.chain.subject;
}

export function isSubject({ dispatch }: Site, { path, uses }: Parameter): boolean {
  const isWritten = [...uses.values()].some((each) => each.some(isWrite));
  return path === dispatch.chain.subject.getText() && !isWritten;
}

export function wideType(
  writer: Writer,
  site: Site,
  parameter: Parameter,
  generics: Generics,
): string {
  const { domain } = site.dispatch;
  if (domain.values && isSubject(site, parameter))
    return keyTypeText(writer, domain, site.dispatch.peeled.length > 0);
  const text = writer.type(
    [parameter.type],
    site.dispatch.chain.node,
    firstUse(parameter, site),
    generics,
  );
  const names = [wordsOf(parameter.name), [...wordsOf(parameter.name), "type"]];
  // In `(x: typeof x)`, the parameter would be its own type.
  if (text === `typeof ${parameter.name}` && writer.context.isTypeScript)
    return writer.sharedAlias(names, text);
  return generics.size > 0 ? text : writer.shortened(text, names);
}

/** `Node & { op: Narrow }`, where the parameter only leads to what is narrowed. */
function within(
  writer: Writer,
  site: Site,
  parameter: Parameter,
  narrow: string,
  generics: Generics,
): string {
  const members = parameter.narrowing?.within ?? [];
  if (members.length === 0) return narrow;
  const wide = wideType(writer, site, parameter, generics);
  const nested = members.reduceRight(
    (inner, name) => writer.layout.braces(`${memberText(writer, name)}: ${inner}`),
    narrow,
  );
  return `${/[|=]/.test(wide) ? `(${wide})` : wide} & ${nested}`;
}

/** The parameter's type for the keys that `keys` spells. */
export function correlatedType(
  writer: Writer,
  site: Site,
  parameter: Parameter,
  correlation: Correlation,
  keys: string,
  generics: Generics,
): string {
  const { link } = parameter.narrowing ?? {};
  if (!link) return isSubject(site, parameter) ? keys : wideType(writer, site, parameter, generics);
  if (link.role === "key") return within(writer, site, parameter, keys, generics);
  const { members, generics: needed } = correlation.union();
  needed.forEach((generic) => generics.add(generic));
  const member = link.member === undefined ? "" : `[${writer.layout.string(link.member)}]`;
  return within(writer, site, parameter, `${members}[${keys}]${member}`, generics);
}

export function keysOfArm(writer: Writer, { dispatch }: Site, arm: Arm): string {
  const entries = dispatch.entries.filter((entry) => entry.arm === arm);
  return entries.map(({ key }) => keyLiteralType(writer, key)).join(" | ");
}

/** The narrowed type that the parameter has in one arm, spelled out. */
export function annotatedType(
  writer: Writer,
  site: Site,
  handlers: Handlers,
  parameter: Parameter,
  arm: Arm,
  generics: Generics,
): string {
  const { link, types } = parameter.narrowing ?? {};
  const type = types?.get(arm);
  if (!link || !type) return wideType(writer, site, parameter, generics);
  const { node } = site.dispatch.chain;
  const own = writer.tryType([{ types: [type] }], node, generics);
  if (own && (!own.includes("{") || link.role !== "owner"))
    return within(writer, site, parameter, own, generics);
  const whole = link.role === "owner" && handlers.union && !parameter.narrowing?.within[0];
  if (!whole) return refuse("unwritable-type", firstUse(parameter, site));
  const tag = writer.layout.braces(
    `${memberText(writer, handlers.union?.discriminant ?? "")}: ${keysOfArm(writer, site, arm)}`,
  );
  return `Extract<${wideType(writer, site, parameter, generics)}, ${tag}>`;
}

function asUnionMember(type: string): string {
  return /^(new )?[(<].*=>/s.test(type) ? `(${type})` : type;
}

/** What a handler gives once its promise, if any, has settled. */
export function settledType(
  writer: Writer,
  site: Site,
  handlers: Handlers,
  noun: Words,
  generics: Generics,
): string {
  const { chain } = site.dispatch;
  const { outcome, results } = handlers;
  const names = [
    [...noun, "result"],
    [...noun, "outcome"],
  ];
  const of = ts.findAncestor(chain.node, (node) => ts.isFunctionLike(node) && !!node.name) as
    ts.NamedDeclaration | undefined;
  const types = results.map((choices) =>
    writer.type(choices, chain.node, of?.name ?? chain.subject, generics),
  );
  const [only = "void"] = types;
  if (outcome.kind === "copy" && types.length > 1) {
    const members = outcome.outputs.map(({ name }, index) => `${name}: ${types[index]}`);
    const inline = writer.layout.braces(members.join("; "));
    return inline.length <= 40 || generics.size > 0 ? inline : writer.shape(names, members);
  }
  const value = generics.size > 0 ? only : writer.shortened(only, names);
  if (outcome.kind !== "maybe-return") return value;
  return outcome.hasValue ? `${writer.layout.braces(`value: ${value}`)} | undefined` : "boolean";
}

/** The return type that fits every handler. */
export function resultType(
  writer: Writer,
  { outcome, waiting, promises }: Handlers,
  settled: string,
): string {
  const isIgnored = outcome.kind === "effect" && waiting === "tail";
  if (isIgnored && promises !== "all") return "unknown";
  const promise = `${writer.global("Promise")}<${isIgnored ? "unknown" : settled}>`;
  if (waiting === "all" || (promises === "all" && waiting !== "some")) return promise;
  const isMixed = waiting === "some" || promises === "some";
  return isMixed && settled !== "unknown" ? `${asUnionMember(settled)} | ${promise}` : settled;
}
