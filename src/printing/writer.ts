import { targets, type Context } from "../analysis/context";
import { identifiersIn, scopeOf } from "../analysis/references";
import type { Plan, TypeChoices } from "../rewrites/plan";
import { refuse, type Drawback } from "../rewrites/refusals";
import { ts } from "../syntax/compiler";
import { isInside } from "../syntax/nodes";
import { spellIndirectly } from "./indirect-type";
import type { Layout } from "./layout";
import { isVariableName, type Names } from "./names";
import { Slicer } from "./source-text";
import { spell, type TypeScope, type TypeText } from "./type-text";
import { camelCase, constantCase, pascalCase, wordsOf, type Words } from "./words";

const LONG_TYPE = 60;

/** The state of printing one plan. */
export class Writer {
  readonly slicer: Slicer;
  /** Declarations of types, which go before the table or before its class. */
  readonly typeDeclarations: string[] = [];
  /** Named handlers, which go right before the table. */
  readonly sharedValues: string[] = [];
  readonly imports: TypeText["imports"] = [];
  drawback?: Drawback;

  constructor(
    readonly context: Context,
    readonly plan: Plan,
    readonly names: Names,
    /** For the table and its declarations. */
    readonly layout: Layout,
    readonly annotatePure: boolean,
  ) {
    this.slicer = new Slicer(context.file);
  }

  /** TypeScript compiles `?.` and `??` down to any target. JavaScript has to have them. */
  get hasOptionalSyntax(): boolean {
    return this.context.isTypeScript || targets(this.context, ts.ScriptTarget.ES2020);
  }

  scopeAt(site: ts.Node): TypeScope {
    return { context: this.context, layout: this.layout, site, placement: this.plan.placement };
  }

  /** The first choice that can be written. `generics` collects type parameters, where they are allowed. */
  tryType(
    choices: TypeChoices,
    site: ts.Node,
    generics?: Set<ts.TypeParameterDeclaration>,
  ): string | undefined {
    const scope = this.scopeAt(site);
    const isUsable = (text?: TypeText): text is TypeText =>
      !!text && (!!generics || !text.generics[0]);
    let best: TypeText | undefined;
    for (const source of choices) {
      const text = spell(scope, source);
      if (!isUsable(text)) continue;
      if (!best || text.text.length < best.text.length) best = text;
      if (source.annotation || best.text.length <= LONG_TYPE) break;
    }
    if (!best || (best.text.includes("{") && !choices[0]?.annotation)) {
      const indirect = choices.map((source) => spellIndirectly(scope, source)).find(isUsable);
      const isPlain = /^(typeof \w+|Parameters<(?!typeof).*>\[\d+\])$/.test(indirect?.text ?? "");
      if (indirect && !best && !isPlain) this.drawback ??= "indirectType";
      if (indirect && (!best || isPlain)) best = indirect;
    }
    best?.generics.forEach((generic) => generics?.add(generic));
    this.imports.push(...(best?.imports ?? []));
    return best?.text;
  }

  type(
    choices: TypeChoices,
    site: ts.Node,
    of: ts.Node,
    generics?: Set<ts.TypeParameterDeclaration>,
  ): string {
    return this.tryType(choices, site, generics) ?? refuse("unwritable-type", of);
  }

  /** Declares a type alias. */
  alias(candidates: readonly Words[], definition: string, parameters = ""): string {
    const name = this.names.unique(candidates.map(pascalCase));
    const text = this.layout.typeAlias(`type ${name}${parameters} =`, definition);
    this.typeDeclarations.push(this.layout.statement(text));
    return name;
  }

