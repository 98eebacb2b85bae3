import type { Arm, Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import {
  findNode,
  isDeferred,
  isGenerator,
  isInside,
  isLoop,
  ownerOf,
  plainAssignment,
} from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { exitsOf, isGuarded } from "./jumps";
import { hasRunBefore } from "./load-order";
import { isMadeByMacro } from "./macros";
import {
  declarationOf,
  isConst,
  isReference,
  isVar,
  isWrite,
  referencesTo,
  rootDeclaration,
  scopeOf,
  symbolOf,
  writesTo,
} from "./references";
import { strictScopeOf } from "./scoping";
import { usesOf } from "./uses";

/** A variable that the branches use and do not declare. */
export interface Variable {
  symbol: ts.Symbol;
  name: string;
  declaration: ts.Declaration;
  references: Map<Arm, ts.Identifier[]>;
  /** The branches' own writes. */
  writes: ts.Identifier[];
}

export const variablesOf = memoizeIn((context, chain: Chain): Variable[] => {
  const variables = new Map<ts.Symbol, Variable>();
  for (const arm of chain.branches) {
    for (const [symbol, references] of usesOf(context, arm).variables) {
      const [declaration, name] = [declarationOf(symbol), references[0]?.text];
      if (!declaration || !name) continue;
      const fresh: Variable = { symbol, name, declaration, references: new Map(), writes: [] };
      const variable = variables.get(symbol) ?? fresh;
      variable.references.set(arm, references);
      variable.writes.push(...references.filter(isWrite));
      variables.set(symbol, variable);
    }
  }
  return [...variables.values()].sort((a, b) => a.declaration.pos - b.declaration.pos);
});

const mentionsArguments = memoize(
  (owner: ts.Node) => !!findNode([owner], (node) => isReference(node) && node.text === "arguments"),
);

/** Whether code that we cannot see can read or write the variable. */
function isReachableUnseen(context: Context, declaration: ts.Node): boolean {
  const owner = ownerOf(declaration);
  const scope = scopeOf(declaration);
  if (ts.isSourceFile(scope) || ts.isModuleBlock(scope)) return true;
  // In sloppy mode `arguments[0]` is the first parameter under another name.
  const isParameter = ts.isParameter(rootDeclaration(declaration));
  return isParameter && !strictScopeOf(context, declaration) && mentionsArguments(owner);
}

/** The outermost loop that repeats `node` while the variable lives on. */
function loopWithin(declaration: ts.Node, node: ts.Node): ts.Node | undefined {
  const scope = scopeOf(declaration);
  let loop: ts.Node | undefined;
  for (let each = node; each !== scope && each.parent; each = each.parent) {
    if (isLoop(each.parent)) loop = each.parent;
  }
  return loop;
}

/** Whether a copy that is made at the dispatch holds what each read in a branch would see. */
export function keepsItsValue(context: Context, chain: Chain, variable: Variable): boolean {
  const { declaration, symbol } = variable;
  // Each read of it may be a call, which a branch that does not read it never made.
  if (isMadeByMacro(declaration)) return false;
  const [owner, home] = [ownerOf(chain.node), ownerOf(declaration)];
  const reads = [...variable.references.values()].flat();
  const isReadLater = reads.some((read) => ownerOf(read) !== owner);
  if (!hasRunBefore(context, declaration, chain.node)) {
    // A `var` that is declared further down is `undefined` here, and stays so for this read.
    if (!isVar(declaration) || isReadLater || home !== owner) return false;
  }
  const writes = writesTo(context, symbol);
  if (isReachableUnseen(context, declaration))
    return writes.length === 0 && !ts.isParameter(declaration);
  if (writes.some((write) => ownerOf(write) !== home)) return false;
  if (writes.length === 0) return true;
  if (home !== owner) {
    const pauses = chain.branches.some((arm) => exitsOf(context, chain, arm).awaits.length > 0);
    return !isReadLater && !isGenerator(home) && !pauses;
  }
  const settled = loopWithin(declaration, chain.node)?.pos ?? chain.node.pos;
  return !isReadLater || writes.every((write) => write.end <= settled);
}

/** Whether nothing could tell a write that is made in a handler and copied back at its end. */
export function canCopyBack(context: Context, chain: Chain, variable: Variable): boolean {
  const { declaration, symbol } = variable;
  const owner = ownerOf(chain.node);
  return (
    ownerOf(declaration) === owner &&
    !isReachableUnseen(context, declaration) &&
    (isVar(declaration) || hasRunBefore(context, declaration, chain.node)) &&
    referencesTo(context, symbol).every((reference) => ownerOf(reference) === owner) &&
    !isGuarded(chain.node, scopeOf(declaration))
  );
}

/** Whether something may read the variable after a branch has finished. */
export function isReadAfter(context: Context, chain: Chain, variable: Variable): boolean {
  if (loopWithin(variable.declaration, chain.node)) return true;
  return referencesTo(context, variable.symbol).some((each) => each.pos >= chain.last.end);
}

/** Whether the variable is still `undefined` whenever the chain starts. */
export function isUnset(context: Context, chain: Chain, symbol: ts.Symbol): boolean {
  const declaration = declarationOf(symbol);
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  const owner = ownerOf(chain.node);
  return (
    !declaration.initializer &&
    ts.isVariableStatement(declaration.parent.parent) &&
    ownerOf(declaration) === owner &&
    declaration.end <= chain.node.pos &&
    !loopWithin(declaration, chain.node) &&
    writesTo(context, symbol).every(
      (write) => ownerOf(write) === owner && write.pos >= chain.subject.end,
    )
  );
}

/** The statement of the arm that assigns the variable before anything reads it or jumps past it. */
export function firstAssignment(arm: Arm, variable: Variable): ts.ExpressionStatement | undefined {
  const [first, second] = variable.references.get(arm) ?? [];
  const statement = first?.parent.parent;
  if (!statement || !ts.isExpressionStatement(statement)) return undefined;
  const index = arm.statements.indexOf(statement);
  if (index < 0 || plainAssignment(statement)?.left !== first) return undefined;
  const earlier = arm.statements.slice(0, index);
  const isSkipped = findNode(earlier, ts.isBreakOrContinueStatement, isDeferred);
  return isSkipped || (second && isInside(second, statement)) ? undefined : statement;
}

export function isUnsetVariable(context: Context, chain: Chain, target?: ts.Expression): boolean {
  const symbol = target && ts.isIdentifier(target) && symbolOf(context, target);
  return !!symbol && isUnset(context, chain, symbol);
}

/** Whether it is a variable of the chain's function that has a value by then, so that assigning it to itself does nothing. */
export function isSetLocal(context: Context, chain: Chain, target: ts.Expression): boolean {
  const declaration = ts.isIdentifier(target) && declarationOf(symbolOf(context, target));
  if (!declaration || declaration.end > chain.node.pos) return false;
  const isSet =
    ts.isParameter(declaration) ||
    (ts.isVariableDeclaration(declaration) &&
      !!declaration.initializer &&
      !isConst(declaration) &&
      !ts.isCaseOrDefaultClause(declaration.parent.parent.parent) &&
      !isMadeByMacro(declaration));
  const owner = ownerOf(chain.node);
  return isSet && ts.isFunctionLike(owner) && ownerOf(declaration) === owner;
}
