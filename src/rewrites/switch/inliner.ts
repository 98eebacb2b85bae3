// A handler's code, in the place of its call.
import type { Context } from "../../analysis/context";
import { awaitsItsResult } from "../../analysis/jumps";
import {
  identifiersIn,
  isReference,
  isVar,
  isWrite,
  referencesOfName,
} from "../../analysis/references";
import { isNamedDeclaration, strictScopeOf } from "../../analysis/scoping";
import { isAnonymousDefinition } from "../../analysis/values";
import { declares } from "../../code/changes";
import type { Expression, Hole, Statement } from "../../code/code";
import { js } from "../../code/js";
import { firstFree } from "../../code/names/names";
import type { Slicer } from "../../code/slicer";
import { refuse } from "../../proposals/refusals";
import { isAccess, isCallee } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { afterTrailingComments, commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { canComplete } from "../../syntax/completion";
import {
  disposes,
  findNode,
  isAsync,
  isDeferred,
  isGenerator,
  isLoop,
  isPrologue,
  isStatementList,
  ownerOf,
  unwrap,
  walk,
} from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import { argumentsOf, type Argument } from "./arguments";
import type { Delivery } from "./delivery";
import type { HandlerCall } from "./folding";
import { checkNames, ownThisOf, type Handler } from "./moving";

/** Statements, and whether control can go on after them. */
export interface Code {
  statements: Statement[];
  goesOn: boolean;
}

function checkHandler(context: Context, { call, handler }: HandlerCall): void {
  const refuseAt = (node: ts.Node | undefined, cause: string): void =>
    node && refuse("handler-not-inlined", node, cause);
  if (isAsync(handler) || isGenerator(handler)) refuseAt(handler, "is async or a generator");
  const ownName = ts.isFunctionExpression(handler) ? handler.name : undefined;
  refuseAt(ownThisOf(handler), "belongs to the handler's own call");
  refuseAt(ownName && referencesOfName(context, ownName)[0], "names the handler itself");
  const isTied = (node: ts.Node): boolean =>
    isVar(node) ||
    ts.isLabeledStatement(node) ||
    isPrologue(node) ||
    (ts.isFunctionDeclaration(node) && !strictScopeOf(context, node)) ||
    (ts.isStatement(node) && disposes(node));
  refuseAt(
    handler.body && findNode([handler.body], isTied, isDeferred),
    "needs a function around it",
  );
  if (!strictScopeOf(context, handler) !== !strictScopeOf(context, call))
    refuseAt(handler, "is not in the same mode, strict or sloppy, as its call");
  checkNames(context, handler, call);
}

/** The expression that the handler consists of. */
function resultOf({ body }: Handler): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const only = soleItem(body.statements);
  const hasComments = commentsIn(body.getSourceFile(), spanOf(body)).length > 0;
  return only && ts.isReturnStatement(only) && !hasComments ? only.expression : undefined;
}

export class Inliner {
  private readonly given: Argument[];
  private readonly holes: Hole[] = [];
  private readonly setup: Statement[] = [];

  constructor(
    private readonly context: Context,
    private readonly slicer: Slicer,
    private readonly handlerCall: HandlerCall,
    codeOf: (argument: ts.Expression) => Expression,
    delivery?: Delivery,
  ) {
    checkHandler(context, handlerCall);
    const target = delivery?.target;
    this.given = argumentsOf(context, handlerCall, delivery?.isDirect ? target : undefined);
    const incoming = new Set(target ? [target.text] : []);
    for (const { value } of this.given)
      walk(value, (node) => void (isReference(node) && incoming.add(node.text)));
    this.checkHidesNone(incoming);
    for (const argument of this.given) this.pass(argument, incoming, codeOf);
  }

  /** For a call inside a larger expression. */
  expression(): Expression {
    const { call, handler } = this.handlerCall;
    const result = resultOf(handler);
    const gainsReceiver = result && isAccess(unwrap(result)) && isCallee(call);
    if (!result || this.setup[0] || gainsReceiver || ts.isOptionalChain(call.parent))
      refuse("handler-not-inlined", call, "is part of a larger expression");
    return this.valueOf(result);
  }

  /** `isLast` says that a `break` after it would skip nothing of its case. */
  statements(delivery: Delivery, isLast: boolean): Code {
    const { body } = this.handlerCall.handler;
    const result = resultOf(this.handlerCall.handler);
    const { statements, goesOn } =
      !result && body && ts.isBlock(body)
        ? this.block(body, delivery, isLast)
        : { statements: this.deliver(delivery, result), goesOn: !delivery.leaves };
    const all = [...this.setup, ...statements];
    return { statements: all.some(declares) ? [js.block(all)] : all, goesOn };
  }

