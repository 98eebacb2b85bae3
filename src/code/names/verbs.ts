// What the verb in a function's name says about the function's result.

const list = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Nouns too, as in `filter` or `order`, but a verb where more words follow. */
const AMBIGUOUS = list(`filter sort order match count rank label name score style format map color
  colour log print test check process cast group index list load report request route search
  size split start stop store track type use view`);

const VERBS = list(`add append apply as assign attach bind build calc calculate call choose collect
  compute convert copy create decide deduce derive describe detect determine dispatch display do draw emit
  estimate evaluate exec execute extract fetch find from generate get guess handle identify infer init
  initialize interpret lookup make move obtain on perform pick prepare push read receive render resolve retrieve return run
  scroll select send set setup show to translate update visit write`);

/** What comes before one of these is a noun, as in `colorOf`. */
export const LINKS = list("for of from by with");

const PREDICATES = list("is has can should needs");

/** A verb that changes its object: what the result is, and what does the changing. */
const TRANSFORMS = new Map<string, readonly [result: string, agent: string]>([
  ["normalize", ["normalized", "normalizer"]],
  ["normalise", ["normalised", "normaliser"]],
  ["canonicalize", ["canonical", "normalizer"]],
  ["sanitize", ["sanitized", "sanitizer"]],
  ["escape", ["escaped", "escaper"]],
  ["unescape", ["unescaped", "decoder"]],
  ["encode", ["encoded", "encoder"]],
  ["decode", ["decoded", "decoder"]],
  ["parse", ["parsed", "parser"]],
  ["format", ["formatted", "formatter"]],
  ["fmt", ["formatted", "formatter"]],
  ["serialize", ["serialized", "serializer"]],
  ["deserialize", ["deserialized", "deserializer"]],
  ["transform", ["transformed", "transformer"]],
  ["convert", ["converted", "converter"]],
  ["translate", ["translated", "translator"]],
  ["resolve", ["resolved", "resolver"]],
  ["map", ["mapped", "mapper"]],
  ["validate", ["valid", "validator"]],
  ["export", ["exported", "exporter"]],
  ["import", ["imported", "importer"]],
  ["compare", ["compared", "comparator"]],
  ["invert", ["inverse", "inverter"]],
  ["reverse", ["reversed", "reverser"]],
  ["flip", ["flipped", "flipper"]],
  ["negate", ["negated", "negator"]],
  ["abbreviate", ["abbreviated", "abbreviator"]],
  ["humanize", ["readable", "formatter"]],
  ["subtract", ["subtracted", "subtract function"]],
]);

/** What a verb that stands alone gives. */
const RESULTS = new Map([
  ["describe", "description"],
  ["explain", "explanation"],
  ["stringify", "text"],
  ["print", "text"],
  ["debug", "description"],
  ["classify", "category"],
  ["categorize", "category"],
  ["pluralize", "plural"],
  ["measure", "size"],
]);

export interface Phrase {
  /** What follows the verb, or all of a name that has none. */
  object: readonly string[];
  /** "normalized", for a verb that changes its object. */
  adjective?: string;
  /** The verb, where it has such an adjective. */
  verb?: string;
  /** "parser", for what carries such a verb out. */
  agent?: string;
}

export function phraseOf(words: readonly string[]): Phrase {
  const [first = "", ...rest] = words;
  const [adjective, agent] = TRANSFORMS.get(first) ?? [];
  if (adjective) return { object: rest, verb: first, adjective, agent };
  const result = RESULTS.get(first);
  if (result) return { object: [...rest, result] };
  if (PREDICATES.has(first))
    return { object: words, agent: rest[0] === "valid" ? "validator" : undefined };
  // `colorType` is a kind of colour.
  const hasObject =
    rest.length > 0 && !LINKS.has(rest[0] ?? "") && !/^(type|kind)$/.test(rest.join());
  const isVerb = VERBS.has(first) || (AMBIGUOUS.has(first) && hasObject);
  return { object: isVerb ? rest : words };
}

const MAX_WORDS_OF_STATE = 2;

/** What a flag's name says without its verbs: `dark` for `isDark`. */
export function stateOf(words: readonly string[]): readonly string[] {
  return words
    .filter((word, index) => index > 0 || !(PREDICATES.has(word) || word === "use"))
    .slice(-MAX_WORDS_OF_STATE);
}
