// What a statement does with the value that it consists of.
import { awaitsItsResult } from "../../analysis/jumps";
import { literalValue } from "../../analysis/values";
import type { Expression, Statement } from "../../code/code";
import { identifierOf, js } from "../../code/js";
import type { ts } from "../../syntax/compiler";
import { ownerOf } from "../../syntax/nodes";

export interface Delivery {
  /** No `await` stands between the value and what is done with it. */
  isDirect: boolean;
  leaves: boolean;
  /** The variable that gets the value. */
  target?: ts.Identifier;
  /** Without a value, it is `undefined`. */
  codeFor(value?: Expression): Statement[];
}

const isInert = (value: Expression): boolean =>
  !!identifierOf(value) || (value.kind === "source" && !!literalValue(value.node));

export const DISCARDING: Delivery = {
  isDirect: true,
  leaves: false,
  codeFor: (value) => (value && !isInert(value) ? [js.statement(value)] : []),
};

/** `node` is the `return`, or an arrow's body. */
export function returning(node: ts.Node, givesValue: boolean): Delivery {
  const nothing = givesValue || awaitsItsResult(ownerOf(node)) ? js.undefined : undefined;
  return { isDirect: true, leaves: true, codeFor: (value) => [js.return(value ?? nothing)] };
}

/** A new variable is `undefined` already, and any has its own value. */
export function assigning(target: ts.Identifier, isNew = false): Delivery {
  const codeFor = (value?: Expression): Statement[] =>
    (value ? identifierOf(value) === target.text : isNew)
      ? []
      : [js.assign(js.name(target.text), value ?? js.undefined)];
  return { isDirect: true, leaves: false, target, codeFor };
}

export function awaiting(delivery: Delivery): Delivery {
  const codeFor = (value?: Expression): Statement[] =>
    delivery.codeFor(js.await(value ?? js.undefined));
  return { ...delivery, isDirect: false, codeFor };
}
