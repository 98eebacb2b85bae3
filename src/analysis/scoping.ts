import { armsOf, nodesOf, type Arm, type Chain } from "../chains/chain";
import { isVariableName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import {
  findNode,
  isDeferred,
  isInside,
  isModuleSyntax,
  isStatementList,
  walk,
} from "../syntax/nodes";
import type { Context } from "./context";
import { identifiersIn, isReference, isVar, referencesTo, scopeOf } from "./references";

export function isNamedDeclaration(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node)
  );
}

/** The names that an arm declares outside its nested functions. */
export const namesDeclaredIn = memoize((arm: Arm): ts.Identifier[] => {
  const names: ts.Identifier[] = [];
  for (const statement of arm.statements) {
    walk(statement, (node) => {
      if (isNamedDeclaration(node) && node.name && ts.isIdentifier(node.name)) {
        names.push(node.name);
      }
      return !isDeferred(node);
    });
  }
  return names;
});

export function isInArm(node: ts.Node, arm: Arm): boolean {
  const nodes = nodesOf(arm);
  return node.end > (nodes[0]?.pos ?? Infinity) && node.end <= (nodes.at(-1)?.end ?? 0);
}

const branchesByNode = memoize(
  ({ branches }: Chain) =>
    new Map(branches.flatMap((arm) => nodesOf(arm).map((node) => [node, arm] as const))),
);

/** The branch whose code holds `node`. It takes no longer in a long chain. */
export function branchHolding(chain: Chain, node: ts.Node): Arm | undefined {
  const branches = branchesByNode(chain);
  const root = ts.findAncestor(node, (each) => branches.has(each));
  return root && branches.get(root);
}

/** The innermost function or class that turns strict mode on for `node`, or the file. */
export function strictScopeOf(context: Context, node: ts.Node): ts.Node | undefined {
  const isStrict = (statements: readonly ts.Statement[]): boolean =>
    /^["']use strict["']/.test(statements[0]?.getText() ?? "");
  const { file } = context;
  // The compiler also calls a `.cjs` file a module, which Node.js runs in sloppy mode.
  const isModule = file.statements.some(isModuleSyntax) || file.fileName.endsWith(".mjs");
  if (context.isTypeScript || isModule || isStrict(file.statements)) return file;
  return ts.findAncestor(
    node,
    (each) => ts.isClassLike(each) || (ts.isBlock(each) && isStrict(each.statements)),
  );
}

/** A name that one arm declares and other code uses: a `var`, or a `let` in a bare `case`. */
export function sharedDeclaration(context: Context, chain: Chain): ts.Identifier | undefined {
  const isSloppy = !strictScopeOf(context, chain.node);
  const isShared = (name: ts.Identifier, arm: Arm): boolean => {
    const isOutside = (node: ts.Node): boolean => !isInArm(node, arm);
    // In sloppy mode a function in a block is also a `var` of the function around it.
    if (isSloppy && ts.isFunctionDeclaration(name.parent)) {
      return !!identifiersIn(chain.file).get(name.text)?.filter(isReference).some(isOutside);
    }
    const isVariable = isVar(name.parent);
    if (isVariable ? arm === chain.fallback : !ts.isCaseBlock(scopeOf(name.parent))) return false;
    const symbol = context.checker.getSymbolAtLocation(name);
    if (!symbol) return false;
    if (isVariable && isCarriedOver(context, symbol, name, arm)) return true;
    return referencesTo(context, symbol).some(
      (use) => isOutside(use) && !(isVariable && isSetUpByItsArm(chain, symbol, use)),
    );
  };
  for (const arm of armsOf(chain)) {
    const shared = namesDeclaredIn(arm).find((name) => isShared(name, arm));
    if (shared) return shared;
  }
  return undefined;
}

/** A `var` declaration that gives the variable a value whenever the arm runs, before `use`. */
function initializes(declaration: ts.Node, arm: Arm, use: ts.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  const list = declaration.parent.parent.parent;
  const reach = isStatementList(list) ? list : declaration.parent.parent;
  return isInArm(declaration, arm) && declaration.end <= use.pos && isInside(use, reach);
}

function isSetUpByItsArm(chain: Chain, symbol: ts.Symbol, use: ts.Node): boolean {
  const arm = branchHolding(chain, use);
  return !!arm && !!symbol.declarations?.some((each) => initializes(each, arm, use));
}

/** Whether the arm could see a value that its `var` got earlier, or show it a later one. */
function isCarriedOver(context: Context, symbol: ts.Symbol, name: ts.Node, arm: Arm): boolean {
  const scope = scopeOf(name.parent);
  if (ts.isSourceFile(scope)) return true;
  return referencesTo(context, symbol).some(
    (use) =>
      isInArm(use, arm) &&
      (ts.findAncestor(use, isDeferred) !== scope ||
        !symbol.declarations?.some((each) => initializes(each, arm, use))),
  );
}

/** A direct `eval` or a `with` that could reach the chain's variables by name. */
export function dynamicScope(chain: Chain): ts.Node | undefined {
  if (!/\b(eval|with)\s*\(/.test(chain.file.text)) return undefined;
  const statement = ts.findAncestor(chain.node, (node) => ts.isSourceFile(node.parent));
  return findNode(statement ? [statement] : armsOf(chain).flatMap(nodesOf), reachesByName);
}

export function reachesByName(node: ts.Node): boolean {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return (
    ts.isWithStatement(node) || (!!callee && ts.isIdentifier(callee) && callee.text === "eval")
  );
}

/** Whether a global's name means that global at `node`. */
export function isGlobalAt({ checker }: Context, name: string, node: ts.Node): boolean {
  return !checker.resolveName(name, node, ts.SymbolFlags.Value, true);
}

/** Whether `name` could be declared at `node` without meeting another in `scope`. */
export function isFreeAt(
  { file, checker }: Context,
  name: string,
  node: ts.Node,
  scope: ts.Node,
  ignores: (node: ts.Node) => boolean,
): boolean {
  const clashes = (each: ts.Identifier): boolean =>
    isInside(each, scope) && isVariableName(each) && !ignores(each);
  const outer = checker.resolveName(name, node, ts.SymbolFlags.All, false);
  const isHidden = outer?.declarations?.some(
    (each) => each.getSourceFile() === file && !ignores(each),
  );
  return !isHidden && !identifiersIn(file).get(name)?.some(clashes);
}
