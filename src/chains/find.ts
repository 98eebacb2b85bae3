import { afterTrailingComments } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { canComplete, jumpTarget } from "../syntax/completion";
import { memoize } from "../syntax/memoize";
import { findNode, isDeferred, siblingOf } from "../syntax/nodes";
import type { Arm, Chain } from "./chain";
import { conditionalChain, isLink } from "./conditional-form";
import { switchChain } from "./switch-form";

export const MAX_NESTING = 500;

export interface FileChains {
  /** In source order, so a chain comes before the chains inside it. Some have a single branch. */
  chains: Chain[];
  /** The first node that is nested past the limit. The file is not analysed then. */
  tooDeep?: ts.Node;
}

function onlyReturnsValue({ statements: [first] }: Arm): boolean {
  return !!first && ts.isReturnStatement(first) && !!first.expression;
}

/** Makes the `return` after a chain its fallback, so that it reads the same as a `default`. */
export function withFollowingReturn(chain: Chain): Chain {
  const next = siblingOf(chain.last, 1);
  if (chain.fallback || !next || !ts.isReturnStatement(next)) return chain;
  if (!next.expression && !chain.branches.every(onlyReturnsValue)) return chain;
  const arms = [...chain.branches, ...(chain.interruptions ?? []).map(({ arm }) => arm)];
  const reachesNext = arms.some(
    ({ statements }) =>
      canComplete(statements) ||
      findNode(
        statements,
        (n) => ts.isBreakStatement(n) && jumpTarget(n) === chain.node,
        isDeferred,
      ),
  );
  if (reachesNext) return chain;
  const commentSpan = { start: chain.span.end, end: afterTrailingComments(chain.file, next.end) };
  return {
    ...chain,
    last: next,
    span: { start: chain.span.start, end: commentSpan.end },
    fallback: {
      statements: [next],
      keys: [],
      headEnd: commentSpan.start,
      commentSpan,
      openEnded: false,
    },
  };
}

/** Whether `node` reads as the next item of a flat list, however deep the tree makes it. */
function continuesParent(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return parent.elseStatement === node;
  if (ts.isConditionalExpression(parent)) return parent.whenFalse === node;
  return ts.isBinaryExpression(parent) && ts.isBinaryExpression(node) && parent.left === node;
}

export const findChains = memoize((file: ts.SourceFile): FileChains => {
  const found: FileChains = { chains: [] };
  const taken = new Set<ts.Node>();
  const visit = (node: ts.Node, depth: number): ts.Node | undefined => {
    if (depth > MAX_NESTING) return node;
    let chain: Chain | undefined;
    if (ts.isSwitchStatement(node)) chain = switchChain(node, file);
    else if (isLink(node) && !taken.has(node)) {
      const read = conditionalChain(node);
      read?.links.forEach((link) => taken.add(link));
      chain = read?.chain;
    }
    if (chain?.branches.length) found.chains.push(withFollowingReturn(chain));
    return ts.forEachChild(node, (child) =>
      visit(child, ts.isBlock(child) || continuesParent(child) ? depth : depth + 1),
    );
  };
  found.tooDeep = visit(file, 0);
  return found;
});
