// The code that a switch takes the place of, and whether the key can be read where that starts.
import type { Context } from "../../analysis/context";
import { effectIn, isEffect } from "../../analysis/effects";
import { canEvaluateLater } from "../../analysis/evaluation-order";
import { isConst, referencesOfName } from "../../analysis/references";
import { refuse } from "../../proposals/refusals";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { canComplete, jumpTarget } from "../../syntax/completion";
import {
  disposes,
  findNode,
  hasModifier,
  isDeferred,
  isInside,
  isLoop,
  ownerOf,
  plainAssignment,
  siblingOf,
  walk,
} from "../../syntax/nodes";
import type { Lookup } from "./lookup";
import { isSteady } from "./steady";

export interface Site {
  /** Statements that follow one another, or the expression that is an arrow's body. */
  code: readonly [ts.Node, ...ts.Node[]];
  /** The constant that holds the entry, where the cases do without it. */
  held?: ts.Identifier;
  /** The constant that holds the entry and stays, where the site ends with the test for its miss. */
  guarded?: ts.Identifier;
  /** The variables that it declares and later code uses. They are declared before the switch. */
  outliving: readonly ts.Identifier[];
}

export const OWN_CONST = "give the lookup a const of its own";

export function startOfSite({ probes: [{ node }] }: Lookup): ts.Node {
  const start = ts.findAncestor(
    node,
    (each) => ts.isStatement(each) || isDeferred(each.parent),
  ) as ts.Node;
  const isPlain =
    ts.isReturnStatement(start) ||
    ts.isExpressionStatement(start) ||
    ts.isVariableStatement(start) ||
    ts.isThrowStatement(start) ||
    ts.isIfStatement(start) ||
    (ts.isArrowFunction(start.parent) && start.parent.body === start);
  return isPlain ? start : refuse("no-room-for-switch", node, OWN_CONST);
}

/** The declaration that a statement consists of. */
export function soleDeclaration(statement: ts.Node): ts.VariableDeclaration | undefined {
  return ts.isVariableStatement(statement)
    ? soleItem(statement.declarationList.declarations)
    : undefined;
}

function statementsThrough(start: ts.Node, nodes: readonly ts.Node[]): Site["code"] {
  const code: [ts.Node, ...ts.Node[]] = [start];
  const end = Math.max(...nodes.map((node) => node.end));
  for (let next = siblingOf(start, 1); next && next.pos < end; next = siblingOf(next, 1))
    code.push(next);
  const outside = nodes.find((node) => !code.some((each) => isInside(node, each)));
  return outside ? refuse("table-used-elsewhere", outside) : code;
}

/** The value that a statement consists of, or that it returns, declares or gives to a variable. */
function valueOf(start: ts.Node): ts.Node | undefined {
  const assignment = plainAssignment(start);
  if (assignment) return ts.isIdentifier(assignment.left) ? assignment.right : undefined;
  if (ts.isExpression(start)) return start;
  return soleDeclaration(start)?.initializer ?? (start as ts.ReturnStatement).expression;
}

/** The switch reads the key once, and before all else. */
function checkKey(context: Context, { probes, subject }: Lookup, code: Site["code"]): void {
  const first = probes[0].node;
  const later: ts.Node[] = probes.slice(1).map(({ node }) => node);
  const elsewhere = later.find((node) => ownerOf(node) !== ownerOf(first));
  if (elsewhere) refuse("table-used-elsewhere", elsewhere);
  if (isSteady(context, subject, code)) return;
  const effect = effectIn(context, subject);
  if (effect && (later[0] || probes[0].keyKind)) refuse("subject-has-effects", effect);
  const comesFirst =
    canEvaluateLater(context, first, [code[0]]) &&
    (!effect || valueOf(code[0])?.getStart() === first.getStart());
  if (!comesFirst) refuse("no-room-for-switch", first, OWN_CONST);
  for (const probe of later) {
    const isOffPath = (node: ts.Node): boolean =>
      node === first ||
      later.includes(node) ||
      (ts.isStatement(node) && !isInside(probe, node) && !canComplete([node]));
    const mayChangeKey = (node: ts.Node): boolean =>
      isInside(probe, node)
        ? isLoop(node)
        : node.end <= probe.pos && !isOffPath(node) && isEffect(context, node);
    if (findNode(code, mayChangeKey, isOffPath)) refuse("table-used-elsewhere", probe);
  }
}

/** A case is a block of its own, and takes a `break` for itself. */
function checkFitsInCase(code: Site["code"]): void {
  const isTied = (node: ts.Node): boolean => {
    if (ts.isBreakStatement(node)) return !node.label && (jumpTarget(node)?.pos ?? 0) < code[0].pos;
    if (!ts.isVariableStatement(node)) return ts.isFunctionDeclaration(node);
    const isBlockScoped = node.declarationList.flags & ts.NodeFlags.BlockScoped;
    return !isBlockScoped || disposes(node) || hasModifier(node, ts.SyntaxKind.ExportKeyword);
  };
  const tied = findNode(code, isTied, isDeferred) ?? code.find(ts.isDeclarationStatement);
  if (tied) refuse("no-room-for-switch", tied, "it would mean something else in a case");
}

function outlivingIn(context: Context, code: Site["code"], held?: ts.Identifier): ts.Identifier[] {
  const names: ts.Identifier[] = [];
  for (const statement of code.filter(ts.isVariableStatement)) {
    walk(statement.declarationList, (node) => {
      const isBinding = ts.isVariableDeclaration(node) || ts.isBindingElement(node);
      if (isBinding && ts.isIdentifier(node.name)) names.push(node.name);
      return !ts.isExpression(node);
    });
  }
  // A `const` throws there, and a `let` above the switch would not.
  const early = names.flatMap((name) =>
    referencesOfName(context, name).filter(
      (use) => use.pos < name.parent.end && ownerOf(use) === ownerOf(name),
    ),
  );
  if (early[0]) refuse("no-room-for-switch", early[0], "it is read before it has a value");
  const isOutside = (use: ts.Node): boolean => !code.some((each) => isInside(use, each));
  return names.filter((name) => name !== held && referencesOfName(context, name).some(isOutside));
}

/** The `const` that the site starts with. */
export function constantAt(start: ts.Node): ts.VariableDeclaration | undefined {
  const declaration = soleDeclaration(start);
  return declaration && isConst(declaration) ? declaration : undefined;
}

/** The `if` right after the constant that leaves for a miss, and makes no other use of it. */
export function guardOf(context: Context, name: ts.Identifier): ts.IfStatement | undefined {
  const next = siblingOf(name.parent.parent.parent, 1);
  if (!next || !ts.isIfStatement(next) || next.elseStatement) return undefined;
  const use = soleItem(referencesOfName(context, name).filter((each) => isInside(each, next)));
  const isGuard = use && isInside(use, next.expression) && !canComplete([next.thenStatement]);
  return isGuard ? next : undefined;
}

export type Reach = Pick<Site, "held" | "guarded">;

export function siteOf(context: Context, lookup: Lookup, { held, guarded }: Reach): Site {
  const probes = lookup.probes.map(({ node }) => node);
  const uses = held ? referencesOfName(context, held) : [];
  const guard = guarded && guardOf(context, guarded);
  const code = statementsThrough(startOfSite(lookup), [
    ...probes,
    ...uses,
    ...(guard ? [guard] : []),
  ]);
  checkKey(context, lookup, code);
  checkFitsInCase(code);
  return { code, held, guarded, outliving: outlivingIn(context, code, held) };
}
