// Our libraries may be newer than the project's, so the compiler can infer what the project cannot say.
import { LACKS_NEWER_TYPES, ts } from "../../syntax/compiler";

/** Generic since TypeScript 5.7. */
const VIEW_OF_BUFFER = /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|DataView|Buffer)$/;
/** Declared since TypeScript 5.4 or 5.6, or by @types/node for 5.7. */
const NEWER_NAME =
  /^((Array|Map|Set|String|RegExpString)Iterator|(Async)?IteratorObject|NoInfer|NonShared\w+)$/;

function nameOf({ typeName }: ts.TypeReferenceNode): string {
  return ts.isIdentifier(typeName) ? typeName.text : typeName.right.text;
}

/** An inferred type as TypeScript 4.7 would take it, or nothing if it has no such spelling. */
export function forOlderLibrary(
  node: ts.TypeNode,
  options: ts.CompilerOptions,
): ts.TypeNode | undefined {
  if (!options[LACKS_NEWER_TYPES]) return node;
  let hasNewerName = false;
  const visit = (each: ts.Node): ts.Node => {
    const name = ts.isTypeReferenceNode(each) ? nameOf(each) : "";
    hasNewerName ||= NEWER_NAME.test(name);
    return ts.isTypeReferenceNode(each) && VIEW_OF_BUFFER.test(name)
      ? ts.factory.createTypeReferenceNode(each.typeName)
      : ts.visitEachChild(each, visit, undefined);
  };
  const older = visit(node) as ts.TypeNode;
  return hasNewerName ? undefined : older;
}
