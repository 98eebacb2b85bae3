// Chains on one subject that stand in one longer run of tests.
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { canComplete } from "../syntax/completion";
import { memoize } from "../syntax/memoize";
import { findNode, siblingOf, withParentheses } from "../syntax/nodes";
import { keyTextsOf, type Chain } from "./chain";
import { interruptedChain, isLink } from "./conditional-form";
import { keysFor, readingsOf, sameSubject } from "./conditions";
import { findChains, withFollowingReturn } from "./find";

/** The `if` or ternary whose `else`, or the `if … return` whose end, leads to `node`. */
function linkBefore(node: ts.Node): ts.Node | undefined {
  const outer = withParentheses(node);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent)) return parent.whenFalse === outer ? parent : undefined;
  if (ts.isIfStatement(parent)) return parent.elseStatement === outer ? parent : undefined;
  const previous = siblingOf(node, -1);
  if (previous) {
    const leaves = ts.isIfStatement(previous) && !canComplete([previous.thenStatement]);
    return leaves && ts.isIfStatement(node) ? previous : undefined;
  }
  if (ts.isDefaultClause(parent)) return parent.parent.parent;
  // In `if (isNew) { … } else { if (kind === …) … }`, the inner `if` belongs to a test of something else.
  const around = ts.isBlock(parent) && ts.isIfStatement(parent.parent) ? parent.parent : undefined;
  return around && readingsOf(around.expression).length > 0 ? linkBefore(parent) : undefined;
}

function firstLinkOf(node: ts.Node): ts.Node {
  let first = node;
  for (let before = linkBefore(first); before; before = linkBefore(first)) first = before;
  return first;
}

const chainsByFirstLink = memoize((file: ts.SourceFile) => {
  const runs = new Map<ts.Node, Chain[]>();
  for (const chain of findChains(file).chains) addTo(runs, firstLinkOf(chain.node), chain);
  return runs;
});

/** The chains on the same subject in the same run, the chain's own parts among them. */
function chainsInRunOf({ file, node, subject }: Chain): Chain[] {
  const run = chainsByFirstLink(file).get(firstLinkOf(node)) ?? [];
  return run.filter((other) => !other.second && sameSubject(other.subject, subject));
}

/** The later parts that a chain takes in by reading past its interruptions. */
export function partsOf(chain: Chain): Chain[] {
  const end = chain.interruptions?.length ? (chain.branches.at(-1)?.headEnd ?? 0) : 0;
  return chainsInRunOf(chain).filter(({ node }) => node.pos > chain.node.pos && node.pos < end);
}

/** Whether tests of the same subject would be left before or after its table. */
export function isPartOfLongerRun(chain: Chain): boolean {
  return chainsInRunOf(chain).length > 1 + partsOf(chain).length;
}

/** Whether a `switch` beside it goes on with other keys of the same subject, as in one table cut into sections. */
export function isOneSectionOfMany(chain: Chain): boolean {
  const isSection = ({ node, branches }: Chain): boolean =>
    ts.isSwitchStatement(node) &&
    branches.every(({ statements }) => statements.some(ts.isReturnStatement));
  const own = new Set(keyTextsOf(chain));
  const goesOn = (other: Chain): boolean =>
    other.node !== chain.node &&
    other.node.parent === chain.node.parent &&
    isSection(other) &&
    sameSubject(other.subject, chain.subject) &&
    !keyTextsOf(other).some((key) => own.has(key));
  return isSection(chain) && findChains(chain.file).chains.some(goesOn);
}

/** The `else if` that follows the chain's last branch. */
export function elseIfAfter({ fallback }: Chain): ts.IfStatement | undefined {
  const [next] = fallback?.statements ?? [];
  return next && ts.isIfStatement(next) && ts.isIfStatement(next.parent) ? next : undefined;
}

/** Whether an `else if` follows that compares the subject with more keys, or that the lookup would nest. */
export function goesOnInElse(chain: Chain): boolean {
  const { node: start, subject } = chain;
  const next = elseIfAfter(chain);
  const comparesKeys = (node: ts.Node): boolean =>
    ts.isExpression(node) && !!keysFor(subject, node);
  const followsElse = ts.isIfStatement(start.parent) && start.parent.elseStatement === start;
  return !!next && (followsElse || !!findNode([next.expression], comparesKeys));
}

/** The chain read on past tests of other things, if more keys follow those. */
export const pastInterruptions = memoize((chain: Chain): Chain | undefined => {
  const whole = isLink(chain.node) && !chain.second && interruptedChain(chain.node, chain.subject);
  return whole && whole.interruptions?.length ? withFollowingReturn(whole) : undefined;
});
