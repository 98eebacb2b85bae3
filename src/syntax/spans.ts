import type { ts } from "./compiler";

export interface Span {
  start: number;
  end: number;
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function point(position: number): Span {
  return { start: position, end: position };
}
