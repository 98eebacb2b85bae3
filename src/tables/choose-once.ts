import type { Context } from "../analysis/context";
import { hasRunBefore } from "../analysis/load-order";
import { isMadeByMacro } from "../analysis/macros";
import { declarationOf, scopeOf, symbolOf, writesTo } from "../analysis/references";
import { ts } from "../syntax/compiler";
import { isInside, isLoop, ownerOf, unwrap } from "../syntax/nodes";
import type { Dispatch, Placement } from "./plan";

/** The outermost loop around the chain in which its key cannot change. */
export function loopWithFixedKey(
  context: Context,
  { chain, guards, laterNarrowing }: Dispatch,
  placement: Placement,
): ts.Statement | undefined {
  if (guards.length > 0 || laterNarrowing.narrowedUse || placement.kind === "local")
    return undefined;
  // Reading a member could throw before a loop that runs zero times. Reading a variable cannot.
  const subject = unwrap(chain.subject);
  const symbol = ts.isIdentifier(subject) ? symbolOf(context, subject) : undefined;
  const declaration = declarationOf(symbol);
  if (!symbol || declaration?.getSourceFile() !== chain.file) return undefined;
  if (symbol.flags & ts.SymbolFlags.Alias || isMadeByMacro(declaration)) return undefined;
  const owner = ownerOf(chain.node);
  const writes = writesTo(context, symbol);
  const isShared = ownerOf(declaration) !== owner || ts.isSourceFile(scopeOf(declaration));
  if (writes.some((write) => isShared || ownerOf(write) !== owner)) return undefined;

  let outermost: ts.Statement | undefined;
  for (let node: ts.Node = chain.node; node !== owner; node = node.parent) {
    if (!isLoop(node)) continue;
    let loop: ts.Statement = node;
    while (ts.isLabeledStatement(loop.parent)) loop = loop.parent;
    const changes = [declaration, ...writes].some((each) => isInside(each, loop));
    if (changes || !hasRunBefore(context, declaration, loop)) break;
    if (ts.isBlock(loop.parent)) outermost = loop;
  }
  return outermost;
}
