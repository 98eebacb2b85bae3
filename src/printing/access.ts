import type { TableForm } from "../rewrites/plan";
import { ts } from "../syntax/compiler";
import { SUBJECT, type Layout } from "./layout";
import type { Writer } from "./writer";

/** How the dispatch gets at a key's entry. Each text reads the subject through `SUBJECT`. */
export interface Access {
  /** The entry, or `undefined` where there is none. */
  entry: string;
  /** What must hold before `entry` is read for a key that may be a name on `Object.prototype`. */
  guard?: string;
  /** Whether the key has an entry. */
  has?: string;
  /** The compiler takes `entry` to be there. */
  isPresent?: boolean;
  /** The key is trusted to have an entry. */
  isCertain?: boolean;
  /** `entry` is a variable. */
  isHeld?: boolean;
  /** `entry` needs parentheses before it can be called. */
  isCompound?: boolean;
  /** `entry` is a helper, which takes the key and then the handler's arguments. */
  takesKey?: boolean;
  /** Calling `entry` for a key that has none gives `undefined`, so the call needs no `?.`. */
  isOptional?: boolean;
}

function hasOwnText(writer: Writer, table: string, key: string): string {
  const { checker } = writer.context;
  const object = checker.resolveName("Object", undefined, ts.SymbolFlags.Value, false);
  const hasHasOwn = object && checker.getTypeOfSymbol(object).getProperty("hasOwn");
  const method = hasHasOwn ? "hasOwn" : "prototype.hasOwnProperty.call";
  return writer.layout.call(`${writer.global("Object")}.${method}`, table, key);
}

/** The access to one level of a table. */
export function accessTo(writer: Writer, form: TableForm, table: string, key: string): Access {
  const { layout } = writer;
  if (form === "map") {
    return { entry: layout.call(`${table}.get`, key), has: layout.call(`${table}.has`, key) };
  }
  const { domain, grid } = writer.plan.sites[0].dispatch;
  const { isAsserted, primitive = "" } = key === SUBJECT ? domain : (grid?.second ?? domain);
  // An object would take `"1"` for `1`, and `["a"]` for `"a"`.
  const test = isAsserted
    ? `typeof ${key === SUBJECT ? key : layout.parens(key)} === ${layout.string(primitive)} && `
    : "";
  const has = test + hasOwnText(writer, table, key);
  return { entry: table + layout.brackets(key), guard: has, has, isPresent: form !== "object" };
}

/** The entry or `undefined`, whatever the key. */
export function findText({ entry, guard }: Access): string {
  return guard ? `${guard} ? ${entry} : undefined` : entry;
}

/** Like `findText`, and fit to be an operand. */
export function findOperand(layout: Layout, access: Access): string {
  return access.guard ? layout.parens(findText(access)) : access.entry;
}
