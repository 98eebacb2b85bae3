import { isAccess } from "./access";
import { addTo } from "./collections";
import { ts } from "./compiler";
import { memoize } from "./memoize";

/** The kinds of node that are looked for all over a file. Each list is in source order. */
export interface NodeIndex {
  identifiers: Map<string, ts.Identifier[]>;
  calls: ts.CallExpression[];
  accesses: ts.AccessExpression[];
  /** Literals, the texts of templates, and text in JSX. */
  literals: ts.LiteralLikeNode[];
}

function isLiteral(node: ts.Node): node is ts.LiteralLikeNode {
  return ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node);
}

/** One walk serves all the searches of a file. */
export const indexOfNodes = memoize((file: ts.SourceFile): NodeIndex => {
  const index: NodeIndex = { identifiers: new Map(), calls: [], accesses: [], literals: [] };
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) return addTo(index.identifiers, node.text, node);
    if (ts.isCallExpression(node)) index.calls.push(node);
    else if (isAccess(node)) index.accesses.push(node);
    else if (isLiteral(node)) index.literals.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return index;
});
