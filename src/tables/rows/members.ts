// The members of a table's rows: what they are called, and how one is read.
import type { Context } from "../../analysis/context";
import type { KeyDomain } from "../../analysis/keys";
import { narrowedPathsOf } from "../../analysis/narrowed-paths";
import type { Arm } from "../../chains/chain";
import { js } from "../../code/js";
import { firstFree } from "../../code/names/names";
import { camelCase, situationWords, wordsOf, type Words } from "../../code/names/words";
import { ts } from "../../syntax/compiler";
import { ownRead, type EntryCode, type PayloadCode } from "../build/parts";
import type { Site } from "../lookup/lookup";
import type { TableForm } from "../plan";

/** One chain's member of each row. */
export interface RowMember {
  name: string;
  payload: PayloadCode;
  armsByKey: Map<string, Arm>;
}

/** What the keys stand for: `Plan` for a key of that type, `Shape` for `shape.kind`. */
export function typeNameOf(context: Context, domain: KeyDomain): Words | undefined {
  const nameOf = (type: ts.Type | undefined): string | undefined =>
    (type?.aliasSymbol ?? (type && type.flags & ts.TypeFlags.EnumLike ? type.symbol : undefined))
      ?.name;
  const name = nameOf(narrowedPathsOf(context, domain.subject).union?.type) ?? nameOf(domain.type);
  return name ? wordsOf(name) : undefined;
}

export function rowMembersOf(
  payloads: readonly PayloadCode[],
  wordsFor: (payload: PayloadCode) => Words,
): RowMember[] {
  const taken = Object.getOwnPropertyNames(Object.prototype);
  return payloads.map((payload) => {
    const { dispatch } = payload.site;
    const noun = wordsFor(payload);
    // Chains in one function are told apart by the condition around each.
    const isAmbiguous = payloads.some(
      (other) => other !== payload && wordsFor(other).join() === noun.join(),
    );
    const situation = situationWords(dispatch.chain.node);
    const candidates = [isAmbiguous && situation[0] ? situation : noun, noun].map(camelCase);
    const name = firstFree(candidates, (each) => !taken.includes(each));
    taken.push(name);
    return {
      name,
      payload,
      armsByKey: new Map(dispatch.entries.map(({ key, arm }) => [key.value.id, arm])),
    };
  });
}

/** `TABLE[key].name`, with `?.` where the row may be missing. */
export function memberAt(
  form: TableForm,
  row: EntryCode,
  name: string,
  { readsOwn }: Site,
): EntryCode {
  if (form !== "record") return { read: js.member(ownRead(row), name, true), has: row.has };
  const isSafeToCall = !readsOwn;
  return { ...row, read: js.member(row.read, name, isSafeToCall), isSafeToCall };
}
