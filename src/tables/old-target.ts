import { hasGlobal, isOnOldNode, staysEs5, type Context } from "../analysis/context";
import { refuse } from "../proposals/refusals";
import { ts } from "../syntax/compiler";

function causeIn(context: Context): string {
  if (staysEs5(context))
    return "and the file is written in ES5, so its hosts may have neither. Any later syntax in it, such as const, shows that they have Map.";
  if (!context.isTypeScript && isOnOldNode(context, ts.ScriptTarget.ES2020))
    return "and the oldest Node.js under engines in package.json has no ?. yet. Ask for Node.js 14 or later.";
  const { target = ts.ScriptTarget.ESNext } = context.compilerOptions;
  return target >= ts.ScriptTarget.ES2020 && hasGlobal(context, "Map")
    ? "and no code nearby has ?. or ??, so a tool that parses this file may lack them. One use of either shows that it has them."
    : "which the project's lib or target does not have. Use a later one.";
}

/** Refuses a table that needs `Map` or `?.`, and says what rules them out. */
export function refuseOldTarget(context: Context, subject: ts.Node): never {
  return refuse("old-target", subject, causeIn(context));
}
