import type { Context } from "../../analysis/context";
import { namesMember } from "../../analysis/differences";
import { strictScopeOf } from "../../analysis/scoping";
import { isTextInCall } from "../../analysis/tool-readers";
import { attemptEach, refuse } from "../../proposals/refusals";
import type { Proposals, Search } from "../../proposals/rewrite";
import { isCallee } from "../../syntax/access";
import { mapAll } from "../../syntax/collections";
import { dependenciesOf } from "../../tables/contents";
import type { Contents, Dispatch } from "../../tables/plan";
import { proposalsOf } from "../../tables/proposal";
import { mergedKeys, planRows } from "../../tables/rows/plan";
import {
  topLevelHandlers,
  topLevelPlace,
  typeChoices,
  type TypeChoice,
} from "../../tables/top-level";
import { templateOf, type Template } from "../../tables/values/template";
import { haveOwnNames } from "../../tables/values/traits";
import { valuesOf } from "../../tables/values/values";
import { buildClasses } from "./build";

type Dispatches = readonly [Dispatch, ...Dispatch[]];

/** The branches' shared code, where what varies in it makes good fields. What is called makes a method. */
function fieldsOf(context: Context, dispatch: Dispatch): Template | undefined {
  const template = templateOf(context, dispatch);
  if (!template?.isPreferred) return undefined;
  const { differences } = template;
  const areData = differences.every(
    (each) =>
      !namesMember(each) &&
      !each.places.some(isCallee) &&
      !each.values.some((value) => isTextInCall(context, value)),
  );
  return areData && (differences.length === 1 || haveOwnNames(differences)) ? template : undefined;
}

function contentsOf(
  context: Context,
  dispatches: Dispatches,
  choice: TypeChoice,
  hasFields: boolean,
): [Contents, ...Contents[]] {
  const templateFor = (each: Dispatch): Template | undefined =>
    hasFields ? fieldsOf(context, each) : undefined;
  // A class is not hoisted, so the classes go with the table: before the first use, and after what the fields read.
  const placement = topLevelPlace(
    context,
    mapAll(dispatches, ({ chain }) => chain.node),
    dispatches.flatMap((each) => dependenciesOf(each, templateFor(each))),
  );
  return mapAll(dispatches, (dispatch) => {
    const template = templateFor(dispatch);
    if (template) {
      return {
        dispatch,
        placement,
        payload: valuesOf(context, dispatch, template, choice.keepsNarrowTypes),
      };
    }
    if (!strictScopeOf(context, dispatch.chain.node))
      refuse(
        "not-a-module",
        dispatch.chain.node,
        'strict mode, as the methods of a class would be. Start the file with "use strict"',
      );
    return topLevelHandlers(context, dispatch, placement, choice);
  });
}

export function classProposals(
  context: Context,
  dispatches: Dispatches,
  search: Search,
): Proposals {
  const [first, second] = dispatches;
  const { narrowedUse } = first.laterNarrowing;
  if (narrowedUse) refuse("lost-narrowing", narrowedUse);
  const keySet = second ? mergedKeys(dispatches) : first;
  // A method reads its constants late, so it can stand in for a field that has no safe place.
  const ways = dispatches.some((each) => fieldsOf(context, each)) ? [true, false] : [false];
  const attempts = ways.flatMap((hasFields) =>
    typeChoices(context, search).map((choice) => ({ choice, hasFields })),
  );
  return attemptEach(attempts, ({ choice, hasFields }) => {
    const plan = planRows(
      context,
      contentsOf(context, dispatches, choice, hasFields),
      keySet,
      search.style,
    );
    if (!plan) return [];
    return proposalsOf(context, search, { ...plan, entryForm: "class" }, (scope, payloads) =>
      buildClasses(scope, payloads, keySet),
    );
  });
}
