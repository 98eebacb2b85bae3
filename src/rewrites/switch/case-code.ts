// The lookup's statements as one case has them.
import type { Context } from "../../analysis/context";
import { effectIn } from "../../analysis/effects";
import { canEvaluateLater } from "../../analysis/evaluation-order";
import { isConst } from "../../analysis/references";
import { isHookCall } from "../../analysis/tool-readers";
import { isNullishType, membersOf } from "../../analysis/types";
import { declares } from "../../code/changes";
import type { ExpressionHole, Statement } from "../../code/code";
import { js } from "../../code/js";
import type { Slicer } from "../../code/slicer";
import { refuse } from "../../proposals/refusals";
import { isAccess } from "../../syntax/access";
import { afterTrailingComments } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { canComplete } from "../../syntax/completion";
import { lineCount } from "../../syntax/lines";
import { findNode, plainAssignment, unwrap } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import { assigning, awaiting, DISCARDING, returning, type Delivery } from "./delivery";
import { CaseExpressions } from "./expressions";
import { ABSENT, type Folding, type Term } from "./folding";
import { Inliner, type Code } from "./inliner";
import { OWN_CONST, soleDeclaration, type Site } from "./site";

/** How many of the lookup's own lines each case may repeat. */
const MAX_REPEATED_LINES = 4;

const NOTHING: Code = { statements: [], goesOn: true };

export class CaseCode {
  /** It ends by calling or reading into a missing entry, which throws a `TypeError`. */
  throwsOnMiss = false;
  private repeatedLines = 0;
  private readonly expressions: CaseExpressions;

  constructor(
    private readonly context: Context,
    private readonly slicer: Slicer,
    private readonly site: Site,
    private readonly folding: Folding,
    ownHoles: readonly ExpressionHole[] = [],
  ) {
    this.expressions = new CaseExpressions(context, slicer, folding, ownHoles);
  }

  build(): Code {
    return this.list(this.site.code, true);
  }

  private list(nodes: readonly ts.Node[], isLast: boolean): Code {
    const statements: Statement[] = [];
    for (const node of nodes) {
      const code = this.statement(node, isLast && node === nodes.at(-1));
      // A comment on code that the cases share goes above the switch.
      const isOwn = !this.folding.entry && code.statements[0] && node !== this.site.code[0];
      const above = isOwn
        ? this.slicer.takeCommentTexts({ start: node.pos, end: node.getStart() })
        : [];
      statements.push(...js.comments(above), ...code.statements);
      if (!code.goesOn) return { statements, goesOn: false };
    }
    return { statements, goesOn: true };
  }

  private statement(node: ts.Node, isLast: boolean): Code {
    if (ts.isIfStatement(node)) {
      const truth = this.folding.truthOf(node.expression);
      const branch = truth ? node.thenStatement : node.elseStatement;
      if (truth !== undefined) return branch ? this.list([branch], isLast) : NOTHING;
    }
    if (ts.isBlock(node)) {
      const { statements, goesOn } = this.list(node.statements, isLast);
      const isScope = statements.some(declares);
      return { statements: isScope ? [js.block(statements)] : statements, goesOn };
    }
    if (this.failsOnMiss(node)) return { statements: [], goesOn: false };
    if (ts.isExpression(node)) return this.deliver(node, this.returning(node), isLast);
    if (ts.isVariableStatement(node)) return this.declaration(node, isLast);
    const statement = node as ts.Statement;
    if (!this.folding.mentions(node)) return this.sliced(statement);
    if (ts.isReturnStatement(node) && node.expression)
      return this.deliver(node.expression, this.returning(node), isLast);
    const assignment = plainAssignment(node);
    if (assignment && ts.isIdentifier(assignment.left))
      return this.deliver(assignment.right, assigning(assignment.left), isLast);
    return ts.isExpressionStatement(node) && !assignment
      ? this.deliver(node.expression, DISCARDING, isLast)
      : this.sliced(statement);
  }

