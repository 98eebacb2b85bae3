// Where a value may turn up after a step that `flowOf` does not take: in a loop, a callback or a call's result.
import { isAccess, isCallee, lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { unwrap } from "../syntax/nodes";
import { ANY_MEMBER, type Place } from "./destinations";

const COPIES = /clone|copy|^(parse|stringify|keys)$/i;
/** The members in which a wrapper such as `ref(object)` keeps its argument. */
const BOXES = ["value", "current"];

function inCallbacks(call: ts.CallExpression | ts.NewExpression, path: Place["path"]): Place[] {
  return (call.arguments ?? [])
    .map((each) => unwrap(each))
    .flatMap((each) => (ts.isFunctionLike(each) ? each.parameters : []))
    .map((node) => ({ node, path }));
}

/** For a value inside a list or an object: where a loop, a method or a spread hands it out. */
export function handedOutAt({ node, path }: Place): Place[] {
  const { parent } = node;
  const [first, ...rest] = path;
  if (first === undefined) return [];
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return parent.initializer.declarations.map((each) => ({ node: each, path: rest }));
  if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent))
    return [{ node: parent.parent, path }];
  if (isAccess(parent) && isCallee(parent) && ts.isCallExpression(parent.parent)) {
    const call = parent.parent;
    // `filter` gives a list again, and `find` an element.
    return [...inCallbacks(call, rest), { node: call, path }, { node: call, path: rest }];
  }
  if (!ts.isCallExpression(parent) || isCallee(node)) return [];
  const callee = lastName(parent.expression);
  if (callee === "values") return [{ node: parent, path: [ANY_MEMBER, ...rest] }];
  if (callee === "entries") return [{ node: parent, path: [ANY_MEMBER, ANY_MEMBER, ...rest] }];
  return inCallbacks(parent, rest);
}

/** A call may give its first argument back, as it is, behind a proxy or in a box. */
export function givenBackAt({ node, path }: Place): Place[] {
  const { parent } = node;
  if (!ts.isCallOrNewExpression(parent) || parent.arguments?.[0] !== node) return [];
  const callee = lastName(parent.expression) ?? "";
  if (ts.isNewExpression(parent) ? callee !== "Proxy" : COPIES.test(callee)) return [];
  return [path, ...BOXES.map((box) => [box, ...path])].map((each) => ({
    node: parent,
    path: each,
  }));
}
