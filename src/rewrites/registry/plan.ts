import { posix } from "node:path";
import { hasGlobal, type Context } from "../../analysis/context";
import { attemptEach, refuse } from "../../proposals/refusals";
import type { Proposals, Search } from "../../proposals/rewrite";
import { ts } from "../../syntax/compiler";
import { lineOf } from "../../syntax/lines";
import { dependenciesOf } from "../../tables/contents";
import type { Action } from "../../tables/lookup/action";
import { actionOf, planSite } from "../../tables/lookup/plan";
import { reachOf } from "../../tables/lookup/reach";
import { refuseOldTarget } from "../../tables/old-target";
import type { Dispatch, Placement } from "../../tables/plan";
import { proposalsOf } from "../../tables/proposal";
import type { TablePlan } from "../../tables/table-plan";
import { topLevelHandlers, topLevelPlace, typeChoices } from "../../tables/top-level";
import { buildRegistry } from "./build";
import { importersOf } from "./importers";

function checkCanBeOpen(context: Context, dispatch: Dispatch): void {
  const { chain, checksExhaustiveness, laterNarrowing } = dispatch;
  if (checksExhaustiveness) refuse("closed-keys", chain.node);
  if (laterNarrowing.narrowedUse) refuse("lost-narrowing", laterNarrowing.narrowedUse);
  if (!hasGlobal(context, "Map")) refuseOldTarget(context, chain.subject);
}

function placeOfExports(context: Context, dispatch: Dispatch): Placement {
  const { file } = context;
  const { node } = dispatch.chain;
  const exportsOneValue = file.statements.some(
    (each) => ts.isExportAssignment(each) && each.isExportEquals,
  );
  const hasModuleSyntax = context.isTypeScript || !/\.cjs$/.test(file.fileName);
  if (!ts.isExternalModule(file) || !hasModuleSyntax || exportsOneValue)
    refuse("not-a-module", node, "an ES module, from which a registry could be exported");
  if (ts.findAncestor(node, ts.isModuleBlock))
    refuse(
      "not-a-module",
      node,
      "the module itself but in a namespace, which a registry would change",
    );
  const { listing } = importersOf(context);
  if (listing) {
    const path = posix.relative(posix.dirname(file.fileName), listing.getSourceFile().fileName);
    refuse("listed-exports", node, `line ${lineOf(listing)} of ${path}`);
  }
  return topLevelPlace(context, [node], dependenciesOf(dispatch));
}

/** A handler that is registered later may give `null`, which `??` would take for a miss. */
function forAnyHandler(action: Action): Action {
  const { value } = action;
  const givesUndefined = value?.fallback?.getText() === "undefined";
  return value && !givesUndefined ? { ...action, value: { ...value, coalesces: false } } : action;
}

export function registryProposals(context: Context, dispatch: Dispatch, search: Search): Proposals {
  return attemptEach(typeChoices(context, search), (choice) => {
    checkCanBeOpen(context, dispatch);
    const placement = placeOfExports(context, dispatch);
    const contents = topLevelHandlers(context, dispatch, placement, choice);
    const action = forAnyHandler(actionOf(context, contents));
    // No lookup moves out of a loop, in which a key may be registered.
    const site = planSite(context, { ...contents, action, reach: reachOf("map") });
    const plan: TablePlan = { sites: [site], placement, form: "map", entryForm: "function" };
    return proposalsOf(context, search, plan, buildRegistry);
  });
}
