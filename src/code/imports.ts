// Where a type's name joins a file's imports.
import type { Context } from "../analysis/context";
import { ts } from "../syntax/compiler";
import { commentsAbove } from "../syntax/directives";
import type { Change } from "./changes";
import type { ImportSource } from "./code";
import { importsOf, isTypeOnly, namedImportsOf, specifierOf } from "./types/type-imports";

export type ImportPlace =
  /** In the list of an import that is there, before `before` or else at the end. */
  | { kind: "join"; names: readonly ts.ImportSpecifier[]; before?: ts.Node; isMarked: boolean }
  /** In a statement of its own, after `after`, or else above `before` or the file's code. */
  | { kind: "statement"; after?: ts.Node; before?: ts.Node; hasKin: boolean };

/** The first name that sorts after `name`, where the list is in order. */
function successorOf(names: readonly ts.ImportSpecifier[], name: string): ts.Node | undefined {
  const texts = names.map((each) => each.name.text);
  const isSorted = texts.every(
    (text, index) => text.localeCompare(texts[index - 1] ?? "", "en") >= 0,
  );
  return isSorted ? names.find((each) => each.name.text.localeCompare(name, "en") > 0) : undefined;
}

/** Packages, scoped names and aliases, parents' paths, siblings': as most projects order them. */
function rankOf(specifier: string): number {
  return [/^\w/, /^@\w/, /^[^.]/, /^\.\./, /^\./].findIndex((kind) => kind.test(specifier));
}

/** A package's place among the others of its scope, such as `@fortawesome/`. */
function placeInScope(
  all: readonly ts.ImportDeclaration[],
  specifier: string,
): ImportPlace | undefined {
  const [scope] = /^@\w[^/]*\//.exec(specifier) ?? [];
  const fellows = all.filter((each) => scope && specifierOf(each).startsWith(scope));
  const earlier = fellows.findLast((each) => specifierOf(each).localeCompare(specifier, "en") < 0);
  const [first] = fellows;
  return (
    first && { kind: "statement", after: earlier ?? all[all.indexOf(first) - 1], hasKin: true }
  );
}

const isRelative = (specifier: string): boolean => specifier.startsWith(".");

/** Where paths that are not relative follow the alphabet alone, as in `@/ui`, `@acme/kit`, `react`. */
function placeByAlphabet(
  all: readonly ts.ImportDeclaration[],
  specifier: string,
): ImportPlace | undefined {
  const bare = all.filter((each) => !isRelative(specifierOf(each)));
  const steps = bare.slice(1).map((each, index) => [bare[index] ?? each, each].map(specifierOf));
  const isSorted = steps.every(([a = "", b = ""]) => a <= b);
  const defiesRanks = steps.some(([a = "", b = ""]) => rankOf(a) > rankOf(b));
  if (isRelative(specifier) || !isSorted || !defiesRanks) return undefined;
  const after = bare.findLast((each) => specifierOf(each) < specifier);
  return { kind: "statement", after, before: bare[0], hasKin: true };
}

/** The first relative path, if it follows `earlier`. A new one heads it, below any blank line between the two. */
function firstRelativeAfter(
  group: readonly ts.ImportDeclaration[],
  earlier: ts.ImportDeclaration | undefined,
): ts.Node | undefined {
  const index = group.findIndex((each) => isRelative(specifierOf(each)));
  const first = earlier && group[index - 1] === earlier ? group[index] : undefined;
  return first && commentsAbove(first).length === 0 ? first : undefined;
}

/** The first run of imports. One that stands between other code is no example to follow. */
function leadingImportsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  const all = importsOf(file);
  const start = file.statements.findIndex(ts.isImportDeclaration);
  return all.filter((each, index) => file.statements[start + index] === each);
}

export function placeForImport(
  file: ts.SourceFile,
  name: string,
  { specifier, isDefault, standsApart }: ImportSource,
): ImportPlace {
  const all = leadingImportsOf(file);
  const same = importsOf(file).filter((each) => specifierOf(each) === specifier);
  const lists = same.filter((each) => !isDefault && namedImportsOf(each).length > 0);
  const joined = lists.find(isTypeOnly) ?? (standsApart ? undefined : lists[0]);
  if (joined) {
    const names = namedImportsOf(joined);
    return { kind: "join", names, before: successorOf(names, name), isMarked: !isTypeOnly(joined) };
  }
  // Where imports of types stand together at the end, the new one goes among them.
  const firstType = all.findIndex(isTypeOnly);
  const typesLast = firstType > 0 && all.slice(firstType).every(isTypeOnly);
  const group = typesLast ? all.slice(firstType) : all;
  const peers = group.filter((each) => rankOf(specifierOf(each)) <= rankOf(specifier));
  // Among paths of its own kind that are in order, it goes where it sorts.
  const kin = peers
    .filter((each) => rankOf(specifierOf(each)) === rankOf(specifier))
    .map(specifierOf);
  const isSorted = kin.every((each, index) => each.localeCompare(kin[index - 1] ?? "", "en") >= 0);
  const comesLater = (each: ts.ImportDeclaration): boolean =>
    isSorted &&
    kin.includes(specifierOf(each)) &&
    specifierOf(each).localeCompare(specifier, "en") > 0;
  const earlier = peers.findLast((each) => !comesLater(each));
  const neighbour = typesLast ? undefined : same.at(-1);
  if (neighbour && standsApart === "above")
    return { kind: "statement", before: same[0], hasKin: true };
  const sorted =
    typesLast || neighbour
      ? undefined
      : (placeInScope(all, specifier) ?? placeByAlphabet(all, specifier));
  if (sorted) return sorted;
  const headed =
    isRelative(specifier) && !neighbour ? firstRelativeAfter(group, earlier) : undefined;
  return {
    kind: "statement",
    after: headed ? undefined : (neighbour ?? earlier),
    before: headed ?? group[0],
    hasKin: !!neighbour || (isSorted && kin.length > 0),
  };
}

/** Whether nothing in the file shows where one of the new imports goes. */
export function guessesOrder(file: ts.SourceFile, imports: readonly Change[]): boolean {
  return imports.some((change) => {
    const place = change.kind === "import-type" && placeForImport(file, change.name, change);
    return !!place && place.kind === "statement" && !place.hasKin && importsOf(file).length > 0;
  });
}

/** Whether the file would import from a module that it does not yet, and that is no package which it declares. */
export function addsOwnModule(
  { file, declaredPackages }: Context,
  imports: readonly Change[],
): boolean {
  const isKnown = (specifier: string): boolean =>
    importsOf(file).map(specifierOf).includes(specifier) || !!declaredPackages?.includes(specifier);
  return imports.some((change) => change.kind === "import-type" && !isKnown(change.specifier));
}
