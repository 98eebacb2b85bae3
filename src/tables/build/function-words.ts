// What the name of the function around a chain says about its key and its values.
import type { Chain } from "../../chains/chain";
import { LINKS, phraseOf, type Phrase } from "../../code/names/verbs";
import { isVague, wordsOf, type Words } from "../../code/names/words";
import { isCapitalized } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { nameOfFunction } from "../../syntax/declaration-names";
import { isDeferred, ownerOf } from "../../syntax/nodes";
import type { Noun } from "./parts";
import { EMPTY_KEY } from "./subject-words";

/** What importers call a default export: the name of its file, or the folder's for an index. */
function nameOfDefaultExport(owner: ts.Node): string | undefined {
  const isDefault = ts.isFunctionDeclaration(owner) || ts.isExportAssignment(owner.parent ?? owner);
  const { fileName } = owner.getSourceFile();
  const stem = /([^/.]+)(\/index)?\.[^/]*$/.exec(fileName)?.[1];
  return isDefault && !nameOfFunction(owner) && !isVague(stem) ? stem : undefined;
}

function nameOfOwner({ node }: Chain): string {
  const named = ts.findAncestor(node, (each) => isDeferred(each) && !isVague(nameOfFunction(each)));
  return (named ? nameOfFunction(named) : nameOfDefaultExport(ownerOf(node))) ?? "";
}

/** `digit` for `bitsFromDigit` and `digitToBits`, whose key is only called `x` or `value`. */
export function keyInFunctionName(chain: Chain): Words | undefined {
  const words = wordsOf(nameOfOwner(chain));
  const { object } = phraseOf(words);
  if (object.indexOf("to") > 0) {
    const source = object.slice(0, object.indexOf("to"));
    return source.filter((word, index) => index === 0 || !EMPTY_KEY.test(word));
  }
  const link = words.findIndex((word, index) => index > 0 && LINKS.has(word));
  return link > 0 && link < words.length - 1 ? words.slice(link + 1) : undefined;
}

const CHOOSES = /^(selector|picker|chooser|getter|mapper|resolver)$/;

/** What the function's name says after its verb, with `dir2Angle` read as `dirToAngle`. */
export function phraseOfFunction(chain: Chain, key: Words): Phrase {
  const name = nameOfOwner(chain);
  // `StatusIcon` is a component, and what it gives is an icon.
  const last = wordsOf(name).slice(-1);
  const all = isCapitalized(name) && !key.includes(last.join()) ? last : wordsOf(name);
  // In `const converted = parts.map(…)`, the name says what was done to each key.
  const isCallback = ts.isCallExpression(ownerOf(chain.node).parent ?? chain.node);
  if (isCallback && /^[a-z]{3,}[^e]ed$/.test(name)) return { object: [], adjective: name };
  // `baseToolSelector` gives a base tool, where `getRowSelector` gives a selector.
  if (
    all.length > 2 &&
    CHOOSES.test(all.at(-1) ?? "") &&
    phraseOf(all).object.length === all.length
  )
    return { object: all.slice(0, -1) };
  const isConversion = (word: string): boolean =>
    word.endsWith("2") && word !== all.at(-1) && [...key, ""].includes(word.slice(0, -1));
  return phraseOf(
    all.flatMap((word) => (isConversion(word) ? [word.slice(0, -1), "to"] : word)).filter(Boolean),
  );
}

/** A name that ends so says how the texts read, and not what they are. */
const FOR_PEOPLE = /\b(human( readable)?|readable|friendly|pretty)$/;

/** What the function around the chain gives: `label` for `getLabelForStatus`. */
export function nounOfFunction({ object, adjective, agent, verb }: Phrase, key: Words): Noun {
  const conversion = object.indexOf("to");
  const link = object.findIndex((word) => LINKS.has(word));
  const words =
    conversion >= 0 ? object.slice(conversion + 1) : link >= 0 ? object.slice(0, link) : object;
  // In `getPatternTypeLabel(pattern)`, "type" goes with the key.
  const isOfKey = (word: string, index: number): boolean =>
    key.includes(word) ||
    (/^(type|kind|based|specific)$/.test(word) &&
      key.includes(words[index - 1] ?? "") &&
      !!words[index + 1]);
  // In `getAuthErrorCategory(errorCode)`, "auth" says nothing without its "error".
  const isInCompound = (index: number): boolean =>
    index > 0 && !key.includes(words[index - 1] ?? "") && !words.includes(key.at(-1) ?? "");
  const rest = words.filter((word, index) => !isOfKey(word, index) || isInCompound(index));
  // All that `describeTableColumnType` says after its verb is the key.
  if (
    words.at(-1) === "description" &&
    key.includes(words.at(-2) ?? "") &&
    rest.length > 1 &&
    words.length > 3
  )
    return { words: ["description"], agent, verb };
  if (FOR_PEOPLE.test(rest.join(" "))) return { words: ["label"] };
  // `formatFieldName` is given a name, and gives what is shown for it.
  if (verb === "format" && rest.join() === "name")
    return { words: ["display", "name"], agent, verb };
  if (rest.length === 0 && object.slice(link + 1).join() === "display") return { words: ["label"] };
  if (adjective && conversion < 0 && rest.length === 0) {
    return {
      words: [adjective, ...(words[0] ? words : key.slice(-1))],
      agent,
      verb,
      isAboutKey: true,
    };
  }
  // "sql type" needs its "type", and "arrowhead size" can do without its "arrowhead".
  const endsInKey = key.includes(words.at(-1) ?? "") && rest.length > 0 && words.length <= 3;
  return { words: endsInKey ? words : rest, agent, verb };
}
