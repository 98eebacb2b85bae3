// The words for the keys of an entry that is declared by name.
import type { Context } from "../../analysis/context";
import type { KnownKey } from "../../analysis/keys";
import { nodesOf, type Arm } from "../../chains/chain";
import { wordsOfSigns } from "../../code/names/signs";
import { phraseOf } from "../../code/names/verbs";
import { sharedWords, wordsOf, type Words } from "../../code/names/words";
import { lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { containerNames } from "../../syntax/declaration-names";
import { unwrap } from "../../syntax/nodes";
import type { Dispatch } from "../plan";
import { isAgent } from "./nouns";
import type { Noun } from "./parts";
import { wordsOfKey } from "./subject-words";

const MAX_WORDS_OF_PAIR = 4;
const MAX_WORDS_OF_CALLEE = 3;
const PREPOSITION = /^(at|by|for|from|in|of|on|to|with)$/;

function wordsOfOneKey({ node, value }: KnownKey): Words {
  const text = String(value.primitive);
  const named = lastName(node) ?? (value.primitive === undefined ? value.kind : undefined);
  if (named) return wordsOf(named);
  const words = wordsOf(text);
  if (words[0])
    return value.kind === "number" && text.startsWith("-") ? ["minus", ...words] : words;
  const signs = wordsOfSigns(text);
  return signs[0] ? signs : [text ? "special" : "empty"];
}

function wordsOfPair(keys: readonly KnownKey[]): Words | undefined {
  const [first = [], second, more] = keys.map(wordsOfOneKey);
  if (!second || (!more && first.join() === second.join())) return first;
  return !more && first.length + second.length <= MAX_WORDS_OF_PAIR
    ? [...first, "or", ...second]
    : undefined;
}

/** `add`, or `add or remove`. The first of many keys stands for them all. */
export function wordsOfKeys(keys: readonly KnownKey[]): Words {
  return wordsOfPair(keys) ?? keys.slice(0, 1).flatMap(wordsOfOneKey);
}

/** `mentioned` for `MentionedInComment` and `MentionedInDocument`. */
function wordsInCommon(keys: readonly KnownKey[]): Words {
  const words = sharedWords(keys.map(wordsOfOneKey));
  return words.slice(0, words.findLastIndex((word) => !PREPOSITION.test(word)) + 1);
}

/** `polygon`, for a branch of `getShape` that only calls `getPolygonShape`. */
function wordsOfCallee(arm: Arm | undefined): Words {
  const node = arm && soleItem(nodesOf(arm));
  const value =
    node && (ts.isReturnStatement(node) || ts.isExpressionStatement(node) ? node.expression : node);
  if (!value || !ts.isCallExpression(value)) return [];
  const around = containerNames(value).flatMap(wordsOf);
  const { object } = phraseOf(wordsOf(lastName(value.expression)));
  const own = object.filter((word) => !around.includes(word));
  return own.length < object.length && own.length <= MAX_WORDS_OF_CALLEE ? own : [];
}

/** What the keys of one branch are together. No key's own name stands for others, and no digit leads. */
export function wordsOfBranch(
  keys: readonly KnownKey[],
  arm: Arm | undefined,
  topic: Words,
): Words {
  const ways = [wordsOfPair(keys), wordsInCommon(keys), wordsOfCallee(arm)];
  const words = ways.find((each) => each?.length) ?? [...wordsOfKeys(keys), "group"];
  return /^(minus,)?\d/.test(words.join()) ? [...topic, ...words] : words;
}

/** What the chain dispatches on, in words that can stand alone: `driver type`, and never `type`. */
export function topicOf(context: Context, { chain, domain }: Dispatch, noun: Noun): Words {
  const node = unwrap(domain.subject);
  // `type ?? level` and `depth % 5` are about their first operand.
  const subject = ts.isBinaryExpression(node) ? node.left : domain.subject;
  const words = wordsOfKey(context, { ...domain, subject }).filter(
    (word, index) => index > 0 || word !== "maybe",
  );
  if (!/^(type|kind|key|name|value|id)?$/.test(words.join())) return words;
  const qualifiers = [
    noun.isVague ? [] : noun.words.slice(0, isAgent(noun.words) ? -1 : undefined),
    ...containerNames(chain.node)
      .toReversed()
      .map((name) => phraseOf(wordsOf(name)).object.filter((word) => !isAgent([word]))),
  ].map((each) => each.filter((word) => !words.includes(word)).slice(0, 2));
  return [...(qualifiers.find((each) => each.length > 0) ?? []), ...words];
}
