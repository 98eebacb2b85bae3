// The sections of the manual that `dispatchify explain NAME` prints.
import type { Topic } from "../../src/cli/topics";

/** A rule or a refusal is a heading that is written as a name, such as `fall-through`. */
const NAME = /^[a-z]+(-[a-z]+)*$/;
const FENCE_OR_HEADING = /^```[^]*?^```|^(#+) (.+)$/gm;
const FENCE_OR_LINK = /^```[^]*?^```|`[^`\n]*`|\[([^\]]+)\]\([^)\s]+\)/gm;

export function topicsIn(page: string, kind: Topic["kind"]): Topic[] {
  const headings = [...page.matchAll(FENCE_OR_HEADING)].flatMap(
    ({ 0: line, 1: marks, 2: title, index }) =>
      marks && title ? { depth: marks.length, title, start: index, end: index + line.length } : [],
  );
  return headings.flatMap(({ depth, title, end }, at) => {
    const name = title.replaceAll("`", "");
    if (!NAME.test(name)) return [];
    const next = headings.slice(at + 1).find((heading) => heading.depth <= depth);
    const section = page.slice(end, next?.start).trim();
    // A link to another page leads nowhere in a terminal.
    const text = section.replace(FENCE_OR_LINK, (whole, label?: string) => label ?? whole);
    return { kind, name, text };
  });
}
