import { ts } from "ts-morph";

/** What the parser's `setParentNodes` does, but faster. */
export function setParents(file: ts.SourceFile): ts.SourceFile {
  const waiting: ts.Node[] = [];
  let parent: (ts.Node & { jsDoc?: ts.Node[] }) | undefined = file;
  const adopt = (child: ts.Node): void => {
    (child as { parent: ts.Node | undefined }).parent = parent;
    waiting.push(child);
  };
  for (; parent; parent = waiting.pop()) {
    ts.forEachChild(parent, adopt);
    parent.jsDoc?.forEach(adopt);
  }
  return file;
}
