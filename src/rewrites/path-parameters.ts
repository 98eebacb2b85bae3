import type { Context } from "../analysis/context";
import { comesBeforeEffects, effectIn } from "../analysis/effects";
import { declarationAt, linksOf, pathsIn, pathsInArm, rootOf, type Link } from "../analysis/links";
import { reliesOnNarrowing } from "../analysis/narrowing";
import { isWrite } from "../analysis/references";
import { isInArm } from "../analysis/scoping";
import { isCallee } from "../analysis/template";
import { isSameType, typeSource } from "../analysis/types";
import { nodesOf, type Arm, type Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { ownerOf } from "../syntax/nodes";
import type { Parameter } from "./plan";
import { refuse } from "./refusals";

type Narrowing = NonNullable<Parameter["narrowing"]>;
type Uses = Map<Arm, ts.Expression[]>;

const pathsInOwner = memoize((owner: ts.Node) => pathsIn([owner]));

export function narrowingOf(
  context: Context,
  link: Link,
  within: readonly string[],
  uses: ReadonlyMap<Arm, readonly ts.Node[]>,
): Narrowing {
  const types = new Map<Arm, ts.Type>();
  for (const [arm, [first]] of uses) {
    if (first) types.set(arm, context.checker.getTypeAtLocation(first));
  }
  return { link, within, types };
}

/** A use of a member path that needs a test or an assignment from before the chain. */
function useNarrowedEarlier(context: Context, uses: Uses): ts.Expression | undefined {
  const { checker } = context;
  for (const each of uses.values()) {
    const [first] = each;
    if (!first || !ts.isPropertyAccessExpression(first) || isWrite(first)) continue;
    const holder = checker.getApparentType(checker.getTypeAtLocation(first.expression));
    const member = checker.getSymbolAtLocation(first.name) ?? holder.getProperty(first.name.text);
    const declared = member && checker.getTypeOfSymbol(member);
    if (!declared || isSameType(declared, checker.getTypeAtLocation(first))) continue;
    const reliant = each.find((use) => reliesOnNarrowing(context, use, declared));
    if (reliant) return reliant;
  }
  return undefined;
}

function memberPaths(context: Context, chain: Chain): Map<string, Uses> {
  const paths = new Map<string, Uses>();
  for (const arm of chain.branches) {
    for (const [path, all] of pathsInArm(context, arm)) {
      // Only what is mentioned before the branches can have been narrowed.
      const mention = path.includes(".") && pathsInOwner(ownerOf(chain.node)).get(path)?.[0];
      if (!mention || mention.pos >= chain.subject.end) continue;
      const uses = all.filter((use) => {
        const declaration = declarationAt(context, rootOf(use));
        return declaration?.getSourceFile() !== chain.file || !isInArm(declaration, arm);
      });
      if (uses.length > 0) paths.set(path, (paths.get(path) ?? new Map()).set(arm, uses) as Uses);
    }
  }
  return paths;
}

/** Whether reading the path once at the dispatch gives what each use would have read. */
function canReadEarly(context: Context, uses: Uses): boolean {
  return [...uses].every(([arm, each]) =>
    each.every(
      (use) =>
        !isCallee(use) &&
        !ts.isTaggedTemplateExpression(use.parent) &&
        !ts.isOptionalChain(use) &&
        !effectIn(context, use) &&
        comesBeforeEffects(context, use, nodesOf(arm)),
    ),
  );
}

/**
 * A member path such as `node.op` loses its narrowed type in a handler. It is passed by value where
 * that is safe. Otherwise `within` says how to narrow it through the variable that it starts from.
 */
export function pathParameters(
  context: Context,
  chain: Chain,
  narrowed: ReadonlyMap<Link, ts.Expression>,
): { parameters: Parameter[]; within: Map<string, Narrowing> } {
  const parameters: Parameter[] = [];
  const within = new Map<string, Narrowing>();
  if (!context.isChecked) return { parameters, within };
  const narrowsOwner = [...narrowed.keys()].some((link) => link.role === "owner");
  const paths = [...memberPaths(context, chain)].sort(([a], [b]) => a.length - b.length);
  for (const [path, uses] of paths) {
    const link = linksOf(context, chain.subject).byPath.get(path);
    const isCovered = parameters.some((each) => path.startsWith(`${each.path}.`));
    if (link?.role === "key" && narrowsOwner) continue;
    const isLinked = !!link && narrowed.has(link);
    const reliant = isLinked ? narrowed.get(link) : useNarrowedEarlier(context, uses);
    if (!reliant) continue;
    if (isCovered) refuse("lost-narrowing", reliant);
    const [root = "", ...members] = path.split(".");
    if (canReadEarly(context, uses)) {
      const type = link?.wide ?? context.checker.getTypeAtLocation(reliant);
      parameters.push({
        name: members.at(-1)?.replace("#", "") ?? root,
        path,
        uses,
        type: typeSource(context, type, declarationAt(context, reliant)),
        narrowing: isLinked ? narrowingOf(context, link, [], uses) : undefined,
      });
    } else if (isLinked && !within.has(root) && !path.includes("#")) {
      within.set(root, narrowingOf(context, link, members, uses));
    } else refuse("lost-narrowing", reliant);
  }
  return { parameters, within };
}
