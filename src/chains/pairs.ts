import type { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { unparenthesize } from "../syntax/nodes";
import type { Arm, Chain } from "./chain";
import { sameSubject } from "./conditions";
import { findChains } from "./find";

const chainsByNode = memoize(
  (file: ts.SourceFile) =>
    new Map<ts.Node, Chain>(findChains(file).chains.map((chain) => [chain.node, chain])),
);

/** The chain that an arm consists of. */
function chainFilling(arm: Arm, file: ts.SourceFile): Chain | undefined {
  const first = arm.expression ? unparenthesize(arm.expression) : arm.statements[0];
  const chain = first && chainsByNode(file).get(first);
  return chain && !chain.second && chain.last === (arm.statements.at(-1) ?? first)
    ? chain
    : undefined;
}

/** The chains on one second subject that most of a chain's branches consist of. */
export function innerChains(chain: Chain): Map<Arm, Chain> | undefined {
  const inner = new Map<Arm, Chain>();
  for (const arm of chain.second ? [] : chain.branches) {
    const nested = chainFilling(arm, chain.file);
    const [first = nested] = inner.values();
    const isOnSecond = nested && first && sameSubject(nested.subject, first.subject);
    if (isOnSecond && !sameSubject(nested.subject, chain.subject)) inner.set(arm, nested);
  }
  const pairs = [...inner.values()].reduce((sum, each) => sum + each.branches.length, 0);
  const isMatrix = inner.size >= 2 && inner.size * 2 > chain.branches.length && pairs > inner.size;
  return isMatrix ? inner : undefined;
}

/** How many branches the chain has when it is read as a dispatch on two keys. */
export function pairCount(chain: Chain): number {
  const inner = innerChains(chain);
  return chain.branches.reduce((sum, arm) => sum + (inner?.get(arm)?.branches.length ?? 1), 0);
}