  /** Whether the first thing that the code does is to call or read into what is missing. */
  private failsOnMiss(code: ts.Node): boolean {
    const { context, folding } = this;
    const isAbsent = (node: ts.Expression): boolean =>
      folding.mentions(node) && folding.resolve(node) === ABSENT;
    const fails = (node: ts.Node): boolean => {
      if (ts.isVariableDeclaration(node))
        return !ts.isIdentifier(node.name) && !!node.initializer && isAbsent(node.initializer);
      const isUse = isAccess(node) || ts.isCallOrNewExpression(node);
      return isUse && !isAbsent(node) && isAbsent(node.expression);
    };
    const search = (node: ts.Node): ts.Node | undefined => {
      if (!folding.mentions(node) || folding.probeAt(node)) return undefined;
      const term = ts.isExpression(node) ? folding.resolve(node) : undefined;
      if (term && term !== node)
        return term === ABSENT || folding.isOfEntry(term) ? undefined : search(term);
      return fails(node) ? node : ts.forEachChild(node, search);
    };
    const failure = search(code);
    if (!failure) return false;
    const given = ts.isCallOrNewExpression(failure) ? (failure.arguments ?? []) : [];
    const index = ts.isElementAccessExpression(failure) ? [failure.argumentExpression] : [];
    const comesFirst =
      canEvaluateLater(context, failure, [code]) &&
      ![...given, ...index].some((each) => effectIn(context, each));
    if (folding.entry || !comesFirst) refuse("no-room-for-switch", failure, OWN_CONST);
    return (this.throwsOnMiss = true);
  }

  private repeat(node: ts.Node): void {
    if (!this.folding.entry) return;
    const hook = findNode([node], isHookCall);
    if (hook) refuse("hook-call", hook);
    this.repeatedLines += lineCount(this.context.file, spanOf(node));
    if (this.repeatedLines > MAX_REPEATED_LINES)
      refuse("no-room-for-switch", node, `each case would repeat it, so ${OWN_CONST}`);
  }

  private sliced(node: ts.Statement): Code {
    this.repeat(node);
    const end = this.folding.entry ? node.end : afterTrailingComments(this.context.file, node.end);
    const statements = this.slicer.statements([node], this.expressions.holesIn(node), end);
    return { statements, goesOn: canComplete([node]) };
  }

  private declaration(statement: ts.VariableStatement, isLast: boolean): Code {
    const { folding, site } = this;
    const declaration = soleDeclaration(statement);
    const { name, initializer } = declaration ?? {};
    const outliving = site.outliving.find(
      ({ pos, end }) => statement.pos <= pos && end <= statement.end,
    );
    if (name && initializer && name === site.held) {
      folding.bind(name, folding.resolve(initializer));
      return NOTHING;
    }
    if (name && initializer && name === outliving) {
      if (name === site.guarded) folding.bind(outliving, folding.resolve(initializer));
      return this.deliver(initializer, assigning(outliving, true), isLast);
    }
    const record =
      declaration && initializer && isConst(declaration) && folding.resolve(initializer);
    const members = record && name && ts.isObjectBindingPattern(name) && this.members(name, record);
    if (members) return members;
    return outliving ? refuse("no-room-for-switch", statement, OWN_CONST) : this.sliced(statement);
  }

  /** `const { a, b } = entry`, where the entry is a record that has them all. */
  private members(pattern: ts.ObjectBindingPattern, record: Term): Code | undefined {
    const pairs = pattern.elements.flatMap(
      ({ name, propertyName, initializer, dotDotDotToken }) => {
        const value = this.folding.memberOf(record, (propertyName ?? name).getText());
        return value && ts.isIdentifier(name) && !initializer && !dotDotDotToken
          ? { name, value }
          : [];
      },
    );
    if (pairs.length < pattern.elements.length) return undefined;
    const statements = pairs.flatMap(({ name, value }) => {
      if (this.site.outliving.includes(name))
        return js.assign(js.name(name.text), this.expressions.valueAt(value, name));
      this.folding.bind(name, value);
      return [];
    });
    return { statements, goesOn: true };
  }

  private returning(node: ts.Node): Delivery {
    const value = ts.isReturnStatement(node) ? node.expression : node;
    const type = value && this.context.checker.getTypeAtLocation(value);
    return returning(node, !!type && !membersOf(type).every(isNullishType));
  }

  private deliver(value: ts.Expression, delivery: Delivery, isLast: boolean): Code {
    const { context, slicer, folding, expressions } = this;
    const term = folding.resolve(value);
    const isOwnCode = term !== ABSENT && !folding.isOfEntry(term);
    const awaited = isOwnCode ? unwrap(term) : undefined;
    const isAwaited = !!awaited && ts.isAwaitExpression(awaited);
    const call = folding.handlerCallOf(isAwaited ? folding.resolve(awaited.expression) : term);
    if (call) {
      const whole = isAwaited ? awaiting(delivery) : delivery;
      return new Inliner(context, slicer, call, expressions.codeOf, whole).statements(
        whole,
        isLast,
      );
    }
    if (isOwnCode) this.repeat(term);
    const code = term === ABSENT ? undefined : expressions.codeOf(value);
    return { statements: delivery.codeFor(code), goesOn: !delivery.leaves };
  }
}
