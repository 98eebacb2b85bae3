// Another chain on the same keys or in a like function, which a small table would no longer resemble.
import type { Context } from "../../analysis/context";
import { changesCompiledJsx } from "../../analysis/frameworks";
import { keyTextsOf, type Chain } from "../../chains/chain";
import { findChains } from "../../chains/find";
import { wordsOf } from "../../code/names/words";
import { attempt, Refusal } from "../../proposals/refusals";
import type { Search } from "../../proposals/rewrite";
import { ts } from "../../syntax/compiler";
import { nameOfFunction } from "../../syntax/declaration-names";
import { ownerOf, sameCode } from "../../syntax/nodes";
import { covers } from "../../syntax/spans";
import { MAX_LISTED } from "../build/type-speller";
import { dispatchOf } from "../dispatch";
import { passesScreen } from "../screen";
import { dataOf, templateOf } from "../values/template";
import type { Site } from "./lookup";
import { isFar } from "./traits";

/** From here up, a table gains more than the likeness was worth. */
const MANY_ENTRIES = 6;
const MANY_ENTRIES_FAR_AWAY = 8;
const MIN_SHARED_KEYS = 3;
const MOST_KEYS = 0.75;

/** Its table would have to copy the union, and so is not recommended. */
function returnsListedTexts({ node }: Chain): boolean {
  const { type } = ownerOf(node) as Partial<ts.SignatureDeclaration>;
  return (
    !!type &&
    ts.isUnionTypeNode(type) &&
    type.types.filter(ts.isLiteralTypeNode).length > MAX_LISTED
  );
}

/** It is no data, and too short and open for a recommended table of handlers. */
function needsFewHandlers(context: Context, chain: Chain): boolean {
  const dispatch = attempt(() => dispatchOf(context, chain));
  if (dispatch instanceof Refusal) return true;
  const isData = !!templateOf(context, dataOf(context, dispatch))?.isPreferred;
  return !isData && !dispatch.checksExhaustiveness && chain.branches.length < MANY_ENTRIES;
}

/** What `toGrpcRate(rate: string): Rate` has in common with `toTcpRate(rate: string): Rate`. */
function familyOf({ node, subject }: Chain): string | undefined {
  const owner = ownerOf(node);
  if (!ts.isFunctionLike(owner) || !owner.type) return undefined;
  const words = wordsOf(nameOfFunction(owner));
  const parts = [subject, owner.type, ...owner.parameters].map((each) => each.getText());
  return words.length > 2 ? [words[0], words.at(-1), node.kind, ...parts].join() : undefined;
}

/** Whether two functions of its family have chains that are too short for a table. */
function leavesSiblings(chain: Chain, { minBranches }: Search): boolean {
  const family = familyOf(chain);
  const stays = (other: Chain): boolean =>
    other !== chain && other.branches.length < minBranches && familyOf(other) === family;
  return !!family && findChains(chain.file).chains.filter(stays).length > 1;
}

/** Whether the function beside its own has a short chain on the same subject, and a name that is one word apart. */
function leavesCounterpart(chain: Chain, { minBranches }: Search): boolean {
  const homeOf = ({ node }: Chain): ts.Node | undefined =>
    ts.findAncestor(ownerOf(node), (each) => ts.isStatement(each) || ts.isClassElement(each));
  const wordsOfOwner = ({ node }: Chain): string[] => {
    const owner = ownerOf(node);
    return ts.isFunctionLike(owner) ? wordsOf(nameOfFunction(owner)) : [];
  };
  const [home, words] = [homeOf(chain), wordsOfOwner(chain)];
  const stays = (other: Chain): boolean => {
    const [next, others] = [homeOf(other), wordsOfOwner(other)];
    return (
      (next?.pos === home?.end || next?.end === home?.pos) &&
      other.node.kind === chain.node.kind &&
      other.branches.length < minBranches &&
      sameCode(other.subject, chain.subject) &&
      others.length === words.length &&
      others.filter((word, index) => word !== words[index]).length === 1
    );
  };
  return !!home && words.length > 2 && findChains(chain.file).chains.some(stays);
}

function sharesFunction(chain: Chain, other: Chain): boolean {
  return ownerOf(chain.node) === ownerOf(other.node);
}

/** Whether a chain like it will stay: in its function, or if the table is small or far away, in its file. */
export function leavesTwin(context: Context, site: Site, search: Search): boolean {
  const { chain, entries } = site.dispatch;
  const isLarge = entries.length >= (isFar(site) ? MANY_ENTRIES_FAR_AWAY : MANY_ENTRIES);
  if (!isLarge && (leavesSiblings(chain, search) || leavesCounterpart(chain, search))) return true;
  const keys = new Set(keyTextsOf(chain));
  const isTwin = (other: Chain): boolean =>
    other.node.kind === chain.node.kind &&
    (!isLarge || sharesFunction(chain, other)) &&
    other.branches.length >= MIN_SHARED_KEYS &&
    !covers(other.span, chain.span) &&
    !covers(chain.span, other.span) &&
    keyTextsOf(other).filter((key) => keys.has(key)).length >=
      Math.max(MIN_SHARED_KEYS, MOST_KEYS * keys.size);
  const stays = (other: Chain): boolean =>
    other.branches.length < search.minBranches ||
    !passesScreen(other, search) ||
    changesCompiledJsx(context, other) ||
    needsFewHandlers(context, other) ||
    returnsListedTexts(other);
  return findChains(chain.file).chains.some((other) => isTwin(other) && stays(other));
}

/** Whether its function has it again, or it is in a local function and so is a copy, but for what they assign. */
export function isCopied(chain: Chain): boolean {
  const isInHelper = ({ node }: Chain): boolean => {
    const owner = ownerOf(node);
    return (
      ts.isFunctionLike(owner) &&
      !!nameOfFunction(owner) &&
      ts.isFunctionLike(ownerOf(owner.parent))
    );
  };
  const codeOf = ({ file, span }: Chain): string =>
    file.text.slice(span.start, span.end).replace(/\w+ = |\s+/g, "");
  const isNear = (other: Chain): boolean =>
    sharesFunction(chain, other) || (isInHelper(chain) && isInHelper(other));
  return findChains(chain.file).chains.some(
    (other) => other.node !== chain.node && isNear(other) && codeOf(other) === codeOf(chain),
  );
}
