// What the oldest Node.js that a package supports can run.
import minVersion from "semver/ranges/min-version";
import validRange from "semver/ranges/valid";

/** The first version that has all of an edition that a rewrite may write, newest first. */
const EDITIONS = [
  ["16.11.0", 2022],
  ["14.0.0", 2020],
  ["8.0.0", 2017],
] as const;

const OLDEST_EDITION = 2015;

/** The year of the newest ECMAScript for a range of `engines.node`, if the range sets a limit. */
export function editionForNode(range: string): number | undefined {
  const oldest = validRange(range) ? minVersion(range) : null;
  if (!oldest || oldest.version === "0.0.0") return undefined;
  return EDITIONS.find(([version]) => oldest.compare(version) >= 0)?.[1] ?? OLDEST_EDITION;
}
