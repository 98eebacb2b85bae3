import { identifiersIn } from "../../../analysis/references";
import { branchHolding } from "../../../analysis/scoping";
import type { Arm } from "../../../chains/chain";
import type { SignatureCode, TypeCode } from "../../../code/code";
import { firstFree } from "../../../code/names/names";
import { camelCase, pascalCase, wordsOf, type Words } from "../../../code/names/words";
import { isNamedType, typeCode } from "../../../code/types/type-code";
import { isVariableName } from "../../../syntax/access";
import { ts } from "../../../syntax/compiler";
import { globalName, type TableScope } from "../../build/scope";
import { typeArgumentsOf, typeParametersOf, type Generics } from "../../build/type-speller";
import type { Dispatch, Handlers, Parameter } from "../../plan";
import { MAX_PARAMETERS } from "../handlers";
import { leavesGaps } from "../traits";
import { isSubject, ParameterTypes } from "./parameter-types";

/** Whether some handler would skip one of `apart` to reach a later one, or the object of the rest. */
function needsPlaceholder(
  { chain }: Dispatch,
  all: readonly Parameter[],
  apart: readonly Parameter[],
): boolean {
  const picks = (arm: Arm): boolean =>
    all.some((each) => !apart.includes(each) && each.uses.has(arm));
  return (
    leavesGaps(chain, apart) ||
    chain.branches.some((arm) => picks(arm) && !apart.every(({ uses }) => uses.has(arm)))
  );
}

/** The one signature that the handlers of a chain share. */
export class HandlerSignature {
  readonly positional: Parameter[];
  /** Past a few values, or where no order suits all, a handler picks what it needs from one object. */
  readonly bundled: Parameter[];
  /** Absent in plain JavaScript. */
  readonly typed?: {
    parameterTypes: ParameterTypes;
    code: SignatureCode;
    /** The same, with other types for the parameters that a key narrows. */
    narrowedTo(typeOf: (parameter: Parameter) => TypeCode): SignatureCode;
    /** The result once its promise, if any, has settled. */
    awaited: TypeCode;
  };
  private readonly names = new Map<Parameter, string>();

  constructor(
    private readonly scope: TableScope,
    private readonly dispatch: Dispatch,
    private readonly handlers: Handlers,
    noun: Words,
  ) {
    const { parameters } = handlers;
    this.nameParameters();
    const needsBundle =
      parameters.length > MAX_PARAMETERS || leavesGaps(dispatch.chain, parameters);
    const isUsedByAll = ({ uses }: Parameter): boolean =>
      uses.size === dispatch.chain.branches.length;
    const staysApart = (each: Parameter): boolean =>
      !!each.narrowing ||
      isSubject(dispatch, each) ||
      (parameters.length <= MAX_PARAMETERS && isUsedByAll(each));
    const apart = needsBundle ? parameters.filter(staysApart) : parameters;
    const mustBeWhole = !!scope.plan.entryForm && needsPlaceholder(dispatch, parameters, apart);
    const isBundled = (each: Parameter): boolean =>
      !apart.includes(each) || (mustBeWhole && !isUsedByAll(each));
    this.positional = parameters.filter((each) => !isBundled(each));
    this.bundled = parameters.filter(isBundled);
    if (scope.context.isChecked) this.typed = this.withTypes(noun);
  }

  nameOf(parameter: Parameter): string {
    return this.names.get(parameter) ?? parameter.name;
  }

  /** A name that no parameter and no branch uses. */
  freeName(candidates: readonly string[]): string {
    const { chain } = this.dispatch;
    const isUse = (node: ts.Identifier): boolean =>
      isVariableName(node) && !!branchHolding(chain, node);
    return firstFree(
      candidates,
      (name) =>
        ![...this.names.values()].includes(name) &&
        !identifiersIn(chain.file).get(name)?.some(isUse),
    );
  }

  private nameParameters(): void {
    const { parameters } = this.handlers;
    for (const each of parameters) if (each.name === each.path) this.names.set(each, each.name);
    for (const each of parameters.filter(({ name, path }) => name !== path)) {
      const spelled = camelCase(wordsOf(each.path.replace(/^this\b/, "own")));
      const candidates =
        each.path === "this" ? ["self", "instance", "receiver"] : [each.name, spelled];
      this.names.set(each, this.freeName(candidates));
    }
  }

