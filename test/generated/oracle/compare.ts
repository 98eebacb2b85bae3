import type { Step } from "./execute";
import type { Event } from "./runtime";

type Likeness = (before: Event, after: Event, all: Event[]) => boolean;

export const sameEffect: Likeness = (before, after) => before.text === after.text;

export const sameTick: Likeness = (before, after) => before.tick === after.tick;

const isError = ({ text }: Event) => /^(trace|rejects) (Failure\(|\w+Error$)/.test(text);

/**
 * What an async handler may do once its branch has begun: delay what had to wait already, or
 * what follows an exception, which becomes a rejection.
 */
export const sameOrDelayed =
  (isNested: boolean): Likeness =>
  (before, after, all) =>
    before.tick === after.tick ||
    (after.tick > before.tick &&
      (before.tick > 0 || all.some(isError)) &&
      (before.isInWaitingBranch || isNested));

const list = (events: Event[]) =>
  events.map(({ text, tick }) => (tick > 0 ? `${text} at tick ${tick}` : text)).join("; ");

/** Describes the first step whose events are not alike. */
export function firstMismatch(before: Step[], after: Step[], isAlike: Likeness) {
  for (const [index, { title, events }] of before.entries()) {
    const others = after[index]?.events ?? [];
    const matches =
      events.length === others.length &&
      events.every((event, at) => isAlike(event, others[at] as Event, events));
    if (!matches) return `${title()}\n  before: ${list(events)}\n  after:  ${list(others)}`;
  }
  return undefined;
}
