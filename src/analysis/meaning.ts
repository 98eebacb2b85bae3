import type { ts } from "../syntax/compiler";
import type { Value } from "./values";

/** What is known about the value of a name or a member. */
export interface Meaning {
  /** Absent when it is fixed but only known at run time. */
  value?: Value;
  /** The object literal, class, enum or namespace that it refers to. */
  definition?: ts.Node;
  isFrozen?: boolean;
  /** The call that made it, as in `toEnum([…])`. What is only read from elsewhere may be missing on the host. */
  builder?: ts.CallExpression | ts.NewExpression;
  /** Another build takes it from another file, where it may have any value. */
  hasStandIn?: boolean;
  /** The declaration through which it comes from a module that a test replaces. */
  mockedAt?: ts.Node;
  /** It is a member of an object that other code gets hold of, so it must be read late. */
  isExposed?: boolean;
  /** It is a member that other files can reach and may assign, though none is seen to. */
  isOpen?: boolean;
  /** Importers that we cannot see may set it, as they do a library's defaults. It can still be a key. */
  isShared?: boolean;
}

/** An expression that has no effect, and gives the same value whenever it can be read. */
export interface Constant extends Meaning {
  /** The declarations and assignments that must have run before it is read. */
  dependencies: readonly ts.Node[];
}

/** Evaluates the expressions that a name or a member leads to. */
export type Evaluate = (expression: ts.Expression) => Constant | undefined;