  /** Every type is spelled before any is used, since each may bring in a type parameter. */
  private withTypes(noun: Words): HandlerSignature["typed"] {
    const { scope, dispatch, handlers } = this;
    const parameterTypes = new ParameterTypes(scope, dispatch, handlers);
    const parameters = this.positional.map((each) => ({
      binding: this.nameOf(each),
      type: parameterTypes.of(each),
    }));
    // The object takes a type argument for each member that a key narrows.
    const narrowed = this.bundled.filter(({ narrowing }) => narrowing);
    const variableFor = (each: Parameter): string =>
      pascalCase(["t", ...wordsOf(this.nameOf(each))]);
    const fields = this.bundled.map((each) => {
      const type = parameterTypes.of(each);
      return {
        name: this.nameOf(each),
        type: each.narrowing ? typeCode.named(variableFor(each)) : type,
      };
    });
    for (const each of handlers.typing === "annotated" ? handlers.parameters : []) {
      for (const arm of each.narrowing ? each.uses.keys() : []) parameterTypes.of(each, arm);
    }
    const awaited = this.awaitedType(noun, parameterTypes.generics);
    const typeParameters = typeParametersOf(parameterTypes.generics);
    const variables = [...typeParameters, ...narrowed.map((each) => ({ name: variableFor(each) }))];
    const bundle =
      fields[0] && scope.declarations.interface([[...noun, "context"]], fields, variables);
    const isFree = (name: string): boolean => parameters.every(({ binding }) => binding !== name);
    const result = this.resultType(awaited);
    const narrowedTo = (typeOf: (parameter: Parameter) => TypeCode): SignatureCode => {
      const own = parameters.map((code, index) => {
        const each = this.positional[index];
        return each?.narrowing ? { ...code, type: typeOf(each) } : code;
      });
      if (!bundle) return { typeParameters, parameters: own, result };
      const typeArguments = [...typeArgumentsOf(parameterTypes.generics), ...narrowed.map(typeOf)];
      const type =
        narrowed[0] && bundle.kind === "reference" ? { ...bundle, typeArguments } : bundle;
      const binding = firstFree(["context", "scope"], isFree);
      return { typeParameters, parameters: [...own, { binding, type }], result };
    };
    return {
      parameterTypes,
      awaited,
      narrowedTo,
      code: narrowedTo((each) => parameterTypes.of(each)),
    };
  }

  private awaitedType(noun: Words, generics: Generics): TypeCode {
    const { declarations, types } = this.scope;
    const { chain } = this.dispatch;
    const { resultMode, results } = this.handlers;
    const names = [
      [...noun, "result"],
      [...noun, "outcome"],
    ];
    const named = ts.findAncestor(
      chain.node,
      (node): node is ts.SignatureDeclaration => ts.isFunctionLike(node) && !!node.name,
    );
    const spelled = results.map((choices) =>
      types.spell(choices, chain.node, named?.name ?? chain.subject, generics),
    );
    const [only = typeCode.named("void")] = spelled;
    if (resultMode.kind === "copy" && spelled.length > 1) {
      const fields = resultMode.outputs.map(({ name }, index) => ({
        name,
        type: spelled[index] ?? only,
      }));
      return generics.size > 0 ? typeCode.object(fields) : declarations.objectType(names, fields);
    }
    const type = generics.size > 0 ? only : declarations.shortened(only, names);
    if (resultMode.kind !== "maybe-return") return type;
    if (!resultMode.wrapper) return typeCode.named("boolean");
    return typeCode.union([
      resultMode.wrapper === "tuple"
        ? { kind: "tuple", members: [type] }
        : typeCode.object([{ name: "value", type }]),
      typeCode.named("undefined"),
    ]);
  }

  /** The return type that fits every handler. */
  private resultType(awaited: TypeCode): TypeCode {
    const { resultMode, awaitStrategy, promises } = this.handlers;
    const unknown = typeCode.named("unknown");
    const isIgnored = resultMode.kind === "effect" && awaitStrategy === "tail";
    if (isIgnored && promises !== "all") return unknown;
    const promise = typeCode.named(
      globalName(this.scope, "Promise"),
      isIgnored ? unknown : awaited,
    );
    if (awaitStrategy === "all" || (promises === "all" && awaitStrategy !== "some")) return promise;
    const isMixed = awaitStrategy === "some" || promises === "some";
    return isMixed && !isNamedType(awaited, "unknown")
      ? typeCode.union([awaited, promise])
      : awaited;
  }
}

/** What the handlers of one chain have in common. */
export interface HandlerSet {
  scope: TableScope;
  dispatch: Dispatch;
  handlers: Handlers;
  signature: HandlerSignature;
}
