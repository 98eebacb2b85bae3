import type { Presence } from "../../analysis/nullishness";
import { isAnonymousDefinition } from "../../analysis/values";
import { nodesOf, type Chain } from "../../chains/chain";
import { soleItem } from "../../syntax/collections";
import { commentsIn, isFallThroughMarker, type Comment } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { isGenerator, ownerOf, plainAssignment, sameCode } from "../../syntax/nodes";
import type { Contents } from "../plan";

/** What the dispatch does with the entry that it finds. */
export interface Action {
  /** It reads the entry once, before anything else happens, so the entry needs no name. */
  isInlinable: boolean;
  /** It only calls the entry, which may be done where that is read: `TABLE[key]?.(x)`. */
  isCallable?: boolean;
  /** It is one statement, which calls the entry and drops the result. */
  onlyCalls?: boolean;
  /** The code after the dispatch never runs after a hit. */
  leaves: boolean;
  /** Given `undefined` for an entry, it can do what the chain did without a match. */
  toleratesMiss: boolean;
  entryValues: Presence;
  /** Present where all it does is put one value somewhere: return it, assign it or pass it on. */
  value?: {
    /** The value is the entry itself, and not a call of it. */
    isEntry: boolean;
    /** The value of a hit is never nullish, so `??` tells it from a miss. */
    coalesces: boolean;
    /** What the fallback puts there. */
    fallback?: ts.Expression;
    /** What it is assigned to. */
    target?: ts.Expression;
  };
  /** What its last statement assigns. */
  assigns?: readonly ts.Expression[];
}

/** Whether any code runs for a key without a branch. A `default` may hold a comment alone. */
export function hasFallbackCode({ fallback }: Chain): boolean {
  return !!fallback && nodesOf(fallback).length > 0;
}

/** The value that the fallback returns or assigns to `target`, if it does nothing else. */
export function valueOfFallback(
  { fallback }: Chain,
  target?: ts.Expression,
): ts.Expression | undefined {
  if (fallback?.expression) return fallback.expression;
  const statement = soleItem(fallback?.statements);
  if (!statement) return undefined;
  if (!target) return ts.isReturnStatement(statement) ? statement.expression : undefined;
  const assignment = plainAssignment(statement);
  const isAlike = assignment && sameCode(assignment.left, target);
  return isAlike && !isAnonymousDefinition(assignment.right) ? assignment.right : undefined;
}

/** "Default to English" still reads true above a lookup that ends in its fallback. */
const NAMES_FALLBACK =
  /^\W*(defaults?|unknown|otherwise)\b|\b(defaults? to|fall(s? ?|-)back|unrecogni[sz]ed|unsupported)\b/i;

/** At the end of a statement that serves every key, this would call them all a fault. */
const CALLS_IT_A_FAULT =
  /\b(should|shouldn't|never|unreachable|impossible|can(not|'t)|todo|fixme)\b/i;

type Acting = Contents & { action: Action };

/** The comment in `default: return 3; // Others come last`, which can follow `?? 3` as well. */
export function noteAfterFallback({ dispatch, action }: Acting): Comment | undefined {
  if (!action.isInlinable) return undefined;
  const { file, fallback } = dispatch.chain;
  const statement = soleItem(fallback?.statements);
  const comment = fallback && soleItem(commentsIn(file, fallback.commentSpan));
  const follows =
    statement && comment && /^[ \t]*$/.test(file.text.slice(statement.end, comment.start));
  return follows &&
    comment.start >= statement.end &&
    /^\/\//.test(comment.text) &&
    !CALLS_IT_A_FAULT.test(comment.text)
    ? comment
    : undefined;
}

export function hasRemarkOnFallback(site: Acting): boolean {
  const { dispatch, payload } = site;
  const { file, fallback } = dispatch.chain;
  // Where its keys are in the table, its comments go with them.
  if (!fallback || (payload.kind === "values" && payload.arms.includes(fallback))) return false;
  if (noteAfterFallback(site)) return false;
  const isRemark = (comment: Comment): boolean =>
    !isFallThroughMarker(comment) &&
    (!NAMES_FALLBACK.test(comment.text) || CALLS_IT_A_FAULT.test(comment.text));
  return commentsIn(file, fallback.commentSpan).some(isRemark);
}

/** Whether all that the fallback has is `return;`. An async generator would await a value that it returns. */
export function onlyReturns({ file, node, fallback }: Chain): boolean {
  const statement = soleItem(fallback?.statements);
  return (
    !!fallback &&
    !!statement &&
    ts.isReturnStatement(statement) &&
    !statement.expression &&
    !isGenerator(ownerOf(node)) &&
    commentsIn(file, fallback.commentSpan).length === 0
  );
}
