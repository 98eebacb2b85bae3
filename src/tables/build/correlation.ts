// The types that tie a handler's parameter to its key.
import { narrowedPathsOf } from "../../analysis/narrowed-paths";
import { identifiersIn } from "../../analysis/references";
import { isSameType } from "../../analysis/types";
import type { Expression, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { firstFree, firstLegal } from "../../code/names/names";
import { camelCase, keyWords, wordsOf, type Words } from "../../code/names/words";
import { typeCode } from "../../code/types/type-code";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import type { Dispatch } from "../plan";
import { isCorrelated } from "../table-form";
import { keyType } from "./key-type";
import { anyArgumentFor, declaredUnion, typeOfMember } from "./keys";
import { ownRead, type EntryCode } from "./parts";
import type { TableScope } from "./scope";
import { typeArgumentsOf, typeParametersOf, type Generics } from "./type-speller";

interface MembersByKey {
  /** As in `StepByOp<T>`. */
  members: TypeCode;
  generics: Generics;
  /** As in `keyof StepByOp<unknown>`. It is absent where earlier code has ruled keys out. */
  keys?: TypeCode;
}

const OPERATORS = ["Parameters", "Extract", "Exclude"];

class Correlation {
  /** The type parameter that stands for one key. */
  readonly key: string;
  private readonly dispatch: Dispatch;
  private declared?: MembersByKey;

  constructor(private readonly scope: TableScope) {
    const { sites } = scope.plan;
    this.dispatch = (sites.find(isCorrelated) ?? sites[0]).dispatch;
    this.key = this.freeParameter(["K", "Key", "TKey"]);
  }

  /** Declares `type ShapeByKind = { [S in Shape as S["kind"]]: S }`. */
  union(): MembersByKey {
    return (this.declared ??= this.declare());
  }

  /** The type of all keys. */
  keys(): TypeCode {
    return this.declared?.keys ?? keyType(this.scope, this.dispatch.domain, true);
  }

  /** A function that gives a key's entry the type that goes with the key. */
  getter(
    words: Words,
    keys: TypeCode,
    value: TypeCode,
    isTotal: boolean,
    entryAt: (key: Expression) => EntryCode,
  ): { declaration: Statement[]; reference: Expression } {
    const { declarations } = this.scope;
    const key = firstLegal([camelCase(keyWords(this.dispatch.chain.subject)), "key"]);
    const { name, reference } = declarations.member(
      [
        [...words, "for"],
        ["get", ...words],
      ],
      "function",
    );
    const entry = entryAt(js.name(key));
    const signature = {
      typeParameters: [{ name: this.key, constraint: keys }],
      parameters: [{ binding: key, type: typeCode.named(this.key) }],
      result: isTotal ? value : typeCode.union([value, typeCode.named("undefined")]),
    };
    const read = isTotal ? entry.read : ownRead(entry);
    return { declaration: declarations.function(name, signature, read), reference };
  }

  private declare(): MembersByKey {
    const { context, types, declarations } = this.scope;
    const { chain, domain } = this.dispatch;
    const union =
      narrowedPathsOf(context, chain.subject).union ?? refuse("lost-narrowing", chain.subject);
    const owner = union.owner ?? chain.subject;
    const source = declaredUnion(context, union);
    const generics: Generics = new Set();
    const whole = types.spell([source], chain.node, owner, generics);
    const isNamed = whole.kind === "reference" && !OPERATORS.includes(whole.name);
    const words = isNamed ? wordsOf(whole.name.split(".").at(-1)) : keyWords(owner);
    const letters = [words[0]?.[0]?.toUpperCase() ?? "M", "M", "Member"];
    const parameter = this.freeParameter(letters.filter((letter) => letter !== this.key));
    const value = typeCode.named(parameter);
    const renamed = typeCode.indexed(value, typeCode.literal(union.discriminant));
    const typeParameters = typeParametersOf(generics);
    const alias = declarations.sharedAlias(
      [[...words, "by", ...wordsOf(union.discriminant)]],
      { kind: "mapped", parameter, keys: whole, renamed, value },
      typeParameters,
    );
    const allKeys = typeOfMember(
      context,
      source.types[0],
      union.discriminant,
    )?.getNonNullableType();
    const isWhole = allKeys && isSameType(allKeys, domain.type.getNonNullableType());
    const operand = typeCode.named(alias, ...typeParameters.map(anyArgumentFor));
    return {
      members: typeCode.named(alias, ...typeArgumentsOf(generics)),
      generics,
      keys: isWhole ? { kind: "keyof", operand } : undefined,
    };
  }

  private freeParameter(candidates: string[]): string {
    const { context, plan } = this.scope;
    const isFree = (name: string): boolean =>
      !identifiersIn(context.file).has(name) ||
      plan.sites.every(
        ({ dispatch }) =>
          !context.checker.resolveName(name, dispatch.chain.node, ts.SymbolFlags.All, true),
      );
    return firstFree(candidates, isFree);
  }
}

export const correlationOf = memoize((scope: TableScope) => new Correlation(scope));
