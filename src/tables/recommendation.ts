// What is recommended. A table has to show a gain, and meet every condition. The first thing that
// it lacks is its drawback, which its finding gives as the reason for being only available.
import { hasGlobal, type Context } from "../analysis/context";
import { namesMember } from "../analysis/differences";
import { hasToolMarker } from "../analysis/insertion-markers";
import { isInComponent } from "../analysis/react-compiler";
import { isReadForApiDocs } from "../analysis/tool-readers";
import { goesOnInElse, isOneSectionOfMany, isPartOfLongerRun } from "../chains/neighbours";
import type { Change } from "../code/changes";
import { addsOwnModule, guessesOrder } from "../code/imports";
import type { Drawback } from "../proposals/drawbacks";
import type { Search } from "../proposals/rewrite";
import type { PayloadCode } from "./build/parts";
import { hasUnnamedType } from "./build/type-speller";
import {
  areAllDifferent,
  areShort,
  isReducer,
  leavesGaps,
  mostlyTakeInput,
  onlyReadMembers,
  onlyYieldValues,
  passesLocals,
  recurses,
  repeatsOneCode,
  returnsLintedAny,
  wrapsHandlers,
} from "./handlers/traits";
import { isOneStepOfMany } from "./lookup/later-exits";
import { keepsLintedBraces } from "./lookup/concise-body";
import { hasDirectives } from "./lookup/directives";
import type { Site } from "./lookup/lookup";
import { isCopied, leavesTwin } from "./lookup/twins";
import {
  displacesRemark,
  hasCountedReports,
  hasLintedKeys,
  hasLintedOrder,
  hasLintedTest,
  isAllOfMemo,
  isDescribedByForm,
  isFewAndFar,
  isInnerLoop,
  isInTest,
  isOnMinifiedLine,
  keepsState,
  leavesCommentOnKeys,
  leavesConstantLet,
  spellsLintedUndefined,
} from "./lookup/traits";
import { isRightAbove } from "./placement/in-list";
import { obstacleTo } from "./placement/obstacles";
import { isHoisted } from "./placement/scope";
import type { Handlers, Values } from "./plan";
import { isCorrelated } from "./table-form";
import type { TablePlan } from "./table-plan";
import { commentsInTemplate } from "./values/inner-comments";
import { hasPlainGuards } from "./values/plain-guards";
import {
  actsOnParameter,
  copiesLongText,
  copiesRecord,
  failsReactRules,
  guardsNeedlessly,
  hasPositionsAsKeys,
  haveOwnNames,
  holdsAny,
  isFewCallsInRows,
  onlySaysYesOrNo,
  isLongText,
  keepsInnerSwitch,
  passesMany,
  readsOpenMembers,
  repeatsKeys,
  repeatsOneValue,
  sharesBranches,
  unfoldsKeyLists,
  variesCallee,
  wrapsPairs,
} from "./values/traits";

interface Case {
  context: Context;
  plan: TablePlan;
  site: Site;
  search: Search;
}

/** Each drawback, with what has to hold for a table not to have it. */
type Requirements<Payload> = Partial<Record<Drawback, (of: Case, payload: Payload) => boolean>>;

const MIN_OPEN_HANDLERS = 6;
const MIN_COPIED_RECORDS = 5;
const MIN_PAIRS = 5;
const MIN_PAIRS_IN_MAPS = 8;
const MAX_HANDLER_PARAMETERS = 2;

/** A table of data: constants, records, functions, classes or components. */
const DATA: Requirements<Values> = {
  dynamicMember: (_, { differences }) => !differences.some(namesMember),
  reactRules: ({ context, plan }, values) => !failsReactRules(context, plan.form, values),
  guardedEntry: ({ plan, site }, values) => !guardsNeedlessly(site, plan.form, values),
  longTexts: (_, { differences }) => !differences.some(({ values }) => values.some(isLongText)),
  sameAsKeys: ({ site }, values) => !repeatsKeys(site.dispatch, values),
  yesOrNo: ({ site }, values) => site.dispatch.isExhaustive || !onlySaysYesOrNo(values),
  oneValue: ({ site }, values) =>
    site.dispatch.checksExhaustiveness || !repeatsOneValue(site.dispatch, values),
  keyLists: ({ site }, values) =>
    !unfoldsKeyLists(site.dispatch) && !copiesLongText(site.dispatch, values),
  positions: ({ site }) => !hasPositionsAsKeys(site.dispatch),
  copiedComments: ({ context }, values) => !commentsInTemplate(context.file, values).shared[0],
  innerSwitch: (_, values) => !keepsInnerSwitch(values),
  effects: ({ context }, values) => !actsOnParameter(context, values),
  reducer: ({ context, site }) =>
    !keepsState(context, site.dispatch.chain) || !isReducer(context, site.dispatch.chain),
  oddBranch: ({ context, site }, values) => hasPlainGuards(context, site, values),
  fewCalls: ({ site }, values) => !isFewCallsInRows(site.dispatch, values),
  longSignature: (_, values) => !passesMany(values),
  fewRecords: ({ site }, values) =>
    !copiesRecord(values) || site.dispatch.entries.length >= MIN_COPIED_RECORDS,
  sharedRecords: ({ site }, { differences }) =>
    differences.length === 1 || !sharesBranches(site.dispatch),
  unnamedFields: (_, values) =>
    values.differences.length === 1 || (haveOwnNames(values.differences) && !variesCallee(values)),
  unnamedType: ({ context }, values) => !holdsAny(context, values),
  openMembers: ({ context }, values) => !readsOpenMembers(context, values),
  askedTwice: ({ site: { lookup, action } }) =>
    !("test" in lookup) || action.entryValues !== "anything",
};

