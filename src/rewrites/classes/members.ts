// What each chain adds to the interface, and to a class.
import { targets } from "../../analysis/context";
import type { Arm } from "../../chains/chain";
import type { Expression, Field, Statement, TypeCode } from "../../code/code";
import { identifierOf, js } from "../../code/js";
import { isNamedType } from "../../code/types/type-code";
import { isPath } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import type { TableScope } from "../../tables/build/scope";
import { declaredHandler } from "../../tables/handlers/build/declared";
import { isHandlersCode } from "../../tables/handlers/build/entries";
import type { RowMember } from "../../tables/rows/members";
import type { ClassRow } from "./rows";

interface Constant {
  name: string;
  value: Expression;
  type?: TypeCode;
  comments: Statement[];
}

/** Whether a lone chain has several constants, so that each is a field and the instance is its entry. */
export function isSpreadOut({ plan }: TableScope, { payload }: RowMember): boolean {
  const own = payload.site.payload;
  return (
    plan.sites.length === 1 &&
    own.kind === "values" &&
    own.differences.length > 1 &&
    own.differences.every(({ name = "" }) => !(name in Object.prototype))
  );
}

export function interfaceFields(
  scope: TableScope,
  member: RowMember,
  isOptional: boolean,
): Field[] {
  const { name, payload } = member;
  const { type } = payload;
  if (!type) return [];
  if (isHandlersCode(payload)) return [{ name, type, isOptional, isMethod: true }];
  const fields =
    isSpreadOut(scope, member) && type.kind === "object-type"
      ? type.fields
      : [{ name, type, isOptional }];
  return fields.map((field) => ({ ...field, isReadonly: true }));
}

function constantsOf(
  scope: TableScope,
  member: RowMember,
  arm: Arm,
  value: Expression,
): Constant[] {
  const { name, payload } = member;
  const comments = js.comments(scope.slicer.takeCommentTexts(arm.commentSpan));
  if (!isSpreadOut(scope, member) || value.kind !== "object") {
    return [{ name, value, comments, type: isHandlersCode(payload) ? undefined : payload.type }];
  }
  const fields = interfaceFields(scope, member, false);
  return value.items.map(({ key, value }, index) => ({
    name: key && "name" in key ? key.name : name,
    value,
    type: fields[index]?.type,
    comments: index === 0 ? comments : [],
  }));
}

/** `implements` gives a field no type, so a list, an object or `null` needs its own. */
function needsType({ context }: TableScope, { value, type }: Constant): boolean {
  if (!context.isTypeScript) return !isNamedType(type, "string", "number", "boolean");
  if (value.kind !== "source" || identifierOf(value) === "undefined") return true;
  const { node } = value;
  const isBoolean = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword].includes(node.kind);
  return !(
    isBoolean ||
    ts.isLiteralExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    isPath(node)
  );
}

/** JavaScript that has no class fields yet sets them in a constructor. */
function fieldsCode(scope: TableScope, constants: readonly Constant[]): Statement[] {
  const { context } = scope;
  const hasFields = context.isTypeScript || targets(context, ts.ScriptTarget.ES2022);
  const statements = constants.flatMap((constant): Statement[] => {
    const { name, value, comments } = constant;
    const type = needsType(scope, constant) ? constant.type : undefined;
    const field = { kind: "variable", target: js.name(name), value } as const;
    if (context.isTypeScript) return [...comments, { ...field, keyword: "readonly", type }];
    return [
      ...comments,
      ...(type ? [{ kind: "jsdoc-type", type } as const] : []),
      hasFields ? { ...field, keyword: "" } : js.assign(js.member(js.name("this"), name), value),
    ];
  });
  if (hasFields || statements.length === 0) return statements;
  const signature = { parameters: [] };
  return [
    { kind: "function", keyword: "", name: "constructor", signature, body: js.block(statements) },
  ];
}

/** The fields of one class, and then its methods. */
export function classMembers(
  scope: TableScope,
  members: readonly RowMember[],
  row: ClassRow,
  rows: readonly ClassRow[],
): Statement[] {
  const constants: Constant[] = [];
  const methods: Statement[][] = [];
  for (const [index, member] of members.entries()) {
    const [{ name, payload }, arm] = [member, row.arms[index]];
    if (!arm) continue;
    // A long branch that several classes have is declared once, and each has it as a field.
    const isShared = rows.some((other) => other !== row && other.arms[index] === arm);
    if (isHandlersCode(payload) && !(isShared && payload.isNamed(arm))) {
      methods.push(declaredHandler(payload.set, arm, name, payload.type));
    } else constants.push(...constantsOf(scope, member, arm, payload.entryFor(arm)));
  }
  return js.paragraphs([fieldsCode(scope, constants), ...methods].filter((each) => each[0]));
}
