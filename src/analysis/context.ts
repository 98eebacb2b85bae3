import { ASSUMED_TARGET, ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { isJavaScript } from "../syntax/nodes";
import type { EngineOptions } from "../types";
import {
  declarationsNamed,
  hasOptionalSyntaxNearby,
  isPlainEs5,
  usesOptionalSyntax,
} from "./own-syntax";

/** The user's files, whether the program has them or not. */
export interface OwnFiles {
  ownFileNames(): readonly string[];
  ownFile(fileName: string): ts.SourceFile | undefined;
  filesMentioning(word: string): ts.SourceFile[];
}

export type PackageFacts = Pick<
  EngineOptions,
  | "hostEdition"
  | "namesBrowsers"
  | "isPublished"
  | "shipsTypes"
  | "declaredPackages"
  | "packagesOfUsers"
  | "lintRules"
>;

/** What every question about a file's chains may draw on. */
export interface Context extends OwnFiles, PackageFacts {
  file: ts.SourceFile;
  program: ts.Program;
  checker: ts.TypeChecker;
  compilerOptions: ts.CompilerOptions;
  isTypeScript: boolean;
  /** The compiler checks or publishes this file's types, so what we write needs types too. */
  isChecked: boolean;
}

/** In a package that ships declarations, it shows that a build makes them from the JavaScript. */
const TYPE_IN_JSDOC = /@(param|returns?|type(def)?)\s*\{/;

export function isChecked(file: ts.SourceFile, options: ts.CompilerOptions): boolean {
  if (!isJavaScript(file)) return true;
  const header = file.text.slice(0, file.statements[0]?.getStart(file));
  const isAsked = /\/\/\s*@ts-check\b/.test(header) || !!options.checkJs || !!options.declaration;
  return isAsked && !/\/\/\s*@ts-nocheck\b/.test(header);
}

export function createContext(
  file: ts.SourceFile,
  program: ts.Program,
  files: OwnFiles,
  {
    hostEdition,
    namesBrowsers,
    isPublished,
    shipsTypes,
    declaredPackages,
    packagesOfUsers,
    lintRules,
  }: PackageFacts,
): Context {
  const compilerOptions = program.getCompilerOptions();
  return {
    file,
    program,
    checker: program.getTypeChecker(),
    compilerOptions,
    isTypeScript: !isJavaScript(file),
    isChecked:
      isChecked(file, compilerOptions) ||
      shipsTypes === "from-javascript" ||
      (!!shipsTypes && TYPE_IN_JSDOC.test(file.text)),
    hostEdition,
    namesBrowsers,
    isPublished,
    shipsTypes,
    declaredPackages,
    packagesOfUsers,
    lintRules,
    ...files,
  };
}

/** Like `memoize`, for an answer that holds in one program only. */
export function memoizeIn<Key extends object, Value, Within extends object = Context>(
  compute: (context: Within, key: Key) => Value,
): (context: Within, key: Key) => Value {
  const perContext = memoize((context: Within) => memoize((key: Key) => compute(context, key)));
  return (context, key) => perContext(context)(key);
}

/** For an answer about the whole project, which any file's context can give. */
export function oncePerProgram<Value>(
  compute: (context: Context) => Value,
): (context: Context) => Value {
  const slotOf = memoize<ts.Program, { value?: Value }>(() => ({}));
  return (context) => (slotOf(context.program).value ??= compute(context));
}

export function forbidsImplicitAny({ compilerOptions }: Context): boolean {
  return compilerOptions.noImplicitAny ?? compilerOptions.strict ?? true;
}

export function checksNulls({ compilerOptions, isChecked }: Context): boolean {
  return isChecked && (compilerOptions.strictNullChecks ?? compilerOptions.strict ?? true);
}

export function staysEs5({ isTypeScript, file }: Context): boolean {
  return !isTypeScript && isPlainEs5(file);
}

/** Whether the package supports a Node.js that lacks part of `target`. */
export function isOnOldNode({ hostEdition = Infinity }: Context, target: ts.ScriptTarget): boolean {
  return hostEdition - 2015 < target - ts.ScriptTarget.ES2015;
}

/** With no target and no `engines`, JavaScript may count on what its own code shows. */
function isUnshown(context: Context, target: ts.ScriptTarget): boolean {
  const { isTypeScript, compilerOptions, hostEdition, file } = context;
  if (isTypeScript || hostEdition || !compilerOptions[ASSUMED_TARGET]) return false;
  if (target <= ts.ScriptTarget.ES2017) return false;
  return target > ts.ScriptTarget.ES2020 || !hasOptionalSyntaxNearby(context, file);
}

export function targets(context: Context, target: ts.ScriptTarget): boolean {
  const configured = context.compilerOptions.target ?? ts.ScriptTarget.ESNext;
  if (isOnOldNode(context, target) || isUnshown(context, target)) return false;
  return configured >= target && !(staysEs5(context) && target >= ts.ScriptTarget.ES2015);
}

/** A linter, minifier or bundler may parse less than the host does. */
function mayMeetOtherParser({ declaredPackages, file }: Context): boolean {
  return !!declaredPackages?.length || /\/\*\s*(jshint|jslint|eslint-env)\b/.test(file.text);
}

/** TypeScript compiles `?.` and `??` down for an older target. Otherwise all that reads the code has to have them. */
export const hasOptionalSyntax = memoize((context: Context): boolean => {
  const { isTypeScript, compilerOptions, file } = context;
  if (targets(context, ts.ScriptTarget.ES2020))
    return isTypeScript || !mayMeetOtherParser(context) || hasOptionalSyntaxNearby(context, file);
  if (!isTypeScript) return usesOptionalSyntax(file);
  const { target = ts.ScriptTarget.ESNext } = compilerOptions;
  return target < ts.ScriptTarget.ES2020 || hasOptionalSyntaxNearby(context, file);
});

/** No compiler supplies these, so the host has to have them, whatever `lib` says. */
const MEMBERS_SINCE = {
  from: ts.ScriptTarget.ES2015,
  entries: ts.ScriptTarget.ES2017,
  hasOwn: ts.ScriptTarget.ES2022,
};

/** Whether a global that came after ES5, or such a member of one, may be used. */
export function hasGlobal(
  context: Context,
  name: string,
  member?: keyof typeof MEMBERS_SINCE,
): boolean {
  const since = member && MEMBERS_SINCE[member];
  if (staysEs5(context) || (since && (isOnOldNode(context, since) || isUnshown(context, since))))
    return false;
  // The file's own `Map` leaves only `globalThis.Map`.
  if (declarationsNamed(context.file, name)[0] && !targets(context, ts.ScriptTarget.ES2019))
    return false;
  const isTooNew = member === "hasOwn" && context.namesBrowsers;
  if (isTooNew && context.filesMentioning("Object.hasOwn(").length === 0) return false;
  const { checker } = context;
  const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
  return !!symbol && (!member || !!checker.getTypeOfSymbol(symbol).getProperty(member));
}
