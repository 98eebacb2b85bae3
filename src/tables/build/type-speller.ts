import type { Context } from "../../analysis/context";
import type { TypeSource } from "../../analysis/types";
import type { Change } from "../../code/changes";
import type { TypeCode, TypeParameterCode } from "../../code/code";
import { typeParameterFromNode } from "../../code/types/from-node";
import { spellAsMember, spellIndirectly } from "../../code/types/indirect-type";
import { spell, type Spelling, type TypeScope } from "../../code/types/spelling";
import {
  isNamedType,
  isWrittenByName,
  spellsOutObject,
  typeCode,
  typeWidth,
} from "../../code/types/type-code";
import { typesIn } from "../../code/types/types-in";
import { refuse } from "../../proposals/refusals";
import type { ts } from "../../syntax/compiler";
import { isVisible } from "../placement/scope";
import type { Placement, TypeChoices } from "../plan";

/** A wider type is given a name. */
export const LONG_TYPE = 60;

/** A wider type that is a member of a named one is said as that member. */
const SHORT_UNION = 24;

/** The type parameters of the chain's function that a type mentions. */
export type Generics = Set<ts.TypeParameterDeclaration>;

/** Writes the compiler's types as code that means the same at the table. */
export class TypeSpeller {
  constructor(
    private readonly context: Context,
    private readonly placement: Placement,
  ) {}

  scopeAt(origin: ts.Node): TypeScope {
    const { context, placement } = this;
    return {
      context,
      origin,
      isInPlace: placement.kind === "local",
      isVisible: (declaration) => isVisible(declaration, placement),
    };
  }

  /** The first choice that can be written. `generics` collects type parameters, where they are allowed. */
  tryToSpell(choices: TypeChoices, origin: ts.Node, generics?: Generics): TypeCode | undefined {
    const scope = this.scopeAt(origin);
    const isUsable = (spelling?: Spelling): boolean =>
      !!spelling && (!!generics || spelling.generics.length === 0);
    let best: Spelling | undefined;
    for (const source of choices) {
      const spelling = source.signature
        ? this.spellSignature(source.signature, origin)
        : spell(scope, source);
      if (!spelling || !isUsable(spelling)) continue;
      if (!best || typeWidth(spelling.code) < typeWidth(best.code)) best = spelling;
      if (source.annotation || source.signature || typeWidth(best.code) <= LONG_TYPE) break;
    }
    if (!best || (!isWrittenByName(best.code) && typeWidth(best.code) > SHORT_UNION)) {
      const member = choices.map((source) => spellAsMember(scope, source)).find(isUsable);
      best = member ?? best;
    }
    if (!best || (spellsOutObject(best.code) && !choices[0]?.annotation)) {
      const indirect = choices.map((source) => spellIndirectly(scope, source)).find(isUsable);
      if (indirect && (!best || indirect.isPlain)) best = indirect;
    }
    best?.generics.forEach((generic) => generics?.add(generic));
    return best?.code;
  }

  private spellSignature(
    signature: NonNullable<TypeSource["signature"]>,
    origin: ts.Node,
  ): Spelling | undefined {
    const parameters = signature.parameters.map(({ name, type }) => ({
      binding: name,
      type: this.tryToSpell(type, origin),
    }));
    const result = this.tryToSpell(signature.result, origin);
    if (!result || !parameters.every(({ type }) => type)) return undefined;
    const kind = signature.isConstructor ? "constructor-type" : "function-type";
    return { generics: [], code: { kind, signature: { parameters, result } } };
  }

  /** Like `tryToSpell`, but it refuses, and names `culprit`. */
  spell(choices: TypeChoices, origin: ts.Node, culprit: ts.Node, generics?: Generics): TypeCode {
    return this.tryToSpell(choices, origin, generics) ?? refuse("unwritable-type", culprit);
  }
}

/** `<A, B extends A>`, in the order of their declarations. */
export function typeParametersOf(generics: Generics): TypeParameterCode[] {
  return [...generics]
    .sort((a, b) => a.pos - b.pos)
    .map((each) => typeParameterFromNode(each, { file: each.getSourceFile() }));
}

/** `<A, B>` */
export function typeArgumentsOf(generics: Generics): TypeCode[] {
  return typeParametersOf(generics).map(({ name }) => typeCode.named(name));
}

export const MAX_LISTED = 3;

/** Whether the code lists, derives or has to name a type, where the author had no name for it. */
export function hasUnnamedType(changes: readonly Change[]): boolean {
  return typesIn(changes).some((type) => {
    if (type.kind === "type-alias")
      return type.type.kind !== "mapped" && type.typeParameters.length === 0;
    if (type.kind === "reference") return ["Parameters", "ReturnType"].includes(type.name);
    if (type.kind !== "union") return typeWidth(type) > LONG_TYPE;
    const members = type.members.filter((each) => !isNamedType(each, "null", "undefined"));
    const spellsFunction = members.some((each) => "signature" in each);
    return members.length > (spellsFunction ? 1 : MAX_LISTED);
  });
}
