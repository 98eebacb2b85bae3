// A table whose handlers each take the union's member for their own key. The compiler follows that
// only inside a generic function, so a helper reads the table.
import type { Expression, SignatureCode, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { firstFree } from "../../code/names/names";
import { camelCase, keyWords } from "../../code/names/words";
import { typeCode } from "../../code/types/type-code";
import { correlationOf } from "../build/correlation";
import { handlerTypeNames } from "../build/table-names";
import type { EntryCode, PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import { isCalledSynchronously } from "../handlers/action";

interface CorrelatedTable {
  type: TypeCode;
  helper: Statement[];
  entryAt: (subject: Expression) => EntryCode;
}

/** `function areaByKind<K extends Kind>(kind: K, shape: ShapeByKind[K]) { return AREA[kind](shape); }` */
function callingHelper(
  scope: TableScope,
  { site, noun, keyParameter }: PayloadCode,
  { parameters, result }: SignatureCode,
  keys: TypeCode,
  entryAt: (subject: Expression) => EntryCode,
): Omit<CorrelatedTable, "type"> {
  const { declarations } = scope;
  const { key: name } = correlationOf(scope);
  const words = keyWords(site.dispatch.chain.subject);
  const helper = declarations.member(
    [[...(noun.words.join() === "handler" ? ["handle"] : noun.words), "by", ...words]],
    "function",
  );
  const names = parameters.flatMap(({ binding }) => binding);
  const key = keyParameter ?? firstFree([camelCase(words), "key"], (each) => !names.includes(each));
  const signature = {
    typeParameters: [{ name, constraint: keys }],
    parameters: keyParameter
      ? parameters
      : [{ binding: key, type: typeCode.named(name) }, ...parameters],
    result,
  };
  const call = js.call(entryAt(js.name(key)).read, names.map(js.name));
  return {
    helper: declarations.function(helper.name, signature, call),
    entryAt: (subject) => ({
      ...entryAt(subject),
      read: helper.reference,
      leadingArguments: keyParameter ? [] : [subject],
    }),
  };
}

export function correlatedTable(
  scope: TableScope,
  payload: PayloadCode,
  handler: TypeCode & { signature: SignatureCode },
  keys: TypeCode,
  entryAt: (subject: Expression) => EntryCode,
): CorrelatedTable {
  const { site } = payload;
  const correlation = correlationOf(scope);
  const parameter = correlation.key;
  const isTotal = !!site.reach.isTotal;
  const mapped = (value: TypeCode): TypeCode => ({
    kind: "mapped",
    parameter,
    keys,
    isOptional: !isTotal,
    value,
  });
  // Before TypeScript 4.8, `TABLE[key]?.(x)` with a generic key adds `undefined` to the result.
  const isCalledAtOnce =
    site.lookup.kind !== "optional" &&
    site.payload.kind === "handlers" &&
    (isCalledSynchronously(site.payload) || !!site.dispatch.chain.fallback);
  if (isTotal && isCalledAtOnce && !site.loop && !handler.signature.typeParameters?.length) {
    return {
      type: mapped(handler),
      ...callingHelper(scope, payload, handler.signature, keys, entryAt),
    };
  }
  const names = handlerTypeNames(payload);
  const alias = scope.declarations.alias(names, handler, [{ name: parameter, constraint: keys }]);
  const value = typeCode.named(alias, typeCode.named(parameter));
  const getter = correlation.getter(names[0] ?? payload.noun.words, keys, value, isTotal, entryAt);
  return {
    type: mapped(value),
    helper: getter.declaration,
    entryAt: (subject) => ({
      ...(isTotal && entryAt(subject)),
      read: js.call(getter.reference, [subject]),
    }),
  };
}
