import { linksOf } from "../analysis/links";
import { identifiersIn } from "../analysis/references";
import type { Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { ts } from "../syntax/compiler";
import { genericsText, type Generics } from "./handler-types";
import { anyArguments, declaredUnion, indexesTo, keyTypeText } from "./key-text";
import { firstFree } from "./names";
import { keyWords, wordsOf } from "./words";
import type { Writer } from "./writer";

interface MembersByKey {
  /** As in `StepByOp<T>`. */
  members: string;
  generics: Generics;
  /** As in `keyof StepByOp<unknown>`. It is absent where earlier code has ruled keys out. */
  keys?: string;
}

/** The types that tie a handler's parameter to its key. */
export class Correlation {
  /** The type parameter that stands for one key. */
  readonly key: string;
  private declared?: MembersByKey;

  constructor(
    private readonly writer: Writer,
    private readonly site: Site,
  ) {
    this.key = this.freeParameter(["K", "Key", "TKey"]);
  }

  private freeParameter(candidates: string[]): string {
    const { checker, file } = this.writer.context;
    const nodes = this.writer.plan.sites.map(({ dispatch }) => dispatch.chain.node);
    const isFree = (name: string): boolean =>
      !identifiersIn(file).has(name) ||
      nodes.every((node) => !checker.resolveName(name, node, ts.SymbolFlags.All, true));
    return firstFree(candidates, isFree);
  }

  /** Declares `type ShapeByKind = { [S in Shape as S["kind"]]: S }`. */
  union(): MembersByKey {
    if (this.declared) return this.declared;
    const { writer } = this;
    const { chain, domain } = this.site.dispatch;
    const union =
      linksOf(writer.context, chain.subject).union ?? refuse("lost-narrowing", chain.subject);
    const source = declaredUnion(writer, union);
    const generics: Generics = new Set();
    const text = writer.type([source], chain.node, union.owner ?? chain.subject, generics);
    const isNamed = /^[\w$.]+(<|$)/.test(text) && !/^(Parameters|Extract|Exclude)</.test(text);
    const name = isNamed ? text.replace(/<.*/s, "").split(".").at(-1) : undefined;
    const words = name ? wordsOf(name) : keyWords(union.owner ?? chain.subject);
    const each = this.freeParameter(
      [words[0]?.[0]?.toUpperCase() ?? "M", "M", "Member"].filter((letter) => letter !== this.key),
    );
    const member = `[${each} in ${text} as ${each}[${writer.layout.string(union.discriminant)}]]: ${each}`;
    const inline = writer.layout.braces(member);
    const alias = writer.sharedAlias(
      [[...words, "by", ...wordsOf(union.discriminant)]],
      writer.layout.nested.fits(`${words.join("")}ByKind = ${inline}`)
        ? inline
        : writer.layout.members([member]),
      genericsText(writer, generics, true),
    );
    const sorted = [...generics].sort((a, b) => a.pos - b.pos);
    const given = sorted.length > 0 ? `<${[...anyArguments(sorted).values()].join(", ")}>` : "";
    const keyType = writer.context.checker.getNonNullableType(domain.type);
    const isWhole = indexesTo(writer, source.types[0], union.discriminant, keyType);
    this.declared = {
      members: alias + genericsText(writer, generics, false),
      generics,
      keys: isWhole ? `keyof ${alias}${given}` : undefined,
    };
    return this.declared;
  }

  /** The type of all keys. */
  keys(): string {
    return this.declared?.keys ?? keyTypeText(this.writer, this.site.dispatch.domain, true);
  }
}
