// What the switch does with a key that has no case, and how the compiler still notices a new key.
import { checksNulls, forbidsImplicitAny, type Context } from "../../analysis/context";
import { effectIn } from "../../analysis/effects";
import { continuationOf, isLastInFunction } from "../../analysis/jumps";
import { referencesOfName } from "../../analysis/references";
import { demandsReturn } from "../../analysis/results";
import { isGlobalAt } from "../../analysis/scoping";
import { admitsUndefined } from "../../analysis/types";
import type { Expression, ExpressionHole, Statement } from "../../code/code";
import { js } from "../../code/js";
import { Names } from "../../code/names/names";
import type { Slicer } from "../../code/slicer";
import { typeCode } from "../../code/types/type-code";
import { refuse } from "../../proposals/refusals";
import { isPath, lastName, rootOf } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { findNode, isOperation, ownerOf, sameCode, unwrap, walk } from "../../syntax/nodes";
import { CaseCode } from "./case-code";
import { Folding } from "./folding";
import type { Lookup } from "./lookup";
import type { Matching } from "./matching";
import { isTested } from "./moving";
import type { Site } from "./site";
import type { Table } from "./tables";

export interface Draft {
  context: Context;
  slicer: Slicer;
  table: Table;
  lookup: Lookup;
  matching: Matching;
  site: Site;
}

export function globalAt(context: Context, name: string, node: ts.Node): Expression {
  return js.path(isGlobalAt(context, name, node) ? name : `globalThis.${name}`);
}

/** Whether a new key of the subject's type is an error today, at the table or at its lookup. */
function isCheckedForKeys({ context, table, matching }: Draft): boolean {
  if (table.isMap || !matching.isComplete || !context.isChecked) return false;
  const { checker } = context;
  const type = checker.getTypeAtLocation(table.name);
  const isDeclared = table.list.parent !== table.name.parent || "type" in table.name.parent;
  return (
    (forbidsImplicitAny(context) || isDeclared) &&
    checker.getIndexInfosOfType(type).length === 0 &&
    type.getProperties().every(({ flags }) => !(flags & ts.SymbolFlags.Optional))
  );
}

/** `key as never` needs no cast after a switch that has every key, and without it is a check again. */
function uncastNevers({ slicer, lookup, site, matching }: Draft): ExpressionHole[] {
  const holes: ExpressionHole[] = [];
  for (const code of matching.isComplete ? site.code : []) {
    walk(code, (node) => {
      if (!ts.isAsExpression(node) || node.type.kind !== ts.SyntaxKind.NeverKeyword) return;
      const isSubject = [unwrap(lookup.subject), rootOf(lookup.subject)].some((each) =>
        sameCode(each, node.expression),
      );
      if (isSubject) holes.push({ node, expression: slicer.expression(node.expression) });
    });
  }
  return holes;
}

/** What the compiler narrows to `never`: the key, or the union that it is the discriminant of. */
function narrowedBy({ checker }: Context, subject: ts.Expression): ts.Expression {
  const isDiscriminant =
    ts.isPropertyAccessExpression(subject) &&
    checker.getTypeAtLocation(subject.expression).isUnion();
  return isDiscriminant ? subject.expression : subject;
}

const NO_CHECK = "the compiler checks that the table has every key, and would not check the switch";

function throwing(draft: Draft, keepsCheck: boolean): Statement[] {
  const { context, slicer } = draft;
  const { subject } = draft.lookup;
  const head = `Unknown ${/^\w+$/.exec(lastName(subject) ?? "")?.[0] ?? "key"}`;
  const error = (value?: Expression): Statement => ({
    kind: "throw",
    value: {
      kind: "new",
      callee: globalAt(context, "TypeError", subject),
      arguments: [value ? { kind: "template", head: `${head}: `, value } : js.string(head)],
    },
  });
  if (!keepsCheck)
    return [error(effectIn(context, subject) ? undefined : slicer.expression(subject))];
  if (!context.isTypeScript || !isPath(subject)) refuse("no-room-for-switch", subject, NO_CHECK);
  const narrowed = narrowedBy(context, subject);
  const name = js.name(new Names(context).local(["unhandled"], subject));
  const shown =
    narrowed === subject ? name : js.method(globalAt(context, "JSON", subject), "stringify", name);
  return [js.const(name, slicer.expression(narrowed), typeCode.named("never")), error(shown)];
}

/** `satisfies` came with TypeScript 4.9, so the project has to show that it has it. */
function neverCheck({ context, slicer, lookup: { subject } }: Draft): Statement {
  const canSay =
    context.isTypeScript &&
    isPath(subject) &&
    context.filesMentioning("satisfies").some((file) => findNode([file], ts.isSatisfiesExpression));
  if (!canSay) refuse("no-room-for-switch", subject, NO_CHECK);
  const narrowed = slicer.expression(narrowedBy(context, subject));
  return js.statement(js.binary(narrowed, "satisfies", js.name("never")));
}

/** Whether a variable that the cases set would be reported as unset, were a case missing. */
function needsAssignment({ context, site }: Draft): boolean {
  const isNeeded = (name: ts.Identifier): boolean =>
    !admitsUndefined(context.checker.getTypeAtLocation(name)) &&
    referencesOfName(context, name).some((use) => ownerOf(use) === ownerOf(name));
  return checksNulls(context) && site.outliving.some(isNeeded);
}

/** Whether code after the switch asks if a variable got a value. */
function isTestedLater({ context, site }: Draft): boolean {
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  const asks = (use: ts.Node): boolean =>
    isTested(use) || isOperation(use.parent, QuestionQuestionToken, BarBarToken);
  return site.outliving.some((name) => referencesOfName(context, name).some(asks));
}

/** The statements of the `default`. Without any, there is none. */
export function defaultBody(draft: Draft): Statement[] {
  const { context, slicer, lookup, matching, site } = draft;
  const folding = new Folding(context, lookup);
  const uncast = uncastNevers(draft);
  const code = new CaseCode(context, slicer, site, folding, uncast);
  const { statements } = code.build();
  const { readOnMiss } = folding;
  const hasFallback = folding.hasFallback || isTestedLater(draft);
  if (readOnMiss && (matching.missMayFind || (matching.trustsType && hasFallback)))
    refuse("inherited-member", readOnMiss);

  const isChecked = isCheckedForKeys(draft) && !uncast[0];
  if (code.throwsOnMiss) return [...statements, ...throwing(draft, isChecked)];
  const last = site.code.at(-1) ?? site.code[0];
  const only = soleItem(statements);
  const owner = ownerOf(last);
  const onlyEnds =
    only?.kind === "return" &&
    (!only.value || only.value === js.undefined) &&
    (ts.isExpression(last) || isLastInFunction(continuationOf(last)));
  if (onlyEnds && matching.isComplete) {
    if (!isChecked || (ts.isFunctionLike(owner) && demandsReturn(context, owner, !!only.value)))
      return [];
    if (only.value)
      refuse("no-room-for-switch", last, `${NO_CHECK}. Write the function's return type`);
  }
  if (!isChecked || (!statements[0] && needsAssignment(draft))) return statements;
  return [neverCheck(draft), ...statements];
}