/** A table of short handlers that yield a value, with one signature. */
const HANDLERS: Requirements<Handlers> = {
  cast: (_, { typing }) => typing !== "annotated",
  mappedType: (_, { typing }) => typing !== "correlated",
  wrappedReturn: (_, { resultMode }) => resultMode.kind !== "maybe-return",
  effects: ({ context, site }, handlers) => onlyYieldValues(context, site.dispatch.chain, handlers),
  sameCode: ({ context, site }) => !repeatsOneCode(context, site.dispatch),
  reducer: ({ context, site }) => !isReducer(context, site.dispatch.chain),
  self: (_, { parameters }) => parameters.every(({ path }) => path !== "this"),
  manyParameters: (_, { parameters }) => parameters.length <= MAX_HANDLER_PARAMETERS,
  threadedLocals: ({ context, site }, handlers) =>
    !passesLocals(context, site.dispatch.chain, handlers),
  placeholders: ({ site }, { parameters }) => !leavesGaps(site.dispatch.chain, parameters),
  sharedHandlers: ({ site }) => areAllDifferent(site.dispatch),
  // Said here already, since handlers that stay in their function take nothing and look like thunks.
  local: ({ plan }) => isHoisted(plan.placement),
  thunks: ({ site }, handlers) => mostlyTakeInput(site.dispatch.chain, handlers),
  accessors: ({ context, site }, handlers) =>
    !onlyReadMembers(context, site.dispatch.chain, handlers),
  longBodies: ({ context, site }, handlers) => areShort(context, site.dispatch.chain, handlers),
  fewHandlers: ({ plan, site }) =>
    plan.form === "record" || site.dispatch.chain.branches.length >= MIN_OPEN_HANDLERS,
  inlineFallback: ({ site }) => site.lookup.kind !== "call-either",
  recursion: ({ context, site }) => !recurses(context, site.dispatch.chain),
  inComponent: ({ site }) => !isInComponent(site.dispatch.chain.node),
  lintedAny: ({ context, site }, handlers) =>
    !returnsLintedAny(context, site.dispatch.chain, handlers),
  lintedArrows: ({ context }) => !context.lintRules?.includes("blockArrows"),
  lintedResults: ({ context, plan }) =>
    plan.form !== "map" || !context.isTypeScript || !context.lintRules?.includes("returnTypes"),
};

