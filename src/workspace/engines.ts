// What the oldest Node.js that a package supports can run, and what its tools can parse.
import minVersion from "semver/ranges/min-version";
import validRange from "semver/ranges/valid";
import type { Packages } from "./packages";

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

/** Bundlers and loaders whose parsers lack `?.` and `??`, each up to this major version. */
const OLD_PARSERS = { webpack: 4, rollup: 1, browserify: 16, envify: 4, esm: 3, buble: 0 };

export function oldParserEditionOf(packages: Packages, fileName: string): number | undefined {
  const isUsed = ([name, last]: [string, number]): boolean =>
    packages.declares(name, fileName) &&
    (packages.majorVersionOf(name, fileName) ?? Infinity) <= last;
  return Object.entries(OLD_PARSERS).some(isUsed) ? 2019 : undefined;
}
