// What a table is called: what it holds, and then its key.
import type { Context } from "../../analysis/context";
import { membersOf } from "../../analysis/types";
import type { Chain } from "../../chains/chain";
import { phraseOf, stateOf } from "../../code/names/verbs";
import { keyWords, plural, situationWords, wordsOf, type Words } from "../../code/names/words";
import { isPath, lastName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { containerNames } from "../../syntax/declaration-names";
import { isDeferred, isInside, isOperation } from "../../syntax/nodes";
import type { Dispatch } from "../plan";
import { keyInFunctionName } from "./function-words";
import type { Noun, PayloadCode } from "./parts";
import {
  ABBREVIATIONS,
  EMPTY_KEY,
  VAGUE_KEY,
  wordsOfKey,
  wordsOfKeyHolder,
  wordsOfKeyType,
} from "./subject-words";

const PREPOSITION = /^(in|on|at|as|of|for|from|to|with)$/;

/** `aspect ratio`, for a chain right inside `if (shouldKeepAspectRatio)`. Its table holds only for that case. */
function conditionOf({ checker }: Context, { node, subject }: Chain): Words {
  const body = ts.isBlock(node.parent) ? node.parent : node;
  const around = body.parent;
  if (!ts.isIfStatement(around) || around.thenStatement !== body) return [];
  const { expression: test } = around;
  if (!isPath(test) || subject.getText().includes(test.getText())) return [];
  const types = membersOf(checker.getTypeAtLocation(test).getNonNullableType());
  const isFlag = types.every(
    ({ flags }) =>
      flags & ts.TypeFlags.BooleanLike ||
      (flags & ts.TypeFlags.Any && ts.isPropertyAccessExpression(test)),
  );
  return isFlag ? stateOf(wordsOf(lastName(test))) : [];
}

/** What the table holds, and for which case. */
function wordsOfContents(context: Context, chain: Chain, { words, isAboutKey }: Noun): Words {
  const condition = conditionOf(context, chain).filter((word) => !words.includes(word));
  if (isAboutKey || condition.length === 0) return words;
  return [...condition, ...words.slice(condition.length > 1 ? -1 : 0)];
}

const CLIPPED = /^(cat|cls|val|num|int|txt|lbl|idx)$/;

/** `MESSAGE_BY_COMMAND`, and not `COMMAND_MESSAGE_BY_COMMAND`. */
function withoutLeadingKey(contents: Words, key: Words): Words {
  // `typeLabel` starts with the end of `completionType`.
  const said = contents.length === 2 ? key.slice(-1) : key;
  const leads = contents.length > said.length && said.every((word, at) => contents[at] === word);
  const rest = contents.slice(said.length);
  // "column in selector" needs its "column", and "severity cat" its "severity".
  return leads && !PREPOSITION.test(rest[0] ?? "") && !CLIPPED.test(rest.join()) ? rest : contents;
}

const NAMES_FIELD = /^(axis|field|key|column|prop|property|dimension|attribute|param)$/;

/** `priority` for a chain on `value` inside `if (axis === Axis.PRIORITY)`. */
function sortOfKey({ node }: Chain): Words | undefined {
  const around = ts.findAncestor(node.parent, (each) =>
    isDeferred(each) ? "quit" : ts.isIfStatement(each) && isInside(node, each.thenStatement),
  );
  const test = around && ts.isIfStatement(around) ? around.expression : undefined;
  const isChoice =
    test &&
    ts.isBinaryExpression(test) &&
    isOperation(test, ts.SyntaxKind.EqualsEqualsEqualsToken) &&
    NAMES_FIELD.test(keyWords(test.left).at(-1) ?? "");
  const words = isChoice ? situationWords(node) : [];
  return words.length > 0 && words.length <= 2 ? words : undefined;
}

/** Words for a key whose own name says nothing. */
function betterKey(dispatch: Dispatch): Words | undefined {
  const holder = wordsOfKeyHolder(dispatch);
  if (holder[0]) return holder;
  // `match[2]` is only a part of what the function is given.
  if (ts.isElementAccessExpression(dispatch.chain.subject)) return undefined;
  return keyInFunctionName(dispatch.chain) ?? sortOfKey(dispatch.chain);
}

/** `field type` for the `type` in `fieldTypeToString`. */
function fullerKey(chain: Chain, key: Words): Words {
  const words = VAGUE_KEY.test(key.join()) ? keyInFunctionName(chain) : undefined;
  return words?.length === 2 && words[1] === key.join() ? words : key;
}

/** `os state` for `osStateToUnified`, whose key and values are both states. */
function sourceOfConversion({ chain }: Dispatch, contents: Words): Words {
  const words = keyInFunctionName(chain) ?? [];
  const isOtherKind =
    words.at(-1) === contents.at(-1) && words.some((word) => !contents.includes(word));
  if (!isOtherKind) return [];
  // `EVENT_RESOURCE_TYPE_BY_PHASE`, and not `…_BY_PHASE_RESOURCE_TYPE`.
  const own = words.filter((word) => !contents.includes(word));
  return words.length - own.length > 1 ? own : words;
}

const CLIPPED_LENGTH = 3;

/** Whether `word` is the last of `contents`, cut short: `sev` for `severity`. */
function isClipped(word: string, contents: Words): boolean {
  const last = contents.at(-1) ?? "";
  return (
    word.length === CLIPPED_LENGTH &&
    !ABBREVIATIONS.has(word) &&
    last.length > word.length + 2 &&
    last.startsWith(word)
  );
}

/** "JSON type" is a kind of type, and "JSON" alone is not. */
function saysTooLittle(words: Words): boolean {
  return EMPTY_KEY.test(words.join()) || /^(json|xml|html|sql|yaml|http|db)$/.test(words.join());
}

/** `label by status`, or `font sizes` where the key adds nothing. */
function plainName(context: Context, dispatch: Dispatch, noun: Noun): Words {
  const { chain, domain, second } = dispatch;
  // `SECONDS_PER_UNIT` has its key already.
  if (noun.words.at(-2) === "per" && noun.key && !second) return noun.words;
  const said = noun.key ?? wordsOfKey(context, domain);
  const isUnsaid = said.join() === "key" && !/key/i.test(chain.subject.getText());
  const isEmpty = isUnsaid || (said.join() !== "key" && EMPTY_KEY.test(said.join()));
  const whole = (isEmpty && betterKey(dispatch)) || fullerKey(chain, said);
  const held = wordsOfContents(context, chain, noun);
  const contents = noun.isAboutKey ? held : withoutLeadingKey(held, whole);
  // `CURVE_BY_EDGE_TYPE`, and not `CURVE_BY_EDGE_CURVE_TYPE`.
  const own = whole.filter((word, index) => index === whole.length - 1 || !contents.includes(word));
  const key = second ? [...own, "and", ...wordsOfKey(context, second.domain)] : own;
  const hasNoWord = isUnsaid && whole === said;
  // `FONT_SIZES`, and not `FONT_SIZE_BY_SIZE`.
  const repeatsKey =
    key.every((word) => contents.includes(word) || isClipped(word, contents)) &&
    !contents.some((word) => PREPOSITION.test(word));
  const fuller =
    repeatsKey && !noun.isAboutKey && !second
      ? [wordsOfKeyType(context, domain, contents), sourceOfConversion(dispatch, contents)].find(
          (words) => words.length > 0,
        )
      : undefined;
  if (fuller) return [...contents, "by", ...fuller];
  // `OPERATION_BY_NAME`, and not `OPERATION_BY_OP`.
  const isShortened = contents.includes(ABBREVIATIONS.get(key.join()) ?? "");
  if (isShortened && domain.primitive === "string") return [...contents, "by", "name"];
  if ((noun.isAboutKey || hasNoWord || repeatsKey) && !second) return plural(contents);
  const endsAlike = contents.length > 2 && contents.at(-1) === key.at(-1);
  // `SORT_BY_FOR_COLUMN`, and not `SORT_BY_BY_COLUMN`.
  const link = contents.at(-1) === "by" ? "for" : "by";
  // `SSH_AUTH_TYPE_BY_METHOD` says its last word once.
  const shorter = key.slice(0, -1);
  if (endsAlike && key.length > 1)
    return [...contents, link, ...(saysTooLittle(shorter) ? key : shorter)];
  return [...(endsAlike ? contents.slice(0, -1) : contents), link, ...key];
}

const MAX_NAME_LENGTH = 48;
const SHORT_NAME_LENGTH = 40;

/** A name of half a line loses its first words, which only qualify what it holds. */
function shortened(name: Words): Words {
  const lengthOf = (words: Words): number => words.join("_").length;
  const end = name.findIndex((word) => word === "by" || PREPOSITION.test(word));
  const latestStart = (end < 0 ? name.length : end) - 2;
  let start = 0;
  if (lengthOf(name) > MAX_NAME_LENGTH)
    while (start < latestStart && lengthOf(name.slice(start)) > SHORT_NAME_LENGTH) start++;
  return name.slice(start);
}

/** The table's name, and longer ones for when that one is taken. */
export function tableNames(context: Context, dispatch: Dispatch, noun: Noun): Words[] {
  const { node } = dispatch.chain;
  const name = plainName(context, dispatch, noun);
  const key = wordsOfKey(context, dispatch.domain);
  const addsNothing = ["key", noun.words.join()].includes(key.join());
  const isName = addsNothing && dispatch.domain.primitive === "string";
  const byKey = [...noun.words, "by", ...(isName ? ["name"] : key)];
  const containers = containerNames(node)
    .toReversed()
    .map((each) => phraseOf(wordsOf(each)).object);
  const qualifiers = [situationWords(node), ...containers].map((words) =>
    words.filter((word) => !name.includes(word) && !PREPOSITION.test(word)),
  );
  return [
    shortened(name),
    name,
    ...(name.includes("by") ? [] : [byKey]),
    ...qualifiers.filter((words) => words.length > 0).map((words) => [...words, ...name]),
    ["other", ...name],
  ];
}

/** `PriceHandler`, or `PlanHandler` */
export function handlerTypeNames({ noun, site }: PayloadCode): Words[] {
  const topic = noun.words.filter((word) => word !== "handler");
  const key = keyWords(site.dispatch.chain.subject);
  return [...(topic[0] ? [topic] : []), key].map((words) => [...words, "handler"]);
}
