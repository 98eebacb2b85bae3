import type { Rewrite } from "../proposals/rewrite";
import { strategyClasses } from "./classes";
import { lookupTable } from "./lookup-table";
import { mergedTable } from "./merge";
import { registry } from "./registry";
import { sharedStatements } from "./shared-statements";
import { strategyMap } from "./strategy-map";
import { switchStatement } from "./switch";
import { twoKeyTable } from "./two-key";

/** Every rewrite. Where several fit one place equally well, the earlier one is chosen. */
export const REWRITES: readonly Rewrite[] = [
  lookupTable,
  sharedStatements,
  strategyMap,
  twoKeyTable,
  mergedTable,
  registry,
  strategyClasses,
  switchStatement,
];