  private checkHidesNone(incoming: ReadonlySet<string>): void {
    const { handler } = this.handlerCall;
    const hides = (node: ts.Node): boolean =>
      (isNamedDeclaration(node) || ts.isParameter(node) || ts.isFunctionExpression(node)) &&
      incoming.has(node.name?.getText() ?? "");
    const hider = handler.body && findNode([handler.body], hides);
    if (hider) refuse("handler-not-inlined", hider, "hides a name that the call uses");
  }

  private pass(
    { value, parameter, uses, isSubstituted }: Argument,
    incoming: ReadonlySet<string>,
    codeOf: (argument: ts.Expression) => Expression,
  ): void {
    if (isSubstituted) {
      this.holes.push(...uses.map((node) => ({ node, expression: codeOf(value) })));
      return;
    }
    if (!uses[0] && ts.isCallExpression(value))
      return void this.setup.push(js.statement(codeOf(value)));
    if (!parameter || !uses[0] || isAnonymousDefinition(value))
      refuse("handler-not-inlined", value, "has to be evaluated, and has no parameter to hold it");
    const isFree = (name: string): boolean =>
      name === parameter.text ? !incoming.has(name) : !identifiersIn(this.context.file).has(name);
    const target = js.name(firstFree([parameter.text], isFree));
    const keyword = uses.some(isWrite) ? "let" : "const";
    this.setup.push({ kind: "variable", keyword, target, value: codeOf(value) });
    this.holes.push(...uses.map((node) => ({ node, expression: target })));
  }

  private valueOf(result: ts.Expression): Expression {
    // `x = () => {}` would name the function.
    if (isAnonymousDefinition(result))
      refuse("handler-not-inlined", result, "could take a name from the code around the call");
    const node = ts.isParenthesizedExpression(result) ? result.expression : result;
    return this.slicer.expression(node, this.holes);
  }

  private deliver(delivery: Delivery, result: ts.Expression | undefined): Statement[] {
    const isTarget = ({ value, uses, isSubstituted }: Argument): boolean =>
      isSubstituted &&
      uses.some((use) => use === result) &&
      value.getText() === delivery.target?.text;
    if (delivery.isDirect && this.given.some(isTarget)) return [];
    return delivery.codeFor(result && this.valueOf(result));
  }

  private block(body: ts.Block, delivery: Delivery, isLast: boolean): Code {
    const { slicer } = this;
    const { call } = this.handlerCall;
    const keepsReturns = delivery.leaves && delivery.isDirect && !awaitsItsResult(ownerOf(call));
    const last = body.statements.at(-1);
    const holes = [...this.holes];
    let nodes: readonly ts.Statement[] = body.statements;
    const returns: ts.ReturnStatement[] = [];
    walk(body, (node) => {
      if (ts.isReturnStatement(node)) returns.push(node);
      return !isDeferred(node);
    });
    for (const node of keepsReturns ? [] : returns) {
      const breaks = node !== last && !delivery.leaves;
      const holder = ts.findAncestor(
        node,
        (each) =>
          each === body ||
          ts.isTryStatement(each) ||
          (breaks && (isLoop(each) || ts.isSwitchStatement(each))),
      );
      if (holder !== body || (breaks && !isLast))
        refuse("handler-not-inlined", node, "leaves the handler where no break could");
      const code = this.deliver(delivery, node.expression);
      if (breaks) code.push({ kind: "break" });
      const statement: Statement = isStatementList(node.parent)
        ? { kind: "sequence", body: code }
        : (soleItem(code) ?? js.block(code));
      if (code[0]) holes.push({ node, statement });
      else nodes = nodes.slice(0, -1);
    }
    const end = afterTrailingComments(body.getSourceFile(), nodes.at(-1)?.end ?? body.pos);
    const completes = canComplete(body.statements);
    const statements = [
      ...js.comments(
        slicer.takeCommentTexts({ start: body.getStart(), end: nodes[0]?.getStart() ?? body.end }),
      ),
      ...slicer.statements(nodes, holes, end),
      ...js.comments(slicer.takeCommentTexts({ start: end, end: body.end })),
      ...(completes ? delivery.codeFor() : []),
    ];
    const endsInValue = completes || (!!last && ts.isReturnStatement(last));
    return { statements, goesOn: endsInValue && !delivery.leaves };
  }
}
