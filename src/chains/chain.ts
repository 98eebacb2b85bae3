import type { ts } from "../syntax/compiler";
import type { Span } from "../syntax/spans";
import type { Anchor } from "./anchor";

export interface Key {
  node: ts.Expression;
  /** Compared with `==`. */
  loose: boolean;
}

/** The code that runs for some keys, or for none. */
export interface Arm {
  /** Without the braces around them and the `break` that closes them. Empty in a ternary. */
  statements: readonly ts.Statement[];
  /** The arm's value in a ternary. */
  expression?: ts.Expression;
  /** Where the labels or the condition end. */
  headEnd: number;
  /** The text whose comments belong to this arm. */
  commentSpan: Span;
  /** No `break` closes it, and the next clause has code. */
  openEnded: boolean;
  /** A fallback may have keys too: `case "a": default:`. */
  keys: readonly Key[];
}

export interface Chain extends Anchor {
  node: ts.Statement | ts.ConditionalExpression;
  /** Each test evaluates the subject again. */
  rereadsSubject: boolean;
  branches: readonly Arm[];
  fallback?: Arm;
  /** Tests of other things between its branches, where it was read past those. */
  interruptions?: readonly { condition: ts.Expression; arm: Arm }[];
  /** In a chain of `a === X && b === Y`, what each branch tests second. */
  second?: { subject: ts.Expression; keys: ReadonlyMap<Arm, readonly Key[]> };
}

export function nodesOf(arm: Arm): readonly ts.Node[] {
  return arm.expression ? [arm.expression] : arm.statements;
}

export function armsOf(chain: Chain): Arm[] {
  return chain.fallback ? [...chain.branches, chain.fallback] : [...chain.branches];
}

/** The arm's code from its first token to its last, if it has any. */
export function codeSpan(arm: Arm): Span | undefined {
  const nodes = nodesOf(arm);
  const [first, last] = [nodes[0], nodes.at(-1)];
  return first && last && { start: first.getStart(), end: last.end };
}

export function keyTextsOf({ branches }: Chain): string[] {
  return branches.flatMap(({ keys }) => keys.map(({ node }) => node.getText()));
}
