// Without semicolons, new code and its neighbour can parse as one statement, and still compile.
import { ts } from "../syntax/compiler";
import { walk } from "../syntax/nodes";
import type { Span } from "../syntax/spans";
import type { TextEdit } from "../types";
import { landingSpans, moveSpan } from "./edits";

const NO_CODE = /^(\s|;|\/\/.*|\/\*([^*]|\*(?!\/))*\*\/)*$/;

/** The statements and class members in each list that one of `spans` touches. */
function itemsAround(file: ts.SourceFile, spans: readonly Span[]): ts.Node[] {
  const items: ts.Node[] = [];
  walk(file, (node) => {
    const isItem = ts.isStatement(node) || ts.isClassElement(node);
    if (isItem && !ts.isEmptyStatement(node) && !ts.isSemicolonClassElement(node)) items.push(node);
    return spans.some(({ start, end }) => node.pos <= end && start <= node.end);
  });
  return items;
}

/** The first statement or member beside the edits that no longer starts or ends where it did. */
export function firstJoinedStatement(
  before: ts.SourceFile,
  after: ts.SourceFile,
  edits: readonly TextEdit[],
): ts.Node | undefined {
  const now = itemsAround(after, landingSpans(edits)).toReversed();
  const ends = new Map(now.map((node) => [node.getStart(), node.end]));
  return itemsAround(before, edits).find((node) => {
    const old = { start: node.getStart(), end: node.end };
    if (edits.some(({ start, end }) => start <= old.start && old.start < end)) return false;
    const moved = moveSpan(old, edits);
    const end = ends.get(moved.start);
    if (end === undefined) return true;
    const isEdited = edits.some(({ start, end }) => start <= old.end && old.start < end);
    return !isEdited && !NO_CODE.test(after.text.slice(moved.end, end));
  });
}
