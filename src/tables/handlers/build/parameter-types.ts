// The types of the handlers' parameters.
import { isWrite } from "../../../analysis/references";
import { usesOf } from "../../../analysis/uses";
import type { Arm } from "../../../chains/chain";
import type { TypeCode } from "../../../code/code";
import { wordsOf } from "../../../code/names/words";
import { addGeneric, type Requirements } from "../../../code/types/spelling";
import { spellsOutObject, typeCode } from "../../../code/types/type-code";
import { refuse } from "../../../proposals/refusals";
import { ts } from "../../../syntax/compiler";
import { correlationOf } from "../../build/correlation";
import { keyType } from "../../build/key-type";
import { typeOfEntries } from "../../build/keys";
import type { TableScope } from "../../build/scope";
import type { Generics } from "../../build/type-speller";
import { isVisible } from "../../placement/scope";
import type { Dispatch, Handlers, Parameter } from "../../plan";

/** The type parameters that an arm's own code names, and the table would not see. */
export function genericsInBody(
  { context, plan }: TableScope,
  arm: Arm,
): ts.TypeParameterDeclaration[] {
  return [...usesOf(context, arm).types]
    .filter(ts.isTypeParameterDeclaration)
    .filter((declaration) => !isVisible(declaration, plan.placement));
}

export function isSubject({ chain }: Dispatch, { path, uses }: Parameter): boolean {
  const isWritten = [...uses.values()].some((each) => each.some(isWrite));
  return path === chain.subject.getText() && !isWritten;
}

/** A method may take less than its interface says, and a function may not. */
export function needsCast(
  { plan }: TableScope,
  { typing }: Handlers,
  parameter: Parameter,
): boolean {
  return typing === "annotated" && !!parameter.narrowing && plan.entryForm !== "class";
}

export class ParameterTypes {
  /** The type parameters that the types so far have needed. */
  readonly generics: Generics = new Set();

  constructor(
    private readonly scope: TableScope,
    private readonly dispatch: Dispatch,
    private readonly handlers: Handlers,
  ) {
    const { node, branches } = dispatch.chain;
    const needed: Requirements = { generics: [] };
    for (const generic of branches.flatMap((arm) => genericsInBody(scope, arm))) {
      if (!addGeneric(scope.types.scopeAt(node), generic, needed))
        refuse("unwritable-type", generic.name);
    }
    needed.generics.forEach((generic) => this.generics.add(generic));
  }

  /** The parameter's type in the shared signature, or with `arm` in that arm's own handler. */
  of(parameter: Parameter, arm?: Arm): TypeCode {
    if (this.handlers.typing === "correlated") {
      const keys = arm ? this.keysOf(arm) : typeCode.named(correlationOf(this.scope).key);
      return this.correlated(parameter, keys);
    }
    if (!parameter.narrowing) return this.unnarrowed(parameter);
    if (arm) return this.narrowed(parameter, arm);
    return needsCast(this.scope, this.handlers, parameter)
      ? typeCode.named("never")
      : this.unnarrowed(parameter);
  }

  private keysOf(arm: Arm): TypeCode {
    return typeOfEntries(
      this.scope,
      this.dispatch.entries.filter((entry) => entry.arm === arm),
    );
  }

  private firstUse({ uses }: Parameter): ts.Node {
    return [...uses.values()].flat()[0] ?? this.dispatch.chain.subject;
  }

  unnarrowed(parameter: Parameter): TypeCode {
    const { scope, dispatch, generics } = this;
    const { domain, chain, isNullable } = dispatch;
    if (domain.values && isSubject(dispatch, parameter))
      return keyType(scope, domain, domain.isNullable && !isNullable);
    const type = scope.types.spell(
      [parameter.type],
      chain.node,
      this.firstUse(parameter),
      generics,
    );
    const names = [wordsOf(parameter.name), [...wordsOf(parameter.name), "type"]];
    // In `(x: typeof x)`, the parameter would be its own type.
    if (type.kind === "typeof" && type.name === parameter.name && scope.context.isTypeScript) {
      return typeCode.named(scope.declarations.sharedAlias(names, type));
    }
    return generics.size > 0 ? type : scope.declarations.shortened(type, names);
  }

  /** `Node & { op: Narrow }`, where the parameter only leads to what is narrowed. */
  private leadingTo(parameter: Parameter, narrow: TypeCode): TypeCode {
    const names = parameter.narrowing?.memberPath ?? [];
    if (names.length === 0) return narrow;
    const nested = names.reduceRight((type, name) => typeCode.object([{ name, type }]), narrow);
    return { kind: "intersection", members: [this.unnarrowed(parameter), nested] };
  }

  /** `ShapeByKind[K]`, for the keys that `keys` spells. */
  private correlated(parameter: Parameter, keys: TypeCode): TypeCode {
    const path = parameter.narrowing?.narrowedPath;
    if (!path) return isSubject(this.dispatch, parameter) ? keys : this.unnarrowed(parameter);
    if (path.role === "key") return this.leadingTo(parameter, keys);
    const { members, generics } = correlationOf(this.scope).union();
    generics.forEach((generic) => this.generics.add(generic));
    const owner = typeCode.indexed(members, keys);
    const type =
      path.member === undefined ? owner : typeCode.indexed(owner, typeCode.literal(path.member));
    return this.leadingTo(parameter, type);
  }

  /** The narrowed type that the parameter has in one arm, spelled out. */
  private narrowed(parameter: Parameter, arm: Arm): TypeCode {
    const { narrowing } = parameter;
    const type = narrowing?.types.get(arm);
    if (!narrowing || !type) return this.unnarrowed(parameter);
    const isOwner = narrowing.narrowedPath.role === "owner";
    const own = this.scope.types.tryToSpell(
      [{ types: [type] }],
      this.dispatch.chain.node,
      this.generics,
    );
    if (own && !(isOwner && spellsOutObject(own))) return this.leadingTo(parameter, own);
    const { union } = this.handlers;
    if (!isOwner || !union || narrowing.memberPath[0])
      refuse("unwritable-type", this.firstUse(parameter));
    const tag = typeCode.object([{ name: union.discriminant, type: this.keysOf(arm) }]);
    return typeCode.named("Extract", this.unnarrowed(parameter), tag);
  }
}
