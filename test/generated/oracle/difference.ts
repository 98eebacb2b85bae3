/** A way in which a rewrite broke the promise. */
export interface Difference {
  kind:
    | "crash"
    | "bad syntax"
    | "new error"
    | "new global"
    | "broken importer"
    | "declarations"
    | "behaviour"
    | "timing"
    | "lost comment"
    | "escape hatch"
    | "second pass"
    | "still recommended";
  detail: string;
}
