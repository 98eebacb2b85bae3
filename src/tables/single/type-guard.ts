import { declarationAt, narrowedPathsOf } from "../../analysis/narrowed-paths";
import { typeSource } from "../../analysis/types";
import type { Expression, SignatureCode, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { firstLegal } from "../../code/names/names";
import { camelCase, keyWords } from "../../code/names/words";
import { typeCode } from "../../code/types/type-code";
import type { PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import { hasOwn, withKindTest } from "../build/table";
import { typeParametersOf, type Generics } from "../build/type-speller";

/**
 * Tells the compiler which keys a table has, as the chain's tests did.
 *
 *     function isHandledInput(input: Input): input is HandledInput { return Object.hasOwn(TABLE, input); }
 */
export function typeGuardFor(
  scope: TableScope,
  { site, noun }: PayloadCode,
  keys: TypeCode,
  table: Expression,
): { declaration: Statement[]; call: Expression } {
  const { context, types, declarations, slicer } = scope;
  const { chain, domain, entries } = site.dispatch;
  const { union } = narrowedPathsOf(context, chain.subject);
  const argument = union?.owner ?? chain.subject;
  const parameter = firstLegal([camelCase(keyWords(argument)), "value"]);
  const generics: Generics = new Set();
  const source = typeSource(context, union?.type ?? domain.type, declarationAt(context, argument));
  const type = types.spell([source], chain.node, argument, generics);
  const narrowed = union
    ? typeCode.named("Extract", type, typeCode.object([{ name: union.discriminant, type: keys }]))
    : keys;
  const signature: SignatureCode = {
    typeParameters: typeParametersOf(generics),
    parameters: [{ binding: parameter, type }],
    result: { kind: "predicate", parameter, type: narrowed },
  };

  const key = union ? js.member(js.name(parameter), union.discriminant) : js.name(parameter);
  // An object turns any key into a string, so other kinds of value must not reach it.
  const test = withKindTest(key, entries[0]?.key.value.kind ?? "", hasOwn(scope, table, key));
  const { name, reference } = declarations.member(
    [
      ["is", "handled", ...keyWords(argument)],
      ["has", ...noun.words],
    ],
    "function",
  );
  return {
    declaration: declarations.function(name, signature, test),
    call: js.call(reference, [slicer.expression(argument)]),
  };
}
