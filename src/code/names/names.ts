import type { Context } from "../../analysis/context";
import { identifiersIn } from "../../analysis/references";
import { isFreeAt } from "../../analysis/scoping";
import { isVariableName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { isInside } from "../../syntax/nodes";
import { pascalCase } from "./words";

export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function isReserved(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  const isKeyword = kind !== undefined && kind <= ts.SyntaxKind.LastFutureReservedWord;
  return isKeyword || ["await", "arguments", "eval", "undefined"].includes(name);
}

/** A variable may hide these, but linters and bundlers take it amiss. */
const OF_COMMONJS = new Set(["module", "exports", "require"]);

/** A compiler writes these into its output, as `Object.assign` for a spread, or knows a tag by them. */
const OF_COMPILERS =
  /^(Object|Array|Function|Symbol|Promise|Reflect|Proxy|(Weak)?(Map|Set)|(Type|Reference)?Error|String|Number|Boolean|RegExp|Math|React|Fragment|KeepAlive|Slot)$/;

/** The first candidate that is free, or else the first with a number. */
export function firstFree(
  candidates: readonly string[],
  isFree: (name: string) => boolean,
): string {
  const usable = candidates.filter(
    (name) => IDENTIFIER.test(name) && !isReserved(name) && !OF_COMMONJS.has(name),
  );
  let name = usable.find(isFree);
  const stem = usable[0] ?? "table";
  const joint = stem.includes("_") ? "_" : "";
  for (let number = 2; !name; number++) name = [`${stem}${joint}${number}`].find(isFree);
  return name;
}

function declares(file: ts.SourceFile, name: string): boolean {
  return !!identifiersIn(file)
    .get(name)
    ?.some((each) => ts.isVariableDeclaration(each.parent) && each.parent.name === each);
}

/** Hands out names for the rewrites of one file that are applied together. */
export class Names {
  private readonly taken: { name: string; scope: ts.Node }[] = [];
  /** Type aliases that a rewrite has declared at the top level, by their definition. */
  readonly aliases = new Map<string, string>();

  constructor(private readonly context: Context) {}

  private claim(
    candidates: readonly string[],
    scope: ts.Node,
    isFree: (name: string) => boolean,
  ): string {
    const overlaps = (other: ts.Node): boolean => isInside(other, scope) || isInside(scope, other);
    const name = firstFree(
      candidates,
      (each) => isFree(each) && !this.taken.some((own) => own.name === each && overlaps(own.scope)),
    );
    this.taken.push({ name, scope });
    return name;
  }

  /** A name that nothing in the file uses, and that hides no global. */
  unique(candidates: readonly string[]): string {
    const { file, checker } = this.context;
    return this.claim(
      candidates,
      file,
      (name) =>
        !identifiersIn(file)
          .get(name)
          ?.some((each) => isVariableName(each) || /^[A-Z]/.test(name)) &&
        // `dialects` would be mistaken for `Dialects`.
        !(/^[a-z]/.test(name) && declares(file, pascalCase([name]))) &&
        !file.text.includes(`#${name}`) &&
        !checker.resolveName(name, file, ts.SymbolFlags.All, false),
    );
  }

  /** A name for a variable that is declared in the statement list around `node`. */
  local(
    candidates: readonly string[],
    node: ts.Node,
    ignores: (node: ts.Node) => boolean = () => false,
  ): string {
    const scope =
      ts.findAncestor(
        node,
        (each) => ts.isBlock(each) || ts.isCaseBlock(each) || ts.isFunctionLike(each),
      ) ?? this.context.file;
    const reach = ts.isFunctionLike(scope.parent ?? scope) ? (scope.parent ?? scope) : scope;
    return this.claim(
      candidates,
      reach,
      (name) => !OF_COMPILERS.test(name) && isFreeAt(this.context, name, node, reach, ignores),
    );
  }
}

/** The first candidate that can be a name. */
export function firstLegal(candidates: readonly string[]): string {
  return firstFree(candidates, () => true);
}
