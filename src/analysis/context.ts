import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { isJavaScript } from "../syntax/nodes";
import { isPlainEs5, usesOptionalSyntax } from "./own-syntax";

/** What every question about a file's chains may draw on. */
export interface Context {
  file: ts.SourceFile;
  program: ts.Program;
  checker: ts.TypeChecker;
  compilerOptions: ts.CompilerOptions;
  isTypeScript: boolean;
  /** The compiler checks or publishes this file's types, so what we write needs types too. */
  isChecked: boolean;
  /** The year of the newest ECMAScript that the package's `engines` all run. */
  hostEdition?: number;
  filesMentioning(word: string): ts.SourceFile[];
}

export function isChecked(file: ts.SourceFile, options: ts.CompilerOptions): boolean {
  if (!isJavaScript(file)) return true;
  const header = file.text.slice(0, file.statements[0]?.getStart(file));
  const isAsked = /\/\/\s*@ts-check\b/.test(header) || !!options.checkJs || !!options.declaration;
  return isAsked && !/\/\/\s*@ts-nocheck\b/.test(header);
}

export function createContext(
  file: ts.SourceFile,
  program: ts.Program,
  filesMentioning: Context["filesMentioning"],
  hostEdition?: number,
): Context {
  const compilerOptions = program.getCompilerOptions();
  return {
    file,
    program,
    checker: program.getTypeChecker(),
    compilerOptions,
    isTypeScript: !isJavaScript(file),
    isChecked: isChecked(file, compilerOptions),
    hostEdition,
    filesMentioning,
  };
}

/** Like `memoize`, for an answer that holds in one program only. */
export function memoizeIn<Key extends object, Value>(
  compute: (context: Context, key: Key) => Value,
): (context: Context, key: Key) => Value {
  const perContext = memoize((context: Context) => memoize((key: Key) => compute(context, key)));
  return (context, key) => perContext(context)(key);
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

export function targets(context: Context, target: ts.ScriptTarget): boolean {
  const configured = context.compilerOptions.target ?? ts.ScriptTarget.ESNext;
  if (isOnOldNode(context, target)) return false;
  return configured >= target && !(staysEs5(context) && target >= ts.ScriptTarget.ES2015);
}

/** TypeScript compiles `?.` and `??` down to any target. JavaScript has to have them. */
export function hasOptionalSyntax(context: Context): boolean {
  return (
    context.isTypeScript ||
    targets(context, ts.ScriptTarget.ES2020) ||
    usesOptionalSyntax(context.file)
  );
}

/** No compiler supplies these, so the host has to have them, whatever `lib` says. */
const MEMBERS_SINCE = { entries: ts.ScriptTarget.ES2017, hasOwn: ts.ScriptTarget.ES2022 };

/** Whether a global that came after ES5, or such a member of one, may be used. */
export function hasGlobal(
  context: Context,
  name: string,
  member?: keyof typeof MEMBERS_SINCE,
): boolean {
  if (staysEs5(context) || (member && isOnOldNode(context, MEMBERS_SINCE[member]))) return false;
  const { checker } = context;
  const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
  return !!symbol && (!member || !!checker.getTypeOfSymbol(symbol).getProperty(member));
}
