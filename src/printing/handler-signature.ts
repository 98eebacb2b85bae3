import { identifiersIn } from "../analysis/references";
import { branchHolding } from "../analysis/scoping";
import type { Arm } from "../chains/chain";
import type { Handlers, Parameter, Site } from "../rewrites/plan";
import { MAX_PARAMETERS } from "../rewrites/strategy";
import type { ts } from "../syntax/compiler";
import type { Correlation } from "./correlation";
import {
  addBodyGenerics,
  annotatedType,
  correlatedType,
  genericsText,
  keysOfArm,
  resultType,
  settledType,
  wideType,
  type Generics,
} from "./handler-types";
import { firstFree, isVariableName } from "./names";
import { camelCase, wordsOf, type Words } from "./words";
import type { Writer } from "./writer";

/** The one signature that the handlers of a chain share. Its types are empty in plain JavaScript. */
export class Signature {
  readonly names = new Map<Parameter, string>();
  readonly positional: Parameter[];
  /** Past a few values, a handler picks what it needs from one object. */
  readonly bundled: Parameter[];
  readonly generics: Generics = new Set();
  /** The parameters as the shared type declares them, by name. */
  readonly declared = new Map<string, string>();
  readonly bundleType: string = "";
  readonly settled: string = "";
  readonly result: string = "";

  constructor(
    private readonly writer: Writer,
    private readonly site: Site,
    private readonly handlers: Handlers,
    private readonly correlation: Correlation,
    noun: Words,
  ) {
    const { parameters, typing } = handlers;
    this.nameParameters();
    const isBundled = (each: Parameter): boolean =>
      parameters.length > MAX_PARAMETERS && !each.narrowing && each.name === each.path;
    this.positional = parameters.filter((each) => !isBundled(each));
    this.bundled = parameters.filter(isBundled);
    if (!writer.context.isChecked) return;

    // Every type is spelled before any is used, since each may bring in a type parameter.
    addBodyGenerics(writer, site, this.generics);
    for (const each of this.positional) this.declared.set(this.nameOf(each), this.typeOf(each));
    const members = this.bundled.map((each) => `${this.nameOf(each)}: ${this.typeOf(each)}`);
    for (const each of typing === "annotated" ? parameters : []) {
      for (const arm of each.narrowing ? each.uses.keys() : []) this.typeOf(each, arm);
    }
    this.settled = settledType(writer, site, handlers, noun, this.generics);
    this.result = resultType(writer, handlers, this.settled);
    if (members.length === 0) return;
    this.bundleType =
      writer.shape([[...noun, "context"]], members, this.typeParameters) + this.typeArguments;
    this.declared.set(
      firstFree(["context", "scope"], (name) => !this.declared.has(name)),
      this.bundleType,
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

  /** A name that no parameter and no branch uses. */
  freeName(candidates: readonly string[]): string {
    const { chain } = this.site.dispatch;
    const isUse = (node: ts.Identifier): boolean =>
      isVariableName(node) && !!branchHolding(chain, node);
    return firstFree(
      candidates,
      (name) =>
        ![...this.names.values()].includes(name) &&
        !identifiersIn(chain.file).get(name)?.some(isUse),
    );
  }

  nameOf(parameter: Parameter): string {
    return this.names.get(parameter) ?? parameter.name;
  }

  /** The parameter's type in the shared signature, or with `arm` in that arm's own handler. */
  typeOf(parameter: Parameter, arm?: Arm): string {
    const { writer, site, handlers, correlation, generics } = this;
    if (handlers.typing === "correlated") {
      const keys = arm ? keysOfArm(writer, site, arm) : correlation.key;
      return correlatedType(writer, site, parameter, correlation, keys, generics);
    }
    if (!parameter.narrowing) return wideType(writer, site, parameter, generics);
    return arm ? annotatedType(writer, site, handlers, parameter, arm, generics) : "never";
  }

  get parameterTexts(): string[] {
    return [...this.declared].map(([name, type]) => `${name}: ${type}`);
  }

  get typeParameters(): string {
    return genericsText(this.writer, this.generics, true);
  }

  get typeArguments(): string {
    return this.writer.context.isTypeScript ? genericsText(this.writer, this.generics, false) : "";
  }
}
