// The lookup's expressions as one case has them.
import type { Context } from "../../analysis/context";
import { dependenciesOfData } from "../../analysis/read-only";
import { isAnonymousDefinition } from "../../analysis/values";
import type { Expression, ExpressionHole } from "../../code/code";
import { js } from "../../code/js";
import type { Slicer } from "../../code/slicer";
import { refuse } from "../../proposals/refusals";
import { isAccess, isCallee, isCapitalized, isTagName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { isAssignment, unwrap, walk, withWrappers } from "../../syntax/nodes";
import { ABSENT, type Folding } from "./folding";
import { Inliner } from "./inliner";
import { checkNames, handlerOf, ignoresReceiver, isOnlyCalled } from "./moving";
import { OWN_CONST } from "./site";
import type { EntryValue } from "./tables";

/** Whether the value could be read as something else, were it written in place of `use`. */
function readsDifferently(value: ts.Expression, use: ts.Node): boolean {
  if (isTagName(use))
    return (
      !ts.isPropertyAccessExpression(value) &&
      !(ts.isIdentifier(value) && isCapitalized(value.text))
    );
  return ts.isNumericLiteral(value) && ts.isPropertyAccessExpression(use.parent);
}

/** A literal that is indexed or spread is better left in its variable. */
function readsWorse(value: ts.Expression, use: ts.Node): boolean {
  const { parent } = use;
  const isLiteral = ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value);
  const isOpened = isAccess(parent) || ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent);
  return isLiteral && isOpened && ts.isIdentifier(use);
}

export class CaseExpressions {
  constructor(
    private readonly context: Context,
    private readonly slicer: Slicer,
    private readonly folding: Folding,
    /** Holes that the case has whatever its entry. */
    private readonly ownHoles: readonly ExpressionHole[],
  ) {}

  readonly codeOf = (use: ts.Expression): Expression => {
    const { context, slicer, folding } = this;
    const term = folding.resolve(use);
    if (term === ABSENT) return js.undefined;
    if (term !== use) this.checkStandsFor(term, use);
    if (folding.isOfEntry(term)) return this.valueAt(term, use);
    const node: ts.Expression = term;
    if (folding.probeAt(unwrap(node)))
      refuse("no-room-for-switch", node, "it has to be a test of its own");
    const call = folding.handlerCallOf(node);
    if (call) return new Inliner(context, slicer, call, this.codeOf).expression();
    return this.respelled(unwrap(node)) ?? slicer.expression(node, this.holesIn(node));
  };

  /** For each part of the code that its entry changes. */
  holesIn(code: ts.Node): ExpressionHole[] {
    const { folding } = this;
    const holes = [...this.ownHoles];
    walk(code, (node) => {
      if (!folding.mentions(node)) return false;
      if (node === code || !ts.isExpression(node)) return true;
      const isChanged =
        folding.resolve(node) !== node ||
        folding.probeAt(node) ||
        folding.handlerCallOf(node) ||
        this.isRespelled(node);
      if (isChanged) holes.push({ node, expression: this.codeOf(node) });
      return !isChanged;
    });
    return holes;
  }

  /** It has a `?.` that the entry makes needless, or calls the entry through a helper. */
  private isRespelled(node: ts.Node): node is ts.CallExpression | ts.PropertyAccessExpression {
    if (!ts.isCallExpression(node) && !ts.isPropertyAccessExpression(node)) return false;
    if (this.folding.probeAt(node.expression)?.passed) return true;
    return (
      !!node.questionDotToken && this.folding.isNeverNullish(this.folding.resolve(node.expression))
    );
  }

  private respelled(node: ts.Expression): Expression | undefined {
    if (!this.isRespelled(node)) return undefined;
    const owner = this.codeOf(node.expression);
    return ts.isCallExpression(node)
      ? js.call(owner, this.folding.argumentsOf(node).map(this.codeOf))
      : js.member(owner, node.name.text);
  }

  /** A call takes its receiver, and a function its name, from the syntax around them. */
  private checkStandsFor(term: EntryValue, use: ts.Expression): void {
    if (ts.isMethodDeclaration(term)) refuse("evaluated-once", term);
    const { parent } = withWrappers(use);
    const isCalled =
      (isCallee(use) && ts.isCallExpression(parent)) || ts.isTaggedTemplateExpression(parent);
    const hasReceiver =
      isAccess(unwrap(use)) || !!this.folding.probeAt(use)?.passed || isAccess(unwrap(term));
    if (isCalled && hasReceiver && !ignoresReceiver(this.context, term))
      refuse("handler-not-inlined", term, "may use its this, which would be another object");
    const isNamed = isAssignment(parent) || "initializer" in parent;
    if (isNamed && isAnonymousDefinition(term) && !isOnlyCalled(this.context, use))
      refuse("evaluated-once", term);
    if (readsDifferently(term, use) || readsWorse(term, use))
      refuse("no-room-for-switch", use, OWN_CONST);
  }

  /** A function or a literal is made anew each time, so nothing may tell the copies apart. */
  valueAt(value: EntryValue, use: ts.Node): Expression {
    const { context } = this;
    const isSame = handlerOf(value)
      ? isOnlyCalled(context, use)
      : ts.isExpression(value) && dependenciesOfData(context, value, use);
    if (!isSame || !ts.isExpression(value)) refuse("evaluated-once", value);
    checkNames(context, value, use);
    return this.slicer.expression(value);
  }
}
