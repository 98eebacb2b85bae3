// Regions between two comments, for a tool that cuts out or skips their lines. Any tool is known by its pair.
import { commentsIn } from "../syntax/comments";
import type { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import type { Span } from "../syntax/spans";

interface Marker {
  tool: string;
  opens: boolean;
  /** It holds to the end of the file, if nothing closes it. */
  standsAlone: boolean;
}

/** `develblock:start`, `jshint ignore:end` and `Stryker disable all`. */
const TOOL_FIRST =
  /^@?(?<tool>[\w.-]+?)(?<joint>[:\s_-]+)(ignore:)?(?<verb>start|begin|disable|off|end|stop|enable|restore|on)(?![\w-]| next-line)/i;
/** `BEGIN DEBUG` and `END.DEV`. */
const VERB_FIRST = /^(?<verb>START|BEGIN|END)[:\s._-]+(?<tool>\w+)/;
const CONDITION = /^(?<tool>[#@])(?<verb>if|ifn?def|endif)\b/;
const OPENS = /^(start|begin|disable|off|if)/i;

function markerIn(comment: string): Marker | undefined {
  const text = comment.replace(/^[/*!\s]+/, "");
  const match = CONDITION.exec(text) ?? VERB_FIRST.exec(text) ?? TOOL_FIRST.exec(text);
  const { tool, verb = "", joint } = match?.groups ?? {};
  const standsAlone = joint === ":" && verb === "disable";
  return tool ? { tool: tool.toLowerCase(), opens: OPENS.test(verb), standsAlone } : undefined;
}

const regionsIn = memoize((file: ts.SourceFile): Span[] => {
  const regions: Span[] = [];
  const open: (Marker & { start: number })[] = [];
  for (const { text, start, end } of commentsIn(file)) {
    const marker = markerIn(text);
    // Our own regions speak of chains, and a table is none.
    if (!marker || marker.tool === "dispatchify") continue;
    if (marker.opens) open.push({ ...marker, start });
    const index = marker.opens ? -1 : open.findLastIndex(({ tool }) => tool === marker.tool);
    const [opener] = index < 0 ? [] : open.splice(index, 1);
    if (opener) regions.push({ start: opener.start, end });
  }
  const unclosed = open.filter(({ standsAlone }) => standsAlone);
  return [...regions, ...unclosed.map(({ start }) => ({ start, end: Infinity }))];
});

/** Whether a region holds one of the two positions, and not the other. */
export function areInOtherRegions(file: ts.SourceFile, first: number, second: number): boolean {
  const holds = ({ start, end }: Span, position: number): boolean =>
    start < position && position < end;
  return regionsIn(file).some((region) => holds(region, first) !== holds(region, second));
}
