// A type as a text that is the same in any program: unions are sorted, and their aliases opened.
import { createHash } from "node:crypto";
import { stableNameOf, ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";

/** How closely two types are compared, from the loosest to the closest. */
export type Detail = "widened" | "written" | "freshness";

const MAX_DEPTH = 12;
/** A library's generic types can unfold without end, so each takes this much of the depth. */
const LIBRARY_STEP = 3;
const MAX_LENGTH = 200;

function isFromLibrary(symbol: ts.Symbol | undefined): boolean {
  return !!symbol?.declarations?.[0]?.getSourceFile().isDeclarationFile;
}

function isHidden({ name, valueDeclaration }: ts.Symbol): boolean {
  const flags = valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration);
  return name.startsWith("#") || !!(flags && flags & ts.ModifierFlags.Private);
}

/** The classes and namespaces of `changedFile` are described by their members, and others by their names. */
export function describeType(
  checker: ts.TypeChecker,
  whole: ts.Type,
  detail: Detail,
  changedFile: string,
): string {
  const knownAt = memoize<ts.Type, Map<number, string>>(() => new Map());
  const describe = (type: ts.Type, depth: number): string => {
    const text = knownAt(type).get(depth) ?? describeAnew(type, depth);
    const short = text.length > MAX_LENGTH ? createHash("sha1").update(text).digest("hex") : text;
    knownAt(type).set(depth, short);
    return short;
  };

  const describeAnew = (given: ts.Type, depth: number): string => {
    const type = detail === "widened" ? checker.getBaseTypeOfLiteralType(given) : given;
    // `boolean` and an enum are unions of the very literals that widen to them.
    const isOwnBase = type.flags & (ts.TypeFlags.Boolean | ts.TypeFlags.EnumLike);
    if (detail === "widened" && isOwnBase) return checker.typeToString(type);
    // `let x = f()` widens a fresh literal, and keeps one that came through a written type.
    if (detail === "freshness" && type.isLiteral() && type.freshType === type)
      return `fresh ${checker.typeToString(type)}`;
    if (type.isUnionOrIntersection()) {
      const members = new Set(type.types.map((each) => describe(each, depth)));
      return [...members].sort().join(type.isUnion() ? "|" : "&");
    }
    if (!(type.flags & ts.TypeFlags.Object))
      return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
    return depth < MAX_DEPTH ? describeObject(type as ts.ObjectType, depth) : "…";
  };

  const describeObject = (type: ts.ObjectType, depth: number): string => {
    const { objectFlags, symbol } = type;
    const isReference = objectFlags & ts.ObjectFlags.Reference;
    const { Class, Module, Enum } = ts.SymbolFlags;
    const isOpened =
      symbol?.flags & (Class | Module) &&
      symbol.valueDeclaration?.getSourceFile().fileName === changedFile;
    if (!isOpened && (isReference || objectFlags & ts.ObjectFlags.ClassOrInterface)) {
      const given = isReference ? checker.getTypeArguments(type as ts.TypeReference) : [];
      return `${symbol?.name}<${given.map((each) => describe(each, depth + 1)).join()}>`;
    }
    if (!isOpened && symbol?.flags & (Class | Module | Enum)) return `typeof ${symbol.name}`;
    const isOwn = !isFromLibrary(symbol);
    const inner = (each: ts.Type): string => describe(each, depth + (isOwn ? 1 : LIBRARY_STEP));
    const results = [...type.getCallSignatures(), ...type.getConstructSignatures()].map((each) => {
      const taken = isOwn ? each.parameters.map((one) => inner(checker.getTypeOfSymbol(one))) : [];
      return `(${taken.join()})=>${inner(each.getReturnType())}`;
    });
    const indexes = checker.getIndexInfosOfType(type).map((each) => `[]:${inner(each.type)}`);
    const members = type
      .getProperties()
      .filter((member) => !isHidden(member))
      .map((member) => {
        const mark = member.flags & ts.SymbolFlags.Optional ? "?" : "";
        return `${stableNameOf(member)}${mark}:${inner(checker.getTypeOfSymbol(member))}`;
      });
    return `{${[...results, ...indexes, ...members.sort()].join()}}`;
  };

  return describe(whole, 0);
}
