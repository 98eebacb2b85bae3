import type { Site } from "./lookup/lookup";
import type { Placement, TableForm } from "./plan";

/** A table, and the lookups that take the place of its chains. */
export interface TablePlan {
  /** A merge has several. */
  sites: readonly [Site, ...Site[]];
  placement: Placement;
  form: TableForm;
  /** Each entry is declared apart from the table, with all its types. */
  entryForm?: "function" | "class";
  /** In unchecked JavaScript: the table gets a loose JSDoc type, so that none has to be inferred. */
  hasLooseType?: boolean;
  /** A key outside its type gives `undefined as never`, since the compiler saw every chain assign. */
  castsMiss?: boolean;
}
