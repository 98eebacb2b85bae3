// What the handlers of a chain do, in words from which each can be named.
import type { Chain } from "../../../chains/chain";
import { LINKS, phraseOf } from "../../../code/names/verbs";
import { isVague, sharedWords, wordsOf, type Words } from "../../../code/names/words";
import { isCapitalized } from "../../../syntax/access";
import { ts } from "../../../syntax/compiler";
import { nameOfFunction } from "../../../syntax/declaration-names";
import { ownerOf } from "../../../syntax/nodes";
import { isAgent } from "../../build/nouns";
import type { Noun } from "../../build/parts";
import type { HandlerSet } from "./signature";

/** Where the handlers only give something, it may have no verb. */
export interface Operation {
  verb?: string;
  object: Words;
}

/** The name of the function that the chain is a statement of, where that says what it does. */
export function nameOfOwner({ node }: Chain): string | undefined {
  const owner = ownerOf(node);
  const name = ts.isFunctionLike(owner) ? nameOfFunction(owner) : undefined;
  const statement = ts.isReturnStatement(node.parent) ? node.parent : node;
  const isDirect = statement.parent === owner || statement.parent.parent === owner;
  const saysLittle = (isVague(name) && name !== "run") || /^(on|use)[A-Z]/.test(name ?? "");
  return isDirect && !saysLittle && !isCapitalized(name) && !isAgent(wordsOf(name))
    ? name
    : undefined;
}

/** `get color` for `getColorForStatus`, if the chain does that function's work. */
function wordsOfOwner({ dispatch, handlers: { resultMode } }: HandlerSet): Words {
  const isPart =
    ["assign", "copy"].includes(resultMode.kind) ||
    (resultMode.kind === "effect" &&
      !resultMode.thenReturns &&
      dispatch.continuation.kind !== "function-end");
  const words = isPart ? [] : wordsOf(nameOfOwner(dispatch.chain));
  const link = words.findIndex((word, index) => index > 0 && LINKS.has(word));
  return words.slice(0, link < 0 ? undefined : link);
}

/** `start` for the results `startX` and `startY`, and `x and y` for `x` and `y`. */
function wordsOfOutputs({ handlers: { resultMode } }: HandlerSet): Words {
  const names =
    resultMode.kind === "copy" ? resultMode.outputs.map(({ name }) => wordsOf(name)) : [];
  const [first, second, more] = names;
  if (!first || !second) return [];
  const shared = sharedWords(names);
  return shared[0] || more ? shared : [...first, "and", ...second];
}

export function operationOf(set: HandlerSet, noun: Noun): Operation {
  const own = wordsOfOwner(set);
  const [first, ...rest] = own;
  const [last, topic] = [noun.words.at(-1), noun.words.slice(0, -1)];
  // A function that gives nothing is named for what it does, whether or not we know the verb.
  const isVerb = first && (!phraseOf(own).object.includes(first) || last === "handler");
  if (isVerb) return { verb: first, object: rest[0] || last !== "factory" ? rest : topic };
  if (noun.verb) return { verb: noun.verb, object: [] };
  if (first) return { object: own };
  const outputs = wordsOfOutputs(set);
  if (outputs[0]) return { verb: "get", object: outputs };
  if (last === "handler") return { verb: "handle", object: [] };
  if (last === "check") return { verb: "check", object: topic };
  return last === "factory"
    ? { verb: "create", object: topic }
    : { verb: "get", object: noun.words };
}
