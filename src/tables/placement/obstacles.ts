// Why a table is not filled at the top of its module, where its own function does not show that.
import { boundaryOf, isWrapperOfScript } from "../../analysis/boundaries";
import { constantOf } from "../../analysis/constants";
import type { Context } from "../../analysis/context";
import { isImportBehindHostTest } from "../../analysis/host-modules";
import { cycleOf } from "../../analysis/import-cycles";
import { latestSafeIndex, riskOfImport } from "../../analysis/load-order";
import { becomesScript, isScript } from "../../analysis/scripts";
import type { Drawback } from "../../proposals/drawbacks";
import { dependenciesOf } from "../contents";
import { allKeysOf } from "../dispatch";
import type { Contents, Dispatch } from "../plan";
import { templateOf } from "../values/template";
import { isInOtherRegion } from "./in-list";
import { isHoisted } from "./scope";

function obstacleInImports(context: Context, dispatch: Dispatch): Drawback | undefined {
  const dependencies = dependenciesOf(dispatch, templateOf(context, dispatch));
  if (isImportBehindHostTest(context, dispatch.chain.node, dependencies)) return "otherHost";
  if (allKeysOf(dispatch).some(({ node }) => constantOf(context, node)?.mockedAt))
    return "partialMock";
  return dependencies.map((each) => riskOfImport(context, each)).find(Boolean);
}

export function obstacleTo(
  context: Context,
  { dispatch, placement }: Contents,
): Drawback | undefined {
  // Handlers get to the top by reading their values late.
  if (isHoisted(placement)) return obstacleInImports(context, dispatch);
  const { file, node } = dispatch.chain;
  const boundary = boundaryOf(context, node);
  if (boundary && !isWrapperOfScript(boundary)) return "runsElsewhere";
  if (boundary || isScript(file) || becomesScript(context)) return "classicScript";
  if (cycleOf(context, file).size > 0 && latestSafeIndex(context, file, node) < 0)
    return "importCycle";
  return obstacleInImports(context, dispatch) ?? (isInOtherRegion(node) ? "region" : undefined);
}
