import { ASSUMED_TARGET, LACKS_NEWER_TYPES, OLDER_LIBRARIES, ts } from "../../syntax/compiler";
import type { Version } from "../packages";

const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;

/** For files that no tsconfig.json or jsconfig.json covers. */
export const DEFAULT_COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ScriptTarget.ES2022,
  [ASSUMED_TARGET]: true,
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  allowJs: true,
  allowImportingTsExtensions: true,
  strict: true,
  noEmit: true,
  types: ["*"],
};

/** Options that TypeScript 6 rejects unless it is told to bear them. */
function predatesSix(options: ts.CompilerOptions): boolean {
  if (options.ignoreDeprecations === "6.0") return false;
  return (
    options.baseUrl !== undefined ||
    options.esModuleInterop === false ||
    (options.target ?? ScriptTarget.Latest) <= ScriptTarget.ES5 ||
    (options.moduleResolution ?? ModuleResolutionKind.Bundler) <= ModuleResolutionKind.Node10
  );
}

/** What TypeScript 4 and 5 assume for the options whose defaults changed in 6. */
function olderDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  const stated = options.module ?? ModuleKind.None;
  const isNode = stated >= ModuleKind.Node16 && stated <= ModuleKind.NodeNext;
  const isModern = isNode || stated === ModuleKind.Preserve;
  const target = options.target || impliedTarget(stated);
  const module =
    options.module ?? (target >= ScriptTarget.ES2015 ? ModuleKind.ES2015 : ModuleKind.CommonJS);
  const oldResolution =
    module === ModuleKind.CommonJS ? ModuleResolutionKind.Node10 : ModuleResolutionKind.Classic;
  const moduleResolution = options.moduleResolution ?? (isModern ? undefined : oldResolution);
  const esModuleInterop = options.esModuleInterop ?? isModern;
  return {
    target,
    module,
    moduleResolution,
    esModuleInterop,
    allowSyntheticDefaultImports:
      options.allowSyntheticDefaultImports ??
      (esModuleInterop ||
        module === ModuleKind.System ||
        moduleResolution === ModuleResolutionKind.Bundler),
    strict: options.strict ?? false,
    alwaysStrict: options.alwaysStrict ?? options.strict ?? false,
    noUncheckedSideEffectImports: options.noUncheckedSideEffectImports ?? false,
    types: options.types ?? ["*"],
    [OLDER_LIBRARIES]: true,
  };
}

function impliedTarget(module: ts.ModuleKind): ts.ScriptTarget {
  if (module === ModuleKind.NodeNext) return ScriptTarget.ESNext;
  if (module === ModuleKind.Node20) return ScriptTarget.ES2023;
  const isNode = module === ModuleKind.Node16 || module === ModuleKind.Node18;
  return isNode ? ScriptTarget.ES2022 : ScriptTarget.ES5;
}

/** A configuration's options, with the defaults of the project's own TypeScript spelled out. */
export function withRealDefaults(
  options: ts.CompilerOptions,
  configFile: string,
  version: Version | undefined,
): ts.CompilerOptions {
  // Nothing compiles the files of an unchecked jsconfig, so what it leaves out is not ES5.
  if (configFile.endsWith("/jsconfig.json") && !options.checkJs) {
    const assumed = options.target ? {} : { target: ScriptTarget.ES2022, [ASSUMED_TARGET]: true };
    return { types: ["*"], ...options, ...assumed };
  }
  const isOlder = version ? version.major < 6 : predatesSix(options);
  const lacksNewerTypes = !version || version.major < 5 || version.minor < 7;
  if (isOlder)
    return { ...options, ...olderDefaults(options), [LACKS_NEWER_TYPES]: lacksNewerTypes };
  return { ...options, target: options.target ?? ScriptTarget.LatestStandard };
}

/** Leaves out what concerns emitting, or would fault a program for holding part of a project. */
export function forAnalysis(options: ts.CompilerOptions): ts.CompilerOptions {
  return {
    ...options,
    declaration: options.declaration ?? options.composite,
    composite: false,
    incremental: false,
    noCheck: false,
    traceResolution: false,
    generateTrace: undefined,
    maxNodeModuleJsDepth: 0,
    ignoreDeprecations: "6.0",
    suppressOutputPathCheck: true,
  };
}
