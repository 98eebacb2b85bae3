// What React's server gets from a "use client" module: references, whose members throw when read.
import { isAccess } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isPrologue, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { localMentions } from "./mentions";
import { declarationOf, symbolOf, withoutAlias } from "./references";

function isForClient({ statements }: ts.SourceFile): boolean {
  return statements.some((each) => isPrologue(each) && /^.use client\b/.test(each.getText()));
}

/** Whether a file that the server may load reads members of what `declaration` imports from the client. */
export function readsIntoClientModule(context: Context, declaration: ts.Node): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  if (!name || !ts.isIdentifier(name)) return false;
  const symbol = symbolOf(context, name);
  const origin = declarationOf(symbol && withoutAlias(context, symbol))?.getSourceFile();
  if (!origin || !isForClient(origin) || isForClient(context.file)) return false;
  return localMentions(name)
    .map(withWrappers)
    .some((use) => isAccess(use.parent) && use.parent.expression === use);
}
