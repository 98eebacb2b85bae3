// The engine's vocabulary. Everything here is plain data, and this file imports nothing.

export const RULE_NAMES = [
  "prefer-lookup-table",
  "prefer-strategy-map",
  "repeated-dispatch",
  "duplicate-key",
] as const;
export type RuleName = (typeof RULE_NAMES)[number];

export type Standing = "recommended" | "available" | "refused";

/** `auto` gives an object where it keeps an exhaustiveness check, and else a `Map`. A style is used only where it is safe. */
export type TableStyle = "auto" | "object" | "map";

/** Formatting that a project states. What is left out is read from the file itself. */
export interface FormatOptions {
  /** The tool that formats this file. With one, new code is laid out as Prettier would. */
  formatter?: "prettier" | "biome" | "oxfmt";
  /** The project is on Prettier 2, which lays a few things out differently. */
  isPrettier2?: boolean;
  useTabs?: boolean;
  tabWidth?: number;
  singleQuote?: boolean;
  semi?: boolean;
  trailingComma?: "all" | "es5" | "none";
  printWidth?: number;
  arrowParens?: "always" | "avoid";
  bracketSpacing?: boolean;
  bracketSameLine?: boolean;
  jsxSingleQuote?: boolean;
  quoteProps?: "as-needed" | "consistent" | "preserve";
  singleAttributePerLine?: boolean;
  objectWrap?: "preserve" | "collapse";
  experimentalTernaries?: boolean;
  experimentalOperatorPosition?: "start" | "end";
}

export type NamedLintRule =
  | "everyCase"
  | "noNeedlessTest"
  | "booleanTests"
  | "noObjectTests"
  | "noUndefined"
  | "sortedImports"
  | "layers"
  | "noCapitals"
  | "conciseArrows"
  | "blockArrows"
  | "returnTypes"
  | "noUnsafeAny"
  | "noComputedMembers"
  | "camelCaseKeys"
  | "sortedKeys"
  | "staticComponents";
/** `countedIn:` and a file's name stand for any rule whose reports in that file are suppressed by their number. */
export type LintRule = NamedLintRule | `countedIn:${string}`;

export interface EngineOptions {
  minBranches: number;
  minUnionBranches: number;
  /** A configuration or a setting gives `minUnionBranches` itself, and so asks for such rewrites. */
  recommendsUnions: boolean;
  tableStyle: TableStyle;
  /** Rules that are neither reported nor fixed. */
  disabledRules: readonly RuleName[];
  format: FormatOptions;
  /** The file's package declares `sideEffects`, so a `new Map` is marked pure. */
  annotatePure: boolean;
  /** The packages that the file may import from. Absent where no package.json says. */
  declaredPackages?: readonly string[];
  /** What the workspaces that import the file's package declare. Their builds may compile it too. */
  packagesOfUsers?: readonly string[];
  /** The year of the newest ECMAScript that the package's `engines` all run and its linter parses, if either sets a limit. */
  hostEdition?: number;
  /** The file's package is a library, so code that we cannot see gets hold of its exports. */
  isPublished?: boolean;
  /** Some build of the file's package emits declarations, and is perhaps seen to make them from JavaScript. */
  shipsTypes?: boolean | "from-javascript";
  /** The package has a browserslist, so its `target` and `lib` may promise more than its hosts have. */
  namesBrowsers?: boolean;
  /** Those that the project has turned on. */
  lintRules?: readonly LintRule[];
}

/** 1-based lines and UTF-16 columns. The end column is exclusive. */
export interface Location {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface RelatedLocation extends Location {
  message: string;
}

/** Placed on the chain's first line, or on the repeated key for `duplicate-key`. */
export interface Finding extends Location {
  rule: RuleName;
  /** A `duplicate-key` finding is `recommended`, so that it is always shown, but it has no rewrite. */
  standing: Standing;
  message: string;
  branches: number;
  /** Why the chain is refused, or is no more than available. */
  reason?: string;
  /** The refusal's name in the catalogue. */
  refusal?: string;
  /** The code that the refusal is about. */
  cause?: Location;
  /** Where the chain starts in the text. It names the chain in `rewriteChain`. */
  offset: number;
  /** The chain's last line. */
  lastLine: number;
  /** The source text of what the chain dispatches on. */
  subject: string;
  /** The names of the declarations around the chain, such as `Machine.run`. Empty at the top level. */
  container: string;
  /** The subject of a chain around it, with which it could be one table on two keys. */
  outerSubject?: string;
  related: RelatedLocation[];
}

export interface UnusedSuppression extends Location {
  message: string;
}

export interface FileReport {
  /** Every standing, from the threshold up, in source order. Suppressed chains are left out. */
  findings: Finding[];
  unusedSuppressions: UnusedSuppression[];
  /** Imports of this file that did not resolve, when a chain needed its types. */
  unresolvedImports: string[];
  /** Why the file was not analysed: a syntax error, or nesting past the limit. */
  skipped?: string;
}

/** Offsets count UTF-16 units of the text that the project gave for the file. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** One way to rewrite a chain. It is planned, and not yet verified. */
export interface RewriteOffer {
  /** Stable for the same text: pass it to `rewriteChain`. */
  id: string;
  /** What `fix --as` takes. */
  name: string;
  rule: RuleName;
  title: string;
  /** How it falls short of the promise, if it does. */
  caveat?: string;
}

/** A chain of two or more branches, or another anchor, whatever the thresholds and suppressions say. */
export interface ChainOffers {
  finding: Finding;
  /** Best first. Empty when the chain is refused. */
  offers: RewriteOffer[];
  /** What the anchor would become, as in "a switch", if it is no chain. */
  goal?: string;
}

export type RewriteResult =
  | {
      ok: true;
      /** Sorted, and they never overlap. */
      edits: TextEdit[];
      /** The table's name, and where it is declared in the text after the edits. */
      table?: { name: string; offset: number };
      /** How it falls short of the promise, if it does. */
      caveat?: string;
    }
  | { ok: false; reason: string; /** The refusal's name in the catalogue. */ refusal?: string };

export interface FixRequest {
  fileName: string;
  options: EngineOptions;
  /** Also apply rewrites that are only available. */
  all: boolean;
  /** Merge chains on one key into strategy objects. */
  merge: boolean;
  /** Limits the fix to some findings of the original text, and to the chains inside them. */
  only?: (finding: Finding) => boolean;
}

export interface FixResult {
  fileName: string;
  /** The text after every round. */
  text: string;
  /** Edits of the original text that give `text`. Sorted, and they never overlap. */
  edits: TextEdit[];
  /** How many rewrites of each kind were applied. */
  applied: Record<string, number>;
  /** Chains whose rewrite failed verification, located in `text`. */
  failed: Finding[];
  /** How the applied rewrites fall short of the promise, by their lines in the original text. */
  caveats: { line: number; message: string }[];
  skipped?: string;
}
