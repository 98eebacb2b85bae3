// What a chain does with each key of its subject's type.
import type { Context } from "../../analysis/context";
import { ts } from "../../syntax/compiler";
import { containerNames } from "../../syntax/declaration-names";
import { findNode, isDeferred, withWrappers } from "../../syntax/nodes";
import { locationOf, startOf } from "../location";
import { setOfMembers } from "../sets/declared";
import { admittedBy, keyOfExpression } from "../sets/keys";
import { setOfValue } from "../sets/of-values";
import type { Cell, MapKey, Place, Sighting } from "../types";
import type { Branching, KeyTest } from "./branchings";
import { compilerCheckOf, neverAssertion } from "./exhaustiveness";
import { newKeyAt } from "./new-key";

function formOf(node: Branching["node"]): Place["form"] {
  if (ts.isSwitchStatement(node)) return "switch";
  return ts.isIfStatement(node) ? "if" : "ternary";
}

function onlyThrows(code: readonly ts.Node[]): boolean {
  const [first, second] = code;
  if (first && !second && ts.isBlock(first)) return onlyThrows(first.statements);
  return code.some(ts.isThrowStatement) && !findNode(code, ts.isReturnStatement, isDeferred);
}

/** A fallback that only throws, or that asserts it is never reached, serves no key. */
function cellOfRest(context: Context, branching: Branching): Cell {
  const { rest } = branching;
  if (!rest) return { outcome: "missed" };
  const rejects = onlyThrows(rest.code) || neverAssertion(context, branching);
  return { outcome: rejects ? "missed" : "fallback", location: startOf(rest.start) };
}

export function chainSighting(context: Context, branching: Branching): Sighting | undefined {
  const { node, tests } = branching;
  const { subject } = tests[0];
  const named = tests.map((test) => ({ ...test, id: keyOfExpression(context, test.key)?.id }));
  if (named.every(({ id }) => id === undefined)) return undefined;
  const set =
    setOfValue(context, subject) ??
    setOfMembers(
      context,
      tests.map(({ key }) => key),
    );
  if (!set) return undefined;
  const known = set.keys.filter((key) => named.some(({ id }) => id === key.id));
  // `if`s that keep asking for one key do not choose between keys.
  if (new Set(known.map(({ id }) => id)).size < (ts.isSwitchStatement(node) ? 1 : 2))
    return undefined;

  const admittedAt = (test: KeyTest): Set<string> | undefined =>
    admittedBy(context, context.checker.getTypeAtLocation(withWrappers(test.subject)));
  const admitted = admittedAt(tests[0]);
  const lastWhole = tests.findLast(({ isPartial }) => !isPartial);
  const stillAdmitted = lastWhole && admittedAt(lastWhole);
  const otherwise = cellOfRest(context, branching);
  const cellOf = ({ id }: MapKey): Cell => {
    const own = named.filter((test) => test.id === id);
    const test = own.find(({ isPartial }) => !isPartial) ?? own[0];
    if (test)
      return { outcome: test.isPartial ? "partial" : "handled", location: locationOf(test.key) };
    if (admitted && !admitted.has(id)) return { outcome: "excluded" };
    // A type guard between the tests has taken it.
    if (stillAdmitted && !stillAdmitted.has(id)) return { outcome: "handled" };
    return otherwise;
  };

  const isComplete =
    !!admitted && [...admitted].every((id) => named.some((test) => test.id === id));
  const place: Place = {
    fileName: context.file.fileName,
    location: startOf(node),
    form: formOf(node),
    name: containerNames(node).join("."),
    subject: subject.getText().replace(/\s+/g, " "),
    cells: set.keys.map(cellOf),
    ...newKeyAt(set, admitted, compilerCheckOf(context, branching, isComplete)),
  };
  return { set, place };
}
