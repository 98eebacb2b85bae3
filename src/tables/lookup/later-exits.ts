// The early returns and other tests around a chain, which read as one list with its own.
import type { Chain } from "../../chains/chain";
import { keysFor } from "../../chains/conditions";
import { elseIfAfter } from "../../chains/neighbours";
import { ts } from "../../syntax/compiler";
import { canComplete } from "../../syntax/completion";
import { lineCount } from "../../syntax/lines";
import { findNode, isDeferred, ownerOf, siblingOf } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import type { Site } from "./lookup";

/** From this many branches up, a table is a gain though other tests follow. */
const LONG_CHAIN = 6;

function isExit(node: ts.Node): node is ts.IfStatement {
  return ts.isIfStatement(node) && !canComplete([node.thenStatement]);
}

/** Each later `if` of the function that leaves it. */
function laterExits({ last, fallback }: Chain): ts.IfStatement[] {
  if (fallback)
    return fallback.statements.filter(isExit).filter(({ parent }) => ts.isIfStatement(parent));
  const exits: ts.IfStatement[] = [];
  const owner = ownerOf(last);
  for (let outer = last; outer !== owner; outer = outer.parent) {
    for (let next = siblingOf(outer, 1); next; next = siblingOf(next, 1)) {
      if (isExit(next)) exits.push(next);
    }
  }
  return exits;
}

/** Whether a short run of `if` only ends a list of such rows, which stand right above it. */
function endsListOfRows({ node, branches, file }: Chain): boolean {
  const isRow = (distance: number): boolean => {
    const row = siblingOf(node, -distance);
    return !!row && isExit(row) && lineCount(file, spanOf(row)) === 1;
  };
  return ts.isIfStatement(node) && branches.length < LONG_CHAIN && [0, 1, 2].every(isRow);
}

/** `const found = TABLE.get(key); if (found) x = found; else if …` is no shorter than a few branches. */
function startsLongerElseIf(chain: Chain): boolean {
  return ts.isIfStatement(chain.node) && chain.branches.length < LONG_CHAIN && !!elseIfAfter(chain);
}

/** A few branches in one case of a `switch` that gives the function's other results too. */
function isOneCaseOfMany({ node, branches }: Chain): boolean {
  const clause = ts.isBlock(node.parent) ? node.parent.parent : node.parent;
  return branches.length < LONG_CHAIN && ts.isCaseClause(clause);
}

/** Whether its branches are part of a longer list: of any tests, if it is short, or else of its subject. */
export function isOneStepOfMany({ dispatch: { chain }, action }: Site): boolean {
  if (startsLongerElseIf(chain)) return true;
  if (!action.leaves || !isDeferred(ownerOf(chain.node))) return false;
  if (endsListOfRows(chain) || isOneCaseOfMany(chain)) return true;
  const comparesKeys = (node: ts.Node): boolean =>
    ts.isExpression(node) && !!keysFor(chain.subject, node);
  const goesOn = ({ parent, expression }: ts.IfStatement): boolean =>
    parent === chain.last.parent && !!findNode([expression], comparesKeys);
  return laterExits(chain).some((exit) => chain.branches.length < LONG_CHAIN || goesOn(exit));
}
