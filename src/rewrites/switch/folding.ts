// What the code at a lookup comes to, once the entry is known or is known to be missing.
import { constantOf } from "../../analysis/constants";
import type { Context } from "../../analysis/context";
import {
  functionNamedBy,
  isNeverNullish,
  presenceOf,
  presenceOfResult,
  type Presence,
} from "../../analysis/nullishness";
import { isReference, isWrite, symbolOf } from "../../analysis/references";
import { isNullish, literalValue, type Value } from "../../analysis/values";
import { isAccess, memberName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { findNode, isAsync, isGenerator, isInside, unwrap } from "../../syntax/nodes";
import type { Lookup } from "./lookup";
import { handlerOf, type Handler } from "./moving";
import type { Probe } from "./probe";
import { entryOfMember, type Entry, type EntryValue } from "./tables";

const { SyntaxKind } = ts;

/** The `undefined` that a miss gives. */
export const ABSENT = Symbol("absent");

/** Code of the lookup, or a part of the entry. */
export type Term = EntryValue | typeof ABSENT;

export interface HandlerCall {
  call: ts.CallExpression;
  handler: Handler;
  given: readonly ts.Expression[];
  /** The key that chose the handler. */
  subject: ts.Expression;
}

export class Folding {
  /** A read of the table that ran, though the key has no entry. */
  readOnMiss?: ts.Node;
  /** Whether a test or a `??` has told a hit from a miss. */
  hasFallback = false;
  private readonly bound = new Map<ts.Symbol | undefined, Term>();

  constructor(
    private readonly context: Context,
    private readonly lookup: Lookup,
    readonly entry?: Entry,
  ) {}

  /** From here on, the constant stands for `term`. */
  bind(name: ts.Identifier, term: Term): void {
    this.bound.set(symbolOf(this.context, name), term);
  }

  probeAt(node: ts.Node): Probe | undefined {
    return this.lookup.probes.find((probe) => probe.node === node);
  }

  /** Whether the code depends on the entry. */
  mentions(code: ts.Node): boolean {
    return !!findNode([code], (node) => !!this.probeAt(node) || !!this.boundTo(node));
  }

  isOfEntry(term: Term): term is EntryValue {
    return term !== ABSENT && !!this.entry && isInside(term, this.entry.node);
  }

  /** What gives the expression its value. It is the expression itself where nothing is decided. */
  resolve(expression: ts.Expression): Term {
    const term = this.mentions(expression) ? this.step(unwrap(expression)) : undefined;
    if (!term) return expression;
    const isUndefined =
      term !== ABSENT && ts.isExpression(term) && literalValue(unwrap(term))?.kind === "undefined";
    return isUndefined ? ABSENT : term;
  }

  /** The member of a record that the entry is or holds. */
  memberOf(record: Term, name: string): EntryValue | undefined {
    const node = this.isOfEntry(record) && ts.isExpression(record) ? unwrap(record) : undefined;
    if (!node || !ts.isObjectLiteralExpression(node)) return undefined;
    const nameOf = ({ key }: Entry): string | undefined =>
      typeof key === "string" ? key : literalValue(key)?.primitive?.toString();
    const members = node.properties.flatMap((member) => entryOfMember(member) ?? []);
    return members.findLast((member) => nameOf(member) === name)?.value;
  }

  /** The call that the term is, if the function that it calls is written in the entry or the lookup. */
  handlerCallOf(term: Term): HandlerCall | undefined {
    const call = term !== ABSENT && ts.isExpression(term) ? unwrap(term) : undefined;
    if (!call || !ts.isCallExpression(call) || !this.mentions(call.expression)) return undefined;
    const callee = this.resolve(call.expression);
    const handler = callee === ABSENT ? undefined : handlerOf(callee);
    return handler && !this.mentions(handler)
      ? { call, handler, given: this.argumentsOf(call), subject: this.lookup.subject }
      : undefined;
  }

  argumentsOf(call: ts.CallExpression): readonly ts.Expression[] {
    return this.probeAt(call.expression)?.passed ?? call.arguments;
  }

  isNeverNullish(term: Term): boolean {
    return isNeverNullish(this.presenceOf(term));
  }

  /** The outcome of a test, if it is decided and has no effect. */
  truthOf(test: ts.Expression): boolean | undefined {
    const truth = this.mentions(test) ? this.decide(unwrap(test)) : undefined;
    if (truth !== undefined) this.hasFallback = true;
    return truth;
  }

  private boundTo(node: ts.Node): Term | undefined {
    return this.bound.size > 0 && isReference(node)
      ? this.bound.get(symbolOf(this.context, node))
      : undefined;
  }

  private valueOf(term: Term): Pick<Value, "kind" | "primitive"> | undefined {
    if (term === ABSENT) return { kind: "undefined" };
    if (!this.isOfEntry(term)) return undefined;
    const isObject = ts.isMethodDeclaration(term) || handlerOf(term);
    return isObject ? { kind: "identity" } : constantOf(this.context, term)?.value;
  }

  private isNullish(term: Term): boolean {
    return isNullish(this.valueOf(term) as Value | undefined);
  }

  private namedFunctionCalledBy(term: Term): ts.FunctionLikeDeclaration | undefined {
    const callee = term !== ABSENT && ts.isCallExpression(term) && this.resolve(term.expression);
    const isNamed = callee && this.isOfEntry(callee) && ts.isExpression(callee);
    return isNamed ? functionNamedBy(this.context, callee) : undefined;
  }

  private presenceOf(term: Term): Presence {
    const handler = this.handlerCallOf(term)?.handler ?? this.namedFunctionCalledBy(term);
    if (handler && !isAsync(handler) && !isGenerator(handler))
      return presenceOfResult(this.context, handler);
    if (!this.isOfEntry(term)) return "anything";
    return ts.isMethodDeclaration(term) ? "truthy" : presenceOf(this.context, term);
  }

  private step(node: ts.Expression): Term | undefined {
    if (this.probeAt(node)?.asks === "entry") {
      if (!this.entry) this.readOnMiss = node;
      return this.entry?.value ?? ABSENT;
    }
    if (ts.isConditionalExpression(node)) {
      const truth = this.truthOf(node.condition);
      return truth === undefined ? undefined : this.resolve(truth ? node.whenTrue : node.whenFalse);
    }
    if (ts.isBinaryExpression(node))
      return this.probeAt(node) ? undefined : this.stepOperator(node);
    if (!isAccess(node) && !ts.isCallExpression(node)) return this.boundTo(node);
    if (this.probeAt(node) || isWrite(node)) return undefined;
    const owner = this.resolve(node.expression);
    const isCutShort = node.questionDotToken
      ? this.isNullish(owner)
      : ts.isOptionalChain(node) && owner === ABSENT && !this.entry;
    if (isCutShort) return ABSENT;
    const name = isAccess(node) ? memberName(node) : undefined;
    return name === undefined ? undefined : this.memberOf(owner, name);
  }

  private stepOperator({ left, operatorToken, right }: ts.BinaryExpression): Term | undefined {
    const { kind } = operatorToken;
    if (kind === SyntaxKind.QuestionQuestionToken) {
      const term = this.resolve(left);
      if (!this.isNullish(term)) return this.isNeverNullish(term) ? term : undefined;
      this.hasFallback = true;
      return this.resolve(right);
    }
    const isOr = kind === SyntaxKind.BarBarToken;
    if (!isOr && kind !== SyntaxKind.AmpersandAmpersandToken) return undefined;
    const term = this.resolve(left);
    const hadFallback = this.hasFallback;
    const truth = this.truthOf(left);
    // `entry && use(entry)` passes a miss on, as `?.` does.
    if (!isOr) this.hasFallback = hadFallback;
    if (truth === undefined) return isOr && this.presenceOf(term) === "truthy" ? term : undefined;
    return truth === isOr ? term : this.resolve(right);
  }

  private decide(node: ts.Expression): boolean | undefined {
    const probe = this.probeAt(node);
    if (probe && probe.asks !== "entry") return !!this.entry;
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
      const truth = this.truthOf(node.operand);
      return truth === undefined ? undefined : !truth;
    }
    const compared = ts.isBinaryExpression(node) ? this.compare(node) : undefined;
    if (compared !== undefined) return compared;
    const term = this.resolve(node);
    if (term === ABSENT) return false;
    if (!this.isOfEntry(term))
      return term === node ? undefined : this.truthOf(term as ts.Expression);
    if (this.presenceOf(term) === "truthy") return true;
    const value = this.valueOf(term);
    return value && (value.kind === "identity" || !!value.primitive);
  }

  /** `entry === undefined`, `entry != null` and `typeof entry === "function"`. */
  private compare({ left, operatorToken, right }: ts.BinaryExpression): boolean | undefined {
    const operator = operatorToken.getText();
    const other = literalValue(unwrap(right));
    if (!other || !/^[!=]==?$/.test(operator)) return undefined;
    const operand = unwrap(left);
    const term = this.resolve(ts.isTypeOfExpression(operand) ? operand.expression : operand);
    let isEqual: boolean | undefined;
    if (ts.isTypeOfExpression(operand)) {
      if (term === ABSENT) isEqual = other.primitive === "undefined";
      else if (this.isOfEntry(term) && handlerOf(term)) isEqual = other.primitive === "function";
    } else if (isNullish(other) && this.isNullish(term)) {
      isEqual = operator.length === 2 || this.valueOf(term)?.kind === other.kind;
    } else if (isNullish(other) && this.isOfEntry(term) && this.isNeverNullish(term)) {
      isEqual = false;
    }
    return isEqual === undefined ? undefined : isEqual === operator.startsWith("=");
  }
}
