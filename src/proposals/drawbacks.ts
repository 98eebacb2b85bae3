/** What a safe rewrite costs, and so why it is no more than available. */
export const DRAWBACKS = {
  laterSettling: "An async handler finishes a few microtasks later than its branch did.",
  looseEquality:
    'The chain compares with ==. A table assumes that the key has its declared type, and so takes "1" and 1 to differ.',
  lintedSwitch:
    "A lint rule checks that the switch has every key of its type, and nothing would check the table.",
  dynamicMember: "Members would be named in strings, which renaming tools cannot follow.",
  textInCall:
    "Texts would move out of a call, where a tool that collects messages, styles, events or modules may look for them.",
  strippedCall: "A build that drops calls for debugging by their names would no longer find these.",
  reactRules:
    "React's lint rule static-components takes a component from a Map for one that is made in each render.",
  guardedEntry:
    "The entry would be tested before it is used, though its type says that it is there.",
  openMembers:
    "The values are members of an exported object that any file may change, and a table reads them once. Freeze it, or make it readonly.",
  askedTwice:
    "A value may be undefined, so the table would be asked for the key first and for the value next.",
  longTexts: "The values are texts of several lines, which read best where they are used.",
  sameAsKeys: "The values are mostly their own keys, so a table would only say the keys twice.",
  yesOrNo: "The values are only true and false, which a list of keys says better than a table.",
  oneValue: "All branches but one give the same value, so two conditions would do.",
  keyLists: "The keys come in groups, which a table would hide by repeating each value.",
  positions: "The keys are positions in a row, which an array says better than a table of them.",
  copiedComments: "Each branch has the same comment in its code, and each entry would get a copy.",
  innerSwitch: "Each branch has a switch of its own, which would stay around the entry.",
  oddBranch:
    "A branch with other code, or with a value that may change, would stay beside the table, and the two would read worse than one chain.",
  fewCalls: "A few calls on a line each are as short as a table, and more direct.",
  longSignature:
    "The functions take so many arguments that the table's type would be longer than their calls.",
  fewRecords:
    "Each call has to give a new object, so a table of a few would be longer and still need a copy.",
  sharedRecords: "Keys that share a branch would each need a copy of its record.",
  unnamedFields: "What varies between the branches has no natural names.",
  cast: "The dispatch needs a cast to keep each handler's narrowed type.",
  mappedType:
    "The branches narrow a union, which takes a mapped type and a generic helper. Set minUnionBranches to have such chains recommended.",
  wrappedReturn: "Some branches return and others go on, so the handlers must tell which.",
  effects: "The branches do more than give one value, which reads as well in a chain.",
  sameCode: "The handlers would repeat the same code, since what varies cannot go into a table.",
  reducer: "It is a reducer, and readers expect a switch there.",
  self: "The handlers would have to be passed this.",
  manyParameters: "The handlers need more than two values.",
  threadedLocals: "The handlers would have to be passed local constants or helpers.",
  placeholders: "The handlers need different values, so each would pick its own from an object.",
  sharedHandlers:
    "Keys that share a branch would each need a copy of its handler, or a name for it.",
  thunks:
    "Many values are computed or may change, so their handlers would only wrap them in a function.",
  accessors: "Each handler would only read a member, which a branch does in fewer words.",
  longBodies: "The branches are long, so a table saves little.",
  fewHandlers:
    "With fewer than six handlers, and no check for every key to keep, a table saves little.",
  inlineFallback: "The fallback has to become a function.",
  markup:
    "Elements or styles would leave their function, which tools such as React's compiler and docgen know by them.",
  compiledJsx:
    "The compiler of a framework such as Solid, Vue or Qwik reads JSX by its form, and may treat a lookup otherwise.",
  runsElsewhere:
    "The function may be copied to run elsewhere, so the table has to stay inside it, and is rebuilt on each call.",
  classicScript:
    "At the top of a classic script the table would be a global, so it has to stay inside a function.",
  region:
    "Comments mark a region for a tool, so the table has to stay inside a function, and is rebuilt on each call.",
  importCycle:
    "An import cycle may get here before all has loaded, so the table cannot be filled at load.",
  partialMock:
    "A test's mock may lack an import that the table reads, so the table cannot be filled at load.",
  otherHost:
    "Another build or host may lack an import that the table reads, so the table cannot be filled at load.",
  local: "The table has to stay inside a function, so it is rebuilt on each call.",
  classMember: "The table has to be a static member of the class.",
  distantTable: "The order of loading keeps the table away from its function.",
  fewAndFar: "Code, or a few entries, would move hundreds of lines away from their use.",
  partialChain: "Other tests of the same subject would stay beside the table.",
  oneStep: "The function has more tests beside these, and they read best as one list.",
  twinChain: "A chain like it would stay in this file, and the two read best alike.",
  copiedChain: "The chain has a copy nearby, and the two should be one before either gets a table.",
  needlessMemo: "It would leave a useMemo around one lookup, which needs none.",
  fewPairs: "A few pairs of keys are shorter as conditions than as nested tables.",
  noMap: "The project's lib has no Map, and an object needs a long test for its own keys.",
  typeGuard: "Later code relies on the keys that were ruled out, which takes a type guard.",
  neverCast: "The check that no key is left would need a cast to never.",
  missCast:
    "The compiler sees that the chain misses no key, and a lookup would need a cast to never to keep that.",
  innerLoop: "It is in an inner loop, where a table is slower.",
  leavesLet: "It would leave a let that gets its value away from its declaration.",
  lintedTest:
    "The lint rule no-unnecessary-condition would report the test for a key outside the type.",
  lintedUndefined: "The lint rule no-undefined would report the test for a missing entry.",
  lintedMember: "The lint rule detect-object-injection would report the lookup in an object.",
  lintedKeys: "The lint rule camelcase would report the keys of the object.",
  lintedOrder: "A lint rule such as sort-keys would report the order of the object's keys.",
  lintedBraces:
    "The lint rule arrow-body-style would report the braces that have to stay around the lookup.",
  recursion: "The function calls itself, and with handlers each level would take twice the stack.",
  compiledComponent:
    "React's compiler caches a lookup otherwise than a chain, so a value may go stale or an effect may run again. In a function outside the component, the chain is safe to rewrite.",
  inComponent:
    "Code would leave a component or a hook, where a framework's compiler may track what it reads.",
  babelHelpers:
    "Babel may add an import of a helper for the table, which a CommonJS file cannot have.",
  importPlugin: "babel-plugin-import overlooks an import that is all that a handler gives.",
  lintedAny: "The lint rule no-unsafe-return would report a handler that gives an any.",
  copiedClosure:
    "Pulumi copies what a function captures into its deployed code, and cannot copy a Map.",
  lintedArrows:
    "The lint rule arrow-body-style wants braces around each handler, which then saves nothing.",
  lintedResults:
    "The lint rule explicit-function-return-type would ask for a return type on each handler of a Map.",
  directive:
    "A comment for a linter or another tool was written for the chain, and may no longer apply.",
  countedReports: "ESLint's suppressions count this file's reports, and a table may change that.",
  inTest: "It is in a test, whose data reads best beside its assertions.",
  minified: "Its line looks minified, and nobody edits such code.",
  staleComment:
    "A comment speaks of the chain as it is written, and would have to be reworded or moved.",
  apiDocs: "swagger-autogen would no longer find the responses of this route.",
  toolMarker: "A comment in the chain may mark where a tool adds or cuts out code.",
  lintedImports:
    "A type has to be imported, and a lint rule may want that import in another place.",
  lintedLayers:
    "A type has to be imported from a further module, which the project's rules on layers may forbid.",
  wrappedPairs: "Many entries would be too wide for a line, and take four each.",
  unnamedType: "A type has no name here, so the table has to spell it out or derive it.",
  unnamedTable: "Nothing says what the values are, so the table needs a better name.",
} as const;

export type Drawback = keyof typeof DRAWBACKS;

/** The drawbacks that fall short of the promise, and so are told with every rewrite that has one. */
export const CAVEATS = [
  "laterSettling",
  "looseEquality",
  "lintedSwitch",
  "compiledComponent",
  "markup",
  "compiledJsx",
  "textInCall",
  "strippedCall",
  "babelHelpers",
  "importPlugin",
] as const satisfies Drawback[];

export type Caveat = (typeof CAVEATS)[number];