/** What holds for every recommended table. */
const CONDITIONS: Requirements<Site["payload"]> = {
  local: ({ plan }) => isHoisted(plan.placement),
  classMember: ({ plan }) => plan.placement.kind === "module",
  distantTable: ({ plan }) => isRightAbove(plan.placement, plan.sites[0].dispatch.chain.node),
  partialChain: ({ site }) =>
    ![isPartOfLongerRun, goesOnInElse, isOneSectionOfMany].some((test) =>
      test(site.dispatch.chain),
    ),
  oneStep: ({ site }) => !isOneStepOfMany(site),
  fewPairs: ({ plan, site: { dispatch } }) =>
    !dispatch.second ||
    dispatch.entries.length >= (plan.form === "map" ? MIN_PAIRS_IN_MAPS : MIN_PAIRS),
  noMap: ({ context, plan }) => plan.form !== "object" || hasGlobal(context, "Map"),
  typeGuard: ({ plan }) => plan.form !== "subset",
  neverCast: ({ site }) => site.dispatch.laterNarrowing.neverUses.length === 0,
  innerLoop: ({ context, site }, { kind }) => !isInnerLoop(context, site, kind === "handlers"),
  leavesLet: ({ context, site }) => !leavesConstantLet(context, site),
  lintedTest: ({ context, plan, site }) => plan.form !== "record" || !hasLintedTest(context, site),
  lintedUndefined: ({ context, site }) => !spellsLintedUndefined(context, site),
  lintedMember: ({ context, plan }) =>
    plan.form === "map" || !context.lintRules?.includes("noComputedMembers"),
  lintedKeys: ({ context, plan, site }) => plan.form === "map" || !hasLintedKeys(context, site),
  lintedOrder: ({ context, plan, site }) => !hasLintedOrder(context, site, plan.form),
  lintedBraces: ({ context, site }) => !keepsLintedBraces(context, site),
  directive: ({ site }) => !hasDirectives(site),
  countedReports: ({ context }) => !hasCountedReports(context),
  inTest: ({ site }) => !isInTest(site.dispatch.chain),
  minified: ({ site }) => !isOnMinifiedLine(site.dispatch.chain),
  staleComment: ({ site }) =>
    !isDescribedByForm(site.dispatch.chain) && !displacesRemark(site) && !leavesCommentOnKeys(site),
  apiDocs: ({ context, site }) => !isReadForApiDocs(context, site.dispatch.chain.node),
  copiedClosure: ({ context, plan }) =>
    plan.form !== "map" || !context.declaredPackages?.includes("@pulumi/pulumi"),
  toolMarker: ({ context, site }) => !hasToolMarker(context, site.dispatch.chain),
  fewAndFar: ({ site }) => !isFewAndFar(site),
  needlessMemo: ({ site }) => !isAllOfMemo(site.dispatch.chain),
  copiedChain: ({ site }) => !isCopied(site.dispatch.chain),
  twinChain: ({ context, plan, site, search }) =>
    plan.sites.length > 1 || !leavesTwin(context, site, search),
};

/** A plan's table, once it is written. */
interface Written {
  context: Context;
  plan: TablePlan;
  payloads: readonly PayloadCode[];
  name: string;
  changes: readonly Change[];
  imports: readonly Change[];
  width: number;
}

const SAYS_NOTHING = /^(names|types|ids|keys|texts|values)$/i;

/** What only the code shows. */
const WRITTEN: Partial<Record<Drawback, (of: Written) => boolean>> = {
  unnamedType: ({ changes }) => !hasUnnamedType(changes),
  unnamedTable: ({ payloads, name }) =>
    payloads.every(({ noun }) => !noun.isVague) &&
    (payloads.length > 1 || !SAYS_NOTHING.test(name)),
  lintedImports: ({ context, imports }) =>
    !context.lintRules?.includes("sortedImports") || !guessesOrder(context.file, imports),
  lintedLayers: ({ context, imports }) =>
    !context.lintRules?.includes("layers") || !addsOwnModule(context, imports),
  wrappedPairs: ({ context, plan, width }) =>
    plan.form !== "map" ||
    !plan.sites.some(({ dispatch, payload }) =>
      payload.kind === "values"
        ? wrapsPairs(dispatch, payload, width)
        : wrapsHandlers(context, dispatch, payload, width),
    ),
};

export function drawbackOfCode(written: Written): Drawback | undefined {
  return (Object.keys(WRITTEN) as Drawback[]).find((name) => !WRITTEN[name]?.(written));
}

/** What a project accepts by giving `minUnionBranches`: its union switches as tables of handlers. */
const COSTS_OF_UNIONS: readonly string[] = [
  "mappedType",
  "neverCast",
  "reducer",
  "effects",
  "thunks",
  "accessors",
  "sharedHandlers",
  "longBodies",
  "fewHandlers",
  "recursion",
] satisfies Drawback[];

/** What a table costs once it cannot be filled at load. The finding names the cause, where one is known. */
const SYMPTOMS: readonly string[] = ["local", "thunks", "sameCode"] satisfies Drawback[];

/** The first thing that a plan lacks, if it has no caveat. */
export function drawbackOf(
  context: Context,
  plan: TablePlan,
  search: Search,
): Drawback | undefined {
  const firstUnmet = <Payload>(
    all: Requirements<Payload>,
    site: Site,
    payload: Payload,
  ): Drawback | undefined => {
    const accepted = search.recommendsUnions && isCorrelated(site) ? COSTS_OF_UNIONS : [];
    const unmet = (Object.keys(all) as Drawback[]).find(
      (name) => !accepted.includes(name) && !all[name]?.({ context, plan, site, search }, payload),
    );
    return (unmet && SYMPTOMS.includes(unmet) && obstacleTo(context, site)) || unmet;
  };
  const lackOfGain = (site: Site): Drawback | undefined =>
    site.payload.kind === "values"
      ? firstUnmet(DATA, site, site.payload)
      : firstUnmet(HANDLERS, site, site.payload);
  const inAnySite = (find: (site: Site) => Drawback | undefined): Drawback | undefined =>
    plan.sites.map(find).find(Boolean);
  return inAnySite(lackOfGain) ?? inAnySite((site) => firstUnmet(CONDITIONS, site, site.payload));
}
