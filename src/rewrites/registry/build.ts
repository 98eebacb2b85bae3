import type { Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { plural } from "../../code/names/words";
import { typeCode } from "../../code/types/type-code";
import { keyType } from "../../tables/build/key-type";
import type { TableScope } from "../../tables/build/scope";
import { entryIn, itemOf, tableDeclaration, tableType } from "../../tables/build/table";
import { declaredHandler } from "../../tables/handlers/build/declared";
import { isHandlersCode } from "../../tables/handlers/build/entries";
import type { TableBuilder } from "../../tables/proposal";
import { listFunction, registerFunction, type Registry } from "./exports";
import { handlerTypeOf, type HandlerType } from "./handler-type";
import { RegistryNames } from "./names";

/** In TypeScript the type gets a name, under which other modules can declare their handlers. */
function exported(
  scope: TableScope,
  names: RegistryNames,
  { type, key }: HandlerType,
): HandlerType {
  if (!scope.context.isTypeScript) return { type, key };
  const name = names.handlerType();
  const typeParameters = key ? [key] : [];
  scope.declarations.types.push([
    { kind: "type-alias", isExported: true, name, typeParameters, type },
  ]);
  return {
    type: typeCode.named(name, ...typeParameters.map((each) => typeCode.named(each.name))),
    key,
  };
}

export const buildRegistry: TableBuilder = (scope, [payload]) => {
  if (!isHandlersCode(payload)) throw new Error("A registry holds handlers.");
  const { dispatch } = payload.site;
  const { chain, domain, entries } = dispatch;
  const names = new RegistryNames(scope, payload);
  const keys = scope.context.isChecked ? keyType(scope, domain, false) : undefined;
  const inline = keys && handlerTypeOf(payload.set, keys);
  const handler = inline && exported(scope, names, inline);
  const { name, reference } = scope.declarations.member(names.roles.map(plural), "table");

  const functions: Statement[][] = [];
  const items = chain.branches.flatMap((arm) => {
    const own = entries.filter((entry) => entry.arm === arm).map(({ key }) => key);
    const handlerName = names.handler(own, arm);
    functions.push(declaredHandler(payload.set, arm, handlerName, payload.type));
    return own.map((key) => itemOf(scope, "map", key, js.name(handlerName)));
  });
  // A `Map` cannot tie each handler's type to its key, so only `register…` does.
  const value: TypeCode | undefined = handler?.key ? payload.type : handler?.type;
  const type = keys && value && tableType(scope, "map", keys, value);
  const registry: Registry = {
    scope,
    dispatch,
    names,
    table: reference,
    types: keys && handler && { keys, handler },
  };
  return {
    name,
    declarations: [
      ...functions,
      tableDeclaration(scope, "map", name, type, items),
      registerFunction(registry),
      listFunction(registry),
    ],
    entryOf: () => (subject) => ({
      ...entryIn(scope, "map", domain, reference, subject),
      names: names.variables,
    }),
  };
};
