import type { builders } from "prettier/doc";
import type { Expression, Statement } from "../code";
import type { Style } from "../style";
import type { Slot } from "./precedence";

/** Prettier's description of text whose line breaks are still open. */
export type Doc = builders.Doc;

/** Expressions, statements and slices hold one another, and reach one another through this. */
export interface Printer {
  style: Style;
  /** `<T>(x) => …` would open an element. */
  isJsx: boolean;
  expression(expression: Expression, slot: Slot): Doc;
  statement(statement: Statement, semicolon: string): Doc;
  block(body: readonly Statement[]): Doc;
}
