import type { Context } from "../../analysis/context";
import { isScript } from "../../analysis/scripts";
import type {
  Expression,
  Field,
  SignatureCode,
  Statement,
  TypeCode,
  TypeParameterCode,
} from "../../code/code";
import { js } from "../../code/js";
import { casingOfData } from "../../code/names/casing";
import type { Names } from "../../code/names/names";
import { camelCase, pascalCase, type Words } from "../../code/names/words";
import { flatTypeText, SHORT_OBJECT_TYPE } from "../../code/print/type-doc";
import { typeFromNode, typeParameterFromNode } from "../../code/types/from-node";
import { isWrittenByName, typeCode, typeWidth } from "../../code/types/type-code";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { isStatementList } from "../../syntax/nodes";
import { isHoisted } from "../placement/scope";
import type { Placement } from "../plan";
import { LONG_TYPE } from "./type-speller";

/** A name that is declared beside the table, and how other code says it. */
export interface Member {
  name: string;
  reference: Expression;
}

function aliasKey(typeParameters: readonly TypeParameterCode[], result: TypeCode): string {
  return flatTypeText(typeCode.function({ typeParameters, parameters: [], result }));
}

/** What is declared beside a table, in the form that its place calls for. */
export class Declarations {
  /** They go before the table, or before its class. Each is a paragraph. */
  readonly types: Statement[][] = [];
  /** Named handlers, which go right before the table. */
  readonly sharedValues: Statement[][] = [];

  constructor(
    private readonly context: Context,
    private readonly placement: Placement,
    private readonly names: Names,
  ) {}

  /** Declares a type alias, and gives its name. */
  alias(
    candidates: readonly Words[],
    type: TypeCode,
    typeParameters: readonly TypeParameterCode[] = [],
  ): string {
    if (this.wouldBeGlobal) refuse("no-safe-place", this.placement.container);
    const name = this.names.unique(candidates.map(pascalCase));
    this.types.push([{ kind: "type-alias", name, typeParameters, type }]);
    return name;
  }

  /** Like `alias`, but one at the top level that has the same definition serves again. */
  sharedAlias(
    candidates: readonly Words[],
    type: TypeCode,
    typeParameters: readonly TypeParameterCode[] = [],
  ): string {
    const { context, names, placement } = this;
    const key = aliasKey(typeParameters, type);
    const existing = context.file.statements.filter(ts.isTypeAliasDeclaration).find((each) => {
      const own = each.typeParameters?.map((node) => typeParameterFromNode(node, context)) ?? [];
      return aliasKey(own, typeFromNode(each.type, context)) === key;
    });
    const name =
      existing?.name.text ?? names.aliases.get(key) ?? this.alias(candidates, type, typeParameters);
    if (ts.isSourceFile(placement.container)) names.aliases.set(key, name);
    return name;
  }

  /** A short type as it is, and a long one by a new name. */
  shortened(type: TypeCode, candidates: readonly Words[]): TypeCode {
    const needsName =
      typeWidth(type) > LONG_TYPE &&
      !("signature" in type) &&
      !isWrittenByName(type) &&
      !this.wouldBeGlobal &&
      this.context.isTypeScript;
    return needsName ? typeCode.named(this.sharedAlias(candidates, type)) : type;
  }

  /** Declares an interface, or gives the object type where there can be none. */
  interface(
    candidates: readonly Words[],
    fields: readonly Field[],
    typeParameters: readonly TypeParameterCode[] = [],
  ): TypeCode {
    if (!this.context.isTypeScript || this.wouldBeGlobal) return typeCode.object(fields);
    const name = this.names.unique(candidates.map(pascalCase));
    this.types.push([{ kind: "interface", name, typeParameters, fields }]);
    return typeCode.named(name, ...typeParameters.map((each) => typeCode.named(each.name)));
  }

  /** A short object type as it is, and a long one as an interface. */
  objectType(candidates: readonly Words[], fields: readonly Field[]): TypeCode {
    const inline = typeCode.object(fields);
    return typeWidth(inline) <= SHORT_OBJECT_TYPE ? inline : this.interface(candidates, fields);
  }

  /** Names a table, or with `function` a handler or a helper. */
  member(candidates: readonly Words[], kind: "table" | "function"): Member {
    const { context, placement } = this;
    const spelling = kind === "table" && isHoisted(placement) ? casingOfData(context) : camelCase;
    if (placement.kind !== "class") {
      const name = this.names.unique(candidates.map(spelling));
      return { name, reference: js.name(name) };
    }
    const name = `#${this.names.unique(candidates.map(spelling))}`;
    return { name, reference: js.member(js.name(placement.container.name?.text ?? ""), name) };
  }

  /** A `const`, or a class's static field. JavaScript gets its type as JSDoc. */
  constant(name: string, value: Expression, type?: TypeCode): Statement[] {
    const declaration = {
      kind: "variable",
      keyword: this.constantKeyword,
      target: js.name(name),
      value,
    } as const;
    if (!type || this.context.isTypeScript) return [{ ...declaration, type }];
    return [{ kind: "jsdoc-type", type }, declaration];
  }

  /** A helper that returns one expression. */
  function(name: string, signature: SignatureCode, result: Expression): Statement[] {
    const { kind } = this.placement;
    if (!isHoisted(this.placement))
      return this.constant(name, { kind: "arrow", signature, body: result });
    const keyword = kind === "class" ? "static" : "function";
    return [{ kind: "function", keyword, name, signature, body: js.block([js.return(result)]) }];
  }

  /** A class's types go above it, and at the top of a script every other script would see them. */
  private get wouldBeGlobal(): boolean {
    const { context, placement } = this;
    if (placement.kind !== "class" || !isScript(context.file)) return false;
    return ts.findAncestor(placement.container, isStatementList) === context.file;
  }

  private get constantKeyword(): string {
    if (this.placement.kind !== "class") return "const";
    return this.context.isTypeScript ? "static readonly" : "static";
  }
}
