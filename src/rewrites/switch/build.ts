// The switch in its place, with its variables and the comments that have no other.
import { typeSource } from "../../analysis/types";
import type { Change } from "../../code/changes";
import type { Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { spellAsMember, spellIndirectly } from "../../code/types/indirect-type";
import { spell } from "../../code/types/spelling";
import { importsFor } from "../../code/types/types-in";
import { refuse } from "../../proposals/refusals";
import { afterTrailingComments, isAnnotation, startWithComments } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { isInside } from "../../syntax/nodes";
import type { Draft } from "./default-clause";
import { removals } from "./removals";

function typeOf({ context, table, site }: Draft, name: ts.Identifier): TypeCode {
  const declared = context.checker.getTypeAtLocation(name);
  const type = name === site.guarded ? context.checker.getNonNullableType(declared) : declared;
  const source = typeSource(context, type, name.parent);
  const isVisible = (declaration: ts.Node): boolean => !isInside(declaration, table.statement);
  const scope = { context, origin: name, isInPlace: true, isVisible };
  const spelling =
    spell(scope, source) ?? spellAsMember(scope, source) ?? spellIndirectly(scope, source);
  return spelling?.code ?? refuse("unwritable-type", name);
}

function variableFor(draft: Draft, name: ts.Identifier): Statement[] {
  const { isTypeScript, isChecked } = draft.context;
  const variable: Statement = { kind: "variable", keyword: "let", target: js.name(name.text) };
  if (isTypeScript) return [{ ...variable, type: typeOf(draft, name) }];
  return isChecked ? [{ kind: "jsdoc-type", type: typeOf(draft, name) }, variable] : [variable];
}

export function changesFor(draft: Draft, switchCode: Statement): Change[] {
  const { context, slicer, table, site } = draft;
  const { file } = context;
  const [first] = site.code;
  const last = site.code.at(-1) ?? first;
  const arrow =
    ts.isExpression(first) && ts.isArrowFunction(first.parent) ? first.parent : undefined;
  const span = arrow
    ? { start: arrow.equalsGreaterThanToken.end, end: arrow.end }
    : { start: first.getStart(), end: afterTrailingComments(file, last.end) };
  const ofTable = [table.statement, ...draft.lookup.helpers].flatMap((node) =>
    slicer.takeComments({
      start: startWithComments(node),
      end: afterTrailingComments(file, node.end),
    }),
  );
  const statements = [
    ...js.comments(ofTable.filter((each) => !isAnnotation(each)).map(({ text }) => text)),
    ...js.comments(slicer.takeCommentTexts(span)),
    ...site.outliving.flatMap((name) => variableFor(draft, name)),
    switchCode,
  ];
  const replacement: Change = arrow
    ? { kind: "replace-body", node: arrow, body: statements }
    : { kind: "replace-statements", first, last, span, statements };
  return [replacement, ...importsFor(file, [replacement]), ...removals(draft, replacement)];
}
