// What React's server gets from a "use client" module: references, whose members throw when read.
import { isAccess } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isPrologue, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { localMentions } from "./mentions";
import { declarationOf, symbolOf, withoutAlias } from "./references";

/** On their server, each export of `player.client.ts` is `undefined`. */
const EMPTIES_CLIENT_FILES = /^@(remix-run|react-router)\//;

function isForClient(
  { declaredPackages }: Context,
  { statements, fileName }: ts.SourceFile,
): boolean {
  const isEmptied =
    /\.client(\/|\.\w+$)/.test(fileName) &&
    !!declaredPackages?.some((name) => EMPTIES_CLIENT_FILES.test(name));
  return (
    isEmptied ||
    statements.some((each) => isPrologue(each) && /^.use client\b/.test(each.getText()))
  );
}

/** Whether a file that the server may load reads members of what `declaration` imports from the client. */
export function readsIntoClientModule(context: Context, declaration: ts.Node): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  if (!name || !ts.isIdentifier(name)) return false;
  const symbol = symbolOf(context, name);
  const origin = declarationOf(symbol && withoutAlias(context, symbol))?.getSourceFile();
  if (!origin || !isForClient(context, origin) || isForClient(context, context.file)) return false;
  return localMentions(name)
    .map(withWrappers)
    .some((use) => isAccess(use.parent) && use.parent.expression === use);
}
