// The one lookup of a table: its reads and its tests for a key. Any other use is refused.
import type { Context } from "../../analysis/context";
import { isWrite, referencesOfName, scopeOf } from "../../analysis/references";
import { reachesByName } from "../../analysis/scoping";
import { isScript } from "../../analysis/scripts";
import { isRewired } from "../../analysis/stubs";
import { sameSubject } from "../../chains/conditions";
import { refuse } from "../../proposals/refusals";
import { isAccess, memberName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { findNode, hasModifier, isInside, unwrap, withWrappers } from "../../syntax/nodes";
import { helperAround } from "./helpers";
import { probeOfMap, probeOfObject, type Probe } from "./probe";
import type { Table } from "./tables";

const { SyntaxKind } = ts;

export interface Lookup {
  /** In source order. */
  probes: [Probe, ...Probe[]];
  /** The key, without an assertion that names the table. */
  subject: ts.Expression;
  /** The functions that only passed the key on to the table. */
  helpers: readonly ts.FunctionDeclaration[];
}

const CHANGING_CALL = /^(Object\.(assign|define|setProto)|Reflect\.(set|define|delete))/;
const LISTING_CALL = /^(Object\.(keys|values|entries|getOwn)|Array\.from|Reflect\.ownKeys)/;

function refuseUse(table: Table, holder: ts.Node): never {
  const { parent } = holder;
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent))
    refuse("table-exported", table.name);
  const member = isAccess(parent) && table.isMap ? (memberName(parent) ?? "") : "";
  const callee = ts.isCallExpression(parent) ? parent.expression.getText() : "";
  const isChanged =
    (isAccess(parent) && isWrite(parent)) ||
    /^(set|delete|clear)$/.test(member) ||
    (ts.isCallExpression(parent) && parent.arguments[0] === holder && CHANGING_CALL.test(callee));
  if (isChanged) refuse("table-changed", parent);
  const isListed =
    /^(keys|values|entries|forEach|size)$/.test(member) ||
    LISTING_CALL.test(callee) ||
    [ts.isSpreadElement, ts.isSpreadAssignment, ts.isTypeQueryNode].some((is) => is(parent)) ||
    ts.isForInStatement(parent) ||
    ts.isForOfStatement(parent);
  return refuse(isListed ? "table-listed" : "table-used-elsewhere", parent);
}

function checkIsPrivate(context: Context, { statement, name }: Table): void {
  const scope = scopeOf(name.parent);
  const isGlobal = ts.isSourceFile(scope) && isScript(scope);
  if (isGlobal || hasModifier(statement, SyntaxKind.ExportKeyword) || isRewired(context, name.text))
    refuse("table-exported", name);
  const dynamic = findNode([scope], reachesByName);
  if (dynamic) refuse("dynamic-scope", dynamic);
}

export function lookupOf(context: Context, table: Table): Lookup {
  checkIsPrivate(context, table);
  const uses = referencesOfName(context, table.name).map(withWrappers);
  const probeAt = (holder: ts.Node): Probe | undefined =>
    table.isMap ? probeOfMap(holder) : probeOfObject(context, holder);
  const direct = uses.flatMap((holder) => probeAt(holder) ?? []);
  // `key as keyof typeof TABLE` goes with the table.
  const isInAssertion = (use: ts.Node): boolean =>
    direct.some(({ key }) => isInside(use, key) && !isInside(use, unwrap(key)));
  const other = uses.find((use) => !probeAt(use) && !isInAssertion(use));
  if (other) refuseUse(table, other);

  const helpers = direct.map((probe) => helperAround(context, probe));
  const probes = direct
    .map((probe, index) => helpers[index]?.probe ?? probe)
    .sort((a, b) => a.node.pos - b.node.pos);
  const [first, ...rest] = probes;
  if (!first) return refuse("table-used-elsewhere", table.name);
  const stray = probes.find(
    ({ node, key }) =>
      !sameSubject(key, first.key) ||
      isInside(node, table.statement) ||
      uses.some((use) => isInside(use, unwrap(key))),
  );
  if (stray) refuse("table-used-elsewhere", stray.node);
  const namesTable = uses.some((use) => isInside(use, first.key));
  return {
    probes: [first, ...rest],
    subject: namesTable ? unwrap(first.key) : first.key,
    helpers: helpers.flatMap((helper) => helper?.node ?? []),
  };
}
