// Regions between two comments, for a tool that cuts out or skips their lines. Any tool is known by its
// pair: two comments that start with the same name, of which the second also has a word such as "end".
import type { Span } from "./spans";

export interface Region {
  opener: Span;
  /** Without one, it holds to the end of the file. */
  closer?: Span;
  /** Its comments are spelled for a machine, so they describe no code. */
  isCode: boolean;
}

interface Marker {
  comment: Span;
  /** Its words without the verb. The first names the tool. */
  names: string[];
  /** `removeIf(…)` and `<debug>` have no verb, and open a region only if something closes it. */
  role: "opens" | "closes" | "names";
  /** It is spelled for a machine, and not as a sentence. */
  isCode: boolean;
  /** It holds to the end of the file, if nothing closes it. */
  standsAlone: boolean;
  /** Its first word has the verb in it, as `#endregion` has. */
  isJoined: boolean;
}

const OPENS = /^(start|begin|disable|off)$/;
const CLOSES = /^(end|stop|enable|restore|on)$/;
const MAX_LENGTH = 120;
const FOR_ONE_LINE = /disable-line\b|\bnext-line\b|ignore next/;
const STANDS_ALONE = /^\S+[-:]disable\b|coverage disable|ignore[ -]start|^#region/;
const FIRST_WORD_OF_SENTENCE = /^[A-Z]?[a-z']*[.,:]?(\s|$)/;

const isVerb = (word: string): boolean => OPENS.test(word) || CLOSES.test(word);

/** `includeStart`, `[END upload]`, `#endif` and `</debug>` all have their verb as a word here. */
function wordsOf(line: string, isCode: boolean): string[] {
  const parted = line
    .replace(/^<\//, "end ")
    .replace(/^tag::/, "start ")
    .replace(/^[#@](if|region)(n?def)?\b/, "start $1")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase();
  const split = (text: string): string[] =>
    (text.match(/[a-z]+/g) ?? []).filter((word) => !/^(the|of|a|an)$/.test(word));
  // In `endpoint:start`, the verb comes last.
  const mayLeadWithVerb = isCode && !/^\S+[:_-](start|begin|end)\b/.test(parted);
  return split(mayLeadWithVerb ? parted.replace(/^\W*(end|begin|start)/, "$1 ") : parted);
}

function markerIn(comment: Span & { text: string }): Marker | undefined {
  const text = comment.text.replace(/^[/*!\s]+/, "").slice(0, MAX_LENGTH);
  const line = text.replace(/(\*\/|[\r\n])[^]*/, "");
  const isCode = !FIRST_WORD_OF_SENTENCE.test(line);
  const words = wordsOf(line, isCode);
  // Our own regions speak of chains, and a table is none.
  if (words[0] === "dispatchify" || FOR_ONE_LINE.test(line)) return undefined;
  // `@param start` and `@param end` are no pair.
  if (comment.text.startsWith("/**") && /^@(param|returns?|prop)/.test(line)) return undefined;
  const { length } = wordsOf(line.replace(/\s.*/, ""), isCode);
  // A sentence such as "Stop the server" is no marker, though "end debug" and "Stryker restore" are.
  const index = words.findIndex((word, at) =>
    at === 0 && !isCode
      ? /^(start|begin|end)$/.test(word)
      : isVerb(word) && (at <= length || words[at - 1] === "ignore"),
  );
  const verb = words[index];
  if (!verb && !isCode) return undefined;
  return {
    comment,
    names: words.filter((_, at) => at !== index),
    role: !verb ? "names" : OPENS.test(verb) ? "opens" : "closes",
    isCode,
    standsAlone: STANDS_ALONE.test(line),
    isJoined: isCode && index < length,
  };
}

function openerFor(
  closer: Marker,
  earlier: readonly Marker[],
  closed: Set<Marker>,
): Marker | undefined {
  const alike = earlier.filter(({ names }) => names[0] === closer.names[0]);
  const open = alike.filter((each) => !closed.has(each));
  const hasVerb = ({ role }: Marker): boolean => role === "opens";
  const isSame = ({ names }: Marker): boolean => names.join() === closer.names.join();
  const withVerb = open.filter(hasVerb);
  const stated = withVerb.findLast(isSame) ?? withVerb.at(-1);
  if (stated || !closer.isJoined) return stated;
  // The rules that one comment disables may be enabled one by one.
  return open.at(-1) ?? alike.findLast(hasVerb);
}

export function regionsAmong(comments: readonly (Span & { text: string })[]): Region[] {
  const regions: Region[] = [];
  const openers: Marker[] = [];
  const closed = new Set<Marker>();
  for (const marker of comments.flatMap((comment) => markerIn(comment) ?? [])) {
    const opener = marker.role === "closes" && openerFor(marker, openers, closed);
    if (marker.role !== "closes") openers.push(marker);
    if (!opener) continue;
    closed.add(opener);
    regions.push({ opener: opener.comment, closer: marker.comment, isCode: opener.isCode });
  }
  const unclosed = openers.filter((each) => each.standsAlone && !closed.has(each));
  return [...regions, ...unclosed.map(({ comment }) => ({ opener: comment, isCode: true }))];
}
