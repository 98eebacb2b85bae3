// The ways in which a table may fall short of the promise. A table with any of them is never recommended.
import { holdsMarkup, returnsOnlyNamedElements } from "../analysis/compiled-in-place";
import type { Context } from "../analysis/context";
import { changesCompiledJsx, mayGainImports, mayLoseImports } from "../analysis/frameworks";
import { isInCompiledComponent } from "../analysis/react-compiler";
import { isTextInCall } from "../analysis/tool-readers";
import { CAVEATS, type Caveat } from "../proposals/drawbacks";
import type { Site } from "./lookup/lookup";
import { isLintedSwitch } from "./lookup/traits";
import type { TablePlan } from "./table-plan";
import { hidesStrippedCall } from "./values/traits";

const APPLIES: Record<Caveat, (context: Context, site: Site, plan: TablePlan) => boolean> = {
  laterSettling: (_, { payload }) =>
    payload.kind === "handlers" && !["none", "tail"].includes(payload.awaitStrategy),
  looseEquality: (_, { dispatch }) => dispatch.assumesStrictEquality,
  lintedSwitch: (context, site, { form }) => form !== "record" && isLintedSwitch(context, site),
  compiledComponent: (context, { dispatch }) => isInCompiledComponent(context, dispatch.chain.node),
  markup: (context, { dispatch, payload }) =>
    payload.kind === "values"
      ? returnsOnlyNamedElements(context, dispatch.chain)
      : holdsMarkup(dispatch.chain),
  compiledJsx: (context, { dispatch }) => changesCompiledJsx(context, dispatch.chain),
  textInCall: (context, { payload }) =>
    payload.kind === "values" &&
    payload.differences.some(({ values }) => values.some((each) => isTextInCall(context, each))),
  strippedCall: (_, { payload }) => payload.kind === "values" && hidesStrippedCall(payload),
  babelHelpers: mayGainImports,
  importPlugin: (context, { payload }) => payload.kind === "handlers" && mayLoseImports(context),
};

export function caveatsOf(context: Context, plan: TablePlan): Caveat[] {
  return CAVEATS.filter((name) => plan.sites.some((site) => APPLIES[name](context, site, plan)));
}
