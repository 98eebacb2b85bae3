import { distance } from "fastest-levenshtein";

/** What other tools call our keys and values. `ignore` is spelt much like its opposite. */
const OUR_WORDS: readonly [theirs: RegExp, ours: string][] = [
  [/^(ignore|exclude|skip)/, "exclude"],
  [/^(files|paths|include)/, "include"],
  [/^(files|paths|include)/, "files"],
  [/^(none|disabled?|false)$/, "off"],
];

const plain = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/[-_]/g, "");

/** The known name that `typo` was meant to be, if one is near enough to say so. */
export function meantName(typo: string, known: readonly string[]): string | undefined {
  const given = plain(typo);
  const translated = OUR_WORDS.find(([theirs, ours]) => theirs.test(given) && known.includes(ours));
  if (translated) return translated[1];
  const gapTo = (name: string): number => distance(given, plain(name));
  const isNear = (name: string): boolean =>
    gapTo(name) <= Math.floor(plain(name).length / 3.5) ||
    (given.length >= 4 && (plain(name).startsWith(given) || given.startsWith(plain(name))));
  // `exclude` and `include` are two letters apart, and neither is a slip for the other.
  const isOpposite = (name: string): boolean => name === "include" && /^ex/.test(given);
  return known
    .filter((name) => isNear(name) && !isOpposite(name))
    .sort((a, b) => gapTo(a) - gapTo(b))[0];
}
