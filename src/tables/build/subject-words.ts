// The words for what a chain dispatches on.
import type { Context } from "../../analysis/context";
import type { KeyDomain } from "../../analysis/keys";
import { declarationOf, isInStandardLibrary } from "../../analysis/references";
import { fromInitials, keyWords, wordsOf, type Words } from "../../code/names/words";
import { lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { unwrap } from "../../syntax/nodes";
import type { Dispatch } from "../plan";

/** Words that do not even say what sort of key it is. */
export const EMPTY_KEY = /^(key|value|val|str|string|text|input|arg|item|data)$/;
/** Those, and others that could name anything. */
export const VAGUE_KEY = new RegExp(`${EMPTY_KEY.source}|^(type|name|id|option)$`);
export const FILLER =
  /^(original|current|selected|active|given|raw|new|the|an?|my|lower|upper|trimmed|validated|decoded|parsed|known|as|to|from)$/;
const VAGUE_TYPE =
  /^(Element(Type)?|Component(Type|Class)|FunctionComponent|React\w+|JSX|Promise|Record|Readonly\w*|Array|Partial|Function|Maybe|Nullable|FC|T)$/;

/** What a generator of API clients puts first: `RuletypesAlertDTO`, `V1Pod`. */
const GENERATED_PREFIX = /^([A-Z][a-z]+types(v\d+)?|V\d+((alpha|beta)\d*)?)(?=[A-Z][a-z])/;

/** The name of an enum, of a class or of an alias. */
export function wordsOfType(type: ts.Type | undefined): Words {
  const own = type?.getNonNullableType();
  const isNominal = own && (own.flags & ts.TypeFlags.EnumLike || own.isClassOrInterface());
  const symbol = own?.aliasSymbol ?? (isNominal ? own.getSymbol() : undefined);
  const declaration = declarationOf(symbol);
  const name =
    declaration &&
    ts
      .getNameOfDeclaration(ts.isEnumMember(declaration) ? declaration.parent : declaration)
      ?.getText();
  const isPlain =
    !name || VAGUE_TYPE.test(name) || (declaration && isInStandardLibrary(declaration));
  if (isPlain) return [];
  const bare = name
    .replace(GENERATED_PREFIX, "")
    .replace(
      /^([IT]|Base|Abstract)(?=[A-Z][a-z])|(Enum|Def|Definition|(?<=.)Interface|(?<=Type)Type)$/,
      "",
    );
  // A `PathType` of texts is a kind of path, but an `IconType` that is a function is an icon.
  return wordsOf(own?.getCallSignatures()[0] ? bare.replace(/\BType$/, "") : bare);
}

export const ABBREVIATIONS = new Map([
  ["op", "operation"],
  ["cmd", "command"],
  ["lang", "language"],
  ["dir", "direction"],
  ["env", "environment"],
  ["fmt", "format"],
  ["pos", "position"],
  ["algo", "algorithm"],
]);
const MAX_ABBREVIATION = 3;

/** `operator` for an `op` of the type `FilterOperator`. */
function spelledOut(word: string, ofType: Words): string {
  const isShort =
    word.length <= MAX_ABBREVIATION && !VAGUE_KEY.test(word) && !ofType.includes(word);
  const isInFull = (each: string): boolean =>
    ABBREVIATIONS.get(word) === each || (each.startsWith(word) && each !== `${word}s`);
  return (isShort && ofType.findLast(isInFull)) || word;
}

/** `column type` for `column.type`, since `type` alone could be any. */
export function wordsOfKey(context: Context, { subject, type }: KeyDomain): Words {
  const ofType = context.isChecked ? wordsOfType(type) : [];
  const words = keyWords(subject)
    .filter((word, index, all) => index === all.length - 1 || !FILLER.test(word))
    .flatMap((word) => fromInitials(word, ofType) ?? spelledOut(word, ofType));
  const isShort = ofType.length > 0 && ofType.length <= 3;
  // A `state` that is a `PodPhase` is a phase.
  const isMisnomer = words.join() === "state" && isShort && !/stat(e|us)/.test(ofType.join());
  if (!VAGUE_KEY.test(words.join()) && !isMisnomer) return words;
  const node = unwrap(subject);
  const owner =
    ts.isPropertyAccessExpression(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword
      ? keyWords(node.expression)
      : [];
  const ofOwner = owner
    .slice(-1)
    .filter((word) => !VAGUE_KEY.test(word) && !/^(props|options|params|args|config)$/.test(word));
  if (isShort) return ofType;
  // Of a long `ExporterLanguageId`, the end says enough.
  const isEndOfType = ofOwner.length === 0 && ofType.at(-1) === words.join();
  return isEndOfType ? ofType.slice(-2) : [...ofOwner, ...words];
}

/** `cache format` for a `format` of the type `CacheFormat`, where the values are formats too. */
export function wordsOfKeyType(context: Context, { type }: KeyDomain, values: Words): Words {
  const words = context.isChecked ? wordsOfType(type) : [];
  const own = words.slice(0, -1).filter((word) => !values.includes(word) && !VAGUE_KEY.test(word));
  return own.length > 0 ? [...own.slice(-1), ...words.slice(-1)] : [];
}

/** `node type`, where each key is a member of `NodeType`. */
export function wordsOfKeyHolder({ entries }: Dispatch): Words {
  const holders = entries.map(({ key: { node } }) =>
    ts.isPropertyAccessExpression(node) ? lastName(node.expression) : undefined,
  );
  const holder = soleItem([...new Set(holders)]);
  return holder && /^\p{Lu}\p{Ll}/u.test(holder) ? wordsOf(holder.replace(/Enum$/, "")) : [];
}
