import type { Context } from "../../analysis/context";
import { filesNearby } from "../../analysis/nearby-files";
import { declarationsNamed } from "../../analysis/own-syntax";
import { scopeOf } from "../../analysis/references";
import { literalValue } from "../../analysis/values";
import type { Names } from "../../code/names/names";
import { Slicer } from "../../code/slicer";
import { ts } from "../../syntax/compiler";
import { isInside } from "../../syntax/nodes";
import type { EngineOptions } from "../../types";
import { isHoisted } from "../placement/scope";
import type { TablePlan } from "../table-plan";
import { Declarations } from "./declarations";
import { TypeSpeller } from "./type-speller";

/** What is shared while one plan's code is built. */
export interface TableScope {
  context: Context;
  plan: TablePlan;
  names: Names;
  slicer: Slicer;
  types: TypeSpeller;
  declarations: Declarations;
  /** A hoisted `new Map` is marked, so that a bundler may drop it. */
  annotatePure: boolean;
}

function holdsOnlyLiterals({ sites }: TablePlan): boolean {
  return sites.every(
    ({ dispatch, payload }) =>
      payload.kind === "values" &&
      dispatch.keys.every(({ node }) => literalValue(node)) &&
      payload.differences.every(({ values }) => values.every(literalValue)),
  );
}

/** esbuild and Rollup drop a Map of literals by themselves, and it drags in no other code. */
function isWorthMarking(context: Context, plan: TablePlan): boolean {
  if (!holdsOnlyLiterals(plan)) return true;
  return (
    context.isPublished !== false &&
    filesNearby(context).some(({ text }) => text.includes("__PURE__"))
  );
}

export function tableScope(
  context: Context,
  plan: TablePlan,
  names: Names,
  { annotatePure }: EngineOptions,
): TableScope {
  return {
    context,
    plan,
    names,
    slicer: new Slicer(context.file),
    types: new TypeSpeller(context, plan.placement),
    declarations: new Declarations(context, plan.placement, names),
    annotatePure: annotatePure && isHoisted(plan.placement) && isWorthMarking(context, plan),
  };
}

/** A global by its name, or through `globalThis` where the file hides it. */
export function globalName({ context, plan }: TableScope, name: string): string {
  const hides = (declaration: ts.Node): boolean =>
    plan.sites.some(({ dispatch }) => isInside(dispatch.chain.node, scopeOf(declaration)));
  return declarationsNamed(context.file, name).some(hides) ? `globalThis.${name}` : name;
}
