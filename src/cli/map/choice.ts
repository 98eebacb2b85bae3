// Finds the type that a command line names.
import type { DispatchMap } from "../../map/types";
import { soleItem } from "../../syntax/collections";
import { meantName } from "../../workspace/config/near-miss";
import { InputError } from "../../workspace/errors";
import { absolutePath, kindOf } from "../../workspace/paths";
import { shortName } from "../terminal";
import { fileAndLine } from "./format";

const IN_FILE = /^(.+):([^:]+)$/s;

/** From the most exact reading of a name to the loosest. The first that fits any type decides. */
const READINGS: readonly ((map: DispatchMap, name: string) => boolean)[] = [
  (map, name) => map.name === name || map.aliases.includes(name),
  (map, name) => String(map.location.line) === name,
  (map, name) => map.name.startsWith(`${name}.`) || map.name === `keyof ${name}`,
  (map, name) => map.name.endsWith(`.${name}`),
];

function unknown(maps: readonly DispatchMap[], given: string, name: string): InputError {
  const meant = meantName(
    name,
    maps.flatMap((map) => [map.name, ...map.aliases]),
  );
  const fault = `no enum, union or constant named ${JSON.stringify(given)} is dispatched on.`;
  if (kindOf(absolutePath(given))) {
    return new InputError(`${fault} To map that path, run: dispatchify map --in ${given}`);
  }
  const advice = meant ? `Did you mean ${meant}?` : "For the list, run: dispatchify map";
  return new InputError(`${fault} ${advice}`);
}

function ambiguous(matches: readonly DispatchMap[], given: string): InputError {
  const spellings = matches.map((map) => {
    const namesakes = matches.filter(({ name }) => name === map.name);
    if (namesakes.length === 1 && map.name !== given) return map.name;
    const isAlone = namesakes.filter(({ fileName }) => fileName === map.fileName).length === 1;
    return isAlone ? `${shortName(map.fileName)}:${map.name}` : fileAndLine(map);
  });
  return new InputError(
    `${JSON.stringify(given)} fits ${matches.length} types. Name one of: ${spellings.join(", ")}`,
  );
}

/** `given` is `NAME`, or `FILE:NAME` or `FILE:LINE` with the file that declares the type. */
export function chooseMap(maps: readonly DispatchMap[], given: string): DispatchMap {
  const [, file, written = given] = IN_FILE.exec(given) ?? [];
  const name = written.replace(/\[["']?(\w+)["']?\]/g, ".$1").replace("keyof typeof ", "keyof ");
  const within = maps.filter((map) => file === undefined || map.fileName === absolutePath(file));
  const matches = READINGS.map((fits) => within.filter((map) => fits(map, name))).find(
    ({ length }) => length > 0,
  );
  if (!matches) throw unknown(within, given, name);
  const only = soleItem(matches);
  if (!only) throw ambiguous(matches, given);
  return only;
}