  /** Like `alias`, but one at the top level that has the same definition serves again. */
  sharedAlias(candidates: readonly Words[], definition: string, parameters = ""): string {
    const { context, names, plan } = this;
    const compact = (text: string): string => text.replace(/[\s;]/g, "");
    const signature = compact(`${parameters}=${definition}`);
    const isTopLevel =
      plan.placement.kind === "module" && ts.isSourceFile(plan.placement.container);
    const existing = context.file.statements
      .filter(ts.isTypeAliasDeclaration)
      .find((each) => compact(context.file.text.slice(each.name.end, each.end)) === signature);
    const name =
      existing?.name.text ??
      names.aliases.get(signature) ??
      this.alias(candidates, definition, parameters);
    if (isTopLevel) names.aliases.set(signature, name);
    return name;
  }

  /** A short type as it is, and a long one by a new name. */
  shortened(text: string, candidates: readonly Words[]): string {
    const isLong = text.length > LONG_TYPE || text.includes("\n");
    return isLong && this.context.isTypeScript ? this.sharedAlias(candidates, text) : text;
  }

  /** Declares an interface, or in JavaScript gives the object type. */
  shape(candidates: readonly Words[], members: readonly string[], parameters = ""): string {
    if (!this.context.isTypeScript) return this.layout.braces(members.join("; "));
    const name = this.names.unique(candidates.map(pascalCase));
    this.typeDeclarations.push(`interface ${name}${parameters} ${this.layout.members(members)}`);
    return name;
  }

  /** A global by its name, or through `globalThis` where the file hides it. */
  global(name: string): string {
    const nodes = this.plan.sites.map(({ dispatch }) => dispatch.chain.node);
    const hides = (node: ts.Identifier): boolean =>
      (node.parent as ts.NamedDeclaration).name === node &&
      !ts.isShorthandPropertyAssignment(node.parent) &&
      isVariableName(node) &&
      nodes.some((each) => isInside(each, scopeOf(node.parent)));
    const isHidden = identifiersIn(this.context.file).get(name)?.some(hides);
    return isHidden ? `globalThis.${name}` : name;
  }

  /** Names a table, a handler or a helper. `reference` is how other code says it. */
  member(candidates: readonly Words[], isConstant: boolean): { name: string; reference: string } {
    const { placement } = this.plan;
    const isHoisted = placement.kind === "module" || placement.kind === "class";
    const spelling = isConstant && isHoisted ? constantCase : camelCase;
    if (placement.kind !== "class") {
      const name = this.names.unique(candidates.map(spelling));
      return { name, reference: name };
    }
    const owner = placement.container.name?.text ?? "";
    // A subclass in another file may not declare a `private` member of the same name.
    const prefix = this.hasPrivateNames ? [] : wordsOf(owner);
    const own = this.names.unique(candidates.map((words) => spelling([...prefix, ...words])));
    const name = this.hasPrivateNames ? `#${own}` : own;
    return { name, reference: `${owner}.${name}` };
  }

  private get hasPrivateNames(): boolean {
    const { container } = this.plan.placement;
    const isDecorated = ts.isClassLike(container) && ts.getDecorators(container);
    return targets(this.context, ts.ScriptTarget.ES2022) && !isDecorated;
  }

  private get staticModifiers(): string {
    return this.hasPrivateNames ? "static" : "private static";
  }

  /** The start of a constant's declaration, up to its name. */
  constantHead(name: string): string {
    if (this.plan.placement.kind !== "class") return `const ${name}`;
    return `${this.staticModifiers}${this.context.isTypeScript ? " readonly" : ""} ${name}`;
  }

  /** A helper function that returns one expression. */
  function(
    name: string,
    generics: string,
    parameters: string[],
    type: string,
    result: string,
  ): string {
    const { layout } = this;
    const { kind } = this.plan.placement;
    const body = layout.block(layout.statement(`return ${result}`));
    if (kind === "module" || kind === "class") {
      const keyword = kind === "class" ? this.staticModifiers : "function";
      return `${layout.parameters(`${keyword} ${name}${generics}`, parameters, `: ${type} {`).slice(0, -1)}${body}`;
    }
    const head = layout.parameters(`const ${name} = ${generics}`, parameters, `: ${type} =>`);
    return layout.statement(layout.hanging(head, result));
  }
}
