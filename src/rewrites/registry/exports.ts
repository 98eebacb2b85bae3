// The two functions through which other code reaches a registry.
import { isNullish } from "../../analysis/values";
import type { Expression, SignatureCode, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { firstFree, firstLegal } from "../../code/names/names";
import { camelCase, keyWords } from "../../code/names/words";
import { isNamedType, typeCode } from "../../code/types/type-code";
import { globalName, type TableScope } from "../../tables/build/scope";
import type { Dispatch } from "../../tables/plan";
import type { HandlerType } from "./handler-type";
import type { RegistryNames } from "./names";

export interface Registry {
  scope: TableScope;
  dispatch: Dispatch;
  names: RegistryNames;
  table: Expression;
  /** Absent in plain JavaScript. */
  types?: { keys: TypeCode; handler: HandlerType };
}

/** JavaScript has its types, if any, in a comment. */
function exportedFunction(
  { context }: TableScope,
  name: string,
  typed: SignatureCode,
  statements: Statement[],
): Statement[] {
  const bare = { parameters: typed.parameters.map(({ binding }) => ({ binding })) };
  const signature = context.isTypeScript ? typed : bare;
  const code: Statement = {
    kind: "function",
    keyword: "export function",
    name,
    signature,
    body: js.block(statements),
  };
  if (context.isTypeScript || !context.isChecked) return [code];
  return [{ kind: "jsdoc-type", type: typeCode.function(typed) }, code];
}

/** A subject may be optional, and yet no one registers a handler for its absence. */
function withoutAbsence({ keys }: Dispatch, type: TypeCode): TypeCode {
  if (type.kind !== "union" || keys.some(({ value }) => isNullish(value))) return type;
  return typeCode.union(type.members.filter((each) => !isNamedType(each, "null", "undefined")));
}

function duplicateError(
  { scope, dispatch, names }: Registry,
  key: Expression,
  type?: TypeCode,
): Statement {
  const { primitive, isNullable } = dispatch.domain;
  const isPrintable = !type || isNamedType(type, "string", "number") || (primitive && !isNullable);
  const value = isPrintable ? key : js.call(js.path(globalName(scope, "String")), [key]);
  const head = `Duplicate ${names.role.join(" ")}: `;
  const message: Expression = { kind: "template", head, value };
  return {
    kind: "throw",
    value: { kind: "new", callee: js.path(globalName(scope, "Error")), arguments: [message] },
  };
}

export function registerFunction(registry: Registry): Statement[] {
  const { scope, dispatch, names, table, types } = registry;
  const handler = firstLegal([...names.variables, "handler"]);
  const isFree = (name: string): boolean => name !== handler;
  const binding = firstFree([camelCase(keyWords(dispatch.chain.subject)), "key"], isFree);
  const [key, generic] = [js.name(binding), types?.handler.key];
  const keys = types && withoutAbsence(dispatch, types.keys);
  const signature: SignatureCode = {
    typeParameters: generic && [generic],
    parameters: [
      { binding, type: generic ? typeCode.named(generic.name) : keys },
      { binding: handler, type: types?.handler.type },
    ],
    result: typeCode.named("void"),
  };
  return exportedFunction(scope, names.register(), signature, [
    js.if(js.method(table, "has", key), [duplicateError(registry, key, keys)]),
    js.statement(js.method(table, "set", key, js.name(handler))),
  ]);
}

export function listFunction({ scope, names, table, types }: Registry): Statement[] {
  const result = types && ({ kind: "array-type", operand: types.keys } as const);
  const keys = js.method(js.path(globalName(scope, "Array")), "from", js.method(table, "keys"));
  return exportedFunction(scope, names.list(), { parameters: [], result }, [js.return(keys)]);
}
