import type { Expression, Statement } from "../../code/code";
import { js } from "../../code/js";
import { camelCase, pascalCase, plural, type Words } from "../../code/names/words";
import { keyType } from "../../tables/build/key-type";
import { topicOf, wordsOfBranch, wordsOfKeys } from "../../tables/build/key-words";
import {
  ownRead,
  type EntryCode,
  type PayloadCode,
  type TableCode,
} from "../../tables/build/parts";
import type { TableScope } from "../../tables/build/scope";
import { entryIn, itemOf, tableDeclaration, tableType } from "../../tables/build/table";
import { isHandlersCode } from "../../tables/handlers/build/entries";
import { nameOfOwner, operationOf } from "../../tables/handlers/build/operation";
import type { KeySet } from "../../tables/plan";
import { memberAt, rowMembersOf, typeNameOf, type RowMember } from "../../tables/rows/members";
import { classMembers, interfaceFields, isSpreadOut } from "./members";
import { classRowsOf, type ClassRow } from "./rows";

function wordsOfMember(payload: PayloadCode): Words {
  if (!isHandlersCode(payload)) return payload.noun.words;
  const { verb, object } = operationOf(payload.set, payload.noun);
  const words = verb ? [verb, ...object] : object;
  // `getURL` keeps its capitals.
  const own = nameOfOwner(payload.site.dispatch.chain);
  return own?.toLowerCase() === words.join("") ? [own] : words;
}

/** `TeamStrategy`, or `Status404Strategy` */
function classNames({ keys, arms }: ClassRow, topic: Words): string[] {
  const own = wordsOfBranch(keys, arms.find(Boolean), topic);
  return [own, [...own, ...topic], [...topic, ...wordsOfKeys(keys)]].map((words) =>
    pascalCase([...words, "strategy"]),
  );
}

/** How a chain gets from an instance to its member. A method is called on its instance. */
function memberOf(
  scope: TableScope,
  member: RowMember,
  row: EntryCode,
  isOptional: boolean,
  topic: Words,
): EntryCode {
  const { form } = scope.plan;
  const { name, payload } = member;
  const names = [["strategy"], [...topic, "strategy"]].map(camelCase);
  const instance = form === "record" ? row : { read: ownRead(row), has: row.has };
  if (isSpreadOut(scope, member)) return { ...instance, names };
  const entry = memberAt(form, row, name, payload.site);
  if (!isHandlersCode(payload)) return entry;
  const receiver = { ...instance, method: name, mayLackMethod: isOptional };
  return { ...entry, names, receiver, isSafeToCall: false };
}

export function buildClasses(
  scope: TableScope,
  payloads: readonly [PayloadCode, ...PayloadCode[]],
  { domain, keys }: KeySet,
): TableCode {
  const {
    context,
    declarations,
    names,
    plan: { form },
  } = scope;
  const members = rowMembersOf(payloads, wordsOfMember);
  const isOptional = ({ armsByKey }: RowMember): boolean => armsByKey.size < keys.length;
  const [first] = payloads;
  const named = typeNameOf(context, domain)?.filter((word) => word !== "maybe");
  const topic = named?.length ? named : topicOf(context, first.site.dispatch, first.noun);
  const candidates = [topic, [...topic, ...first.noun.words]].map((words) =>
    words.at(-1) === "strategy" ? words : [...words, "strategy"],
  );
  const fields = members.flatMap((each) => interfaceFields(scope, each, isOptional(each)));
  const strategy = context.isChecked ? declarations.interface(candidates, fields) : undefined;
  const { name, reference } = declarations.member(candidates.map(plural), "table");

  const rows = classRowsOf(keys, members);
  const classes: Statement[][] = [];
  const items = rows.flatMap((row) => {
    const className = names.unique(classNames(row, topic));
    const heritage = context.isTypeScript ? strategy : undefined;
    const body = classMembers(scope, members, row, rows);
    classes.push([{ kind: "class", name: className, implements: heritage, members: body }]);
    const instance: Expression = {
      kind: "new",
      callee: js.name(className),
      arguments: [],
      isPure: scope.annotatePure,
    };
    return row.keys.map((key) => itemOf(scope, form, key, instance));
  });
  const type = strategy && tableType(scope, form, keyType(scope, domain, form !== "map"), strategy);
  return {
    name,
    declarations: [...classes, tableDeclaration(scope, form, name, type, items)],
    entryOf: (payload) => (subject) => {
      const row = entryIn(scope, form, domain, reference, subject);
      const member = members.find((each) => each.payload === payload);
      return member ? memberOf(scope, member, row, isOptional(member), topic) : row;
    },
  };
}
