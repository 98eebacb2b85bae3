import type { Context } from "../../analysis/context";
import { effectIn } from "../../analysis/effects";
import { comesBeforeEffects } from "../../analysis/evaluation-order";
import {
  declarationAt,
  narrowedPathsOf,
  pathsIn,
  pathsInArm,
  type NarrowedPath,
} from "../../analysis/narrowed-paths";
import { reliesOnNarrowing } from "../../analysis/narrowing";
import { isWrite } from "../../analysis/references";
import { isInArm } from "../../analysis/scoping";
import { toolReading } from "../../analysis/tool-readers";
import { isSameType, typeSource } from "../../analysis/types";
import { nodesOf, type Arm, type Chain } from "../../chains/chain";
import { refuse } from "../../proposals/refusals";
import { isCallee, rootOf } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import { ownerOf } from "../../syntax/nodes";
import type { Parameter } from "../plan";

type Narrowing = NonNullable<Parameter["narrowing"]>;
type UsesByArm = Map<Arm, ts.Expression[]>;

const pathsInOwner = memoize((owner: ts.Node) => pathsIn([owner]));

export function narrowingOf(
  context: Context,
  narrowedPath: NarrowedPath,
  memberPath: readonly string[],
  uses: ReadonlyMap<Arm, readonly ts.Node[]>,
): Narrowing {
  const types = new Map<Arm, ts.Type>();
  for (const [arm, [first]] of uses) {
    if (first) types.set(arm, context.checker.getTypeAtLocation(first));
  }
  return { narrowedPath, memberPath, types };
}

/** A use of a member path that needs a test or an assignment from before the chain. */
function useNarrowedEarlier(context: Context, uses: UsesByArm): ts.Expression | undefined {
  const { checker } = context;
  for (const each of uses.values()) {
    const [first] = each;
    if (!first || !ts.isPropertyAccessExpression(first) || isWrite(first)) continue;
    const holder = checker.getApparentType(checker.getTypeAtLocation(first.expression));
    const member = checker.getSymbolAtLocation(first.name) ?? holder.getProperty(first.name.text);
    const declared = member && checker.getTypeOfSymbol(member);
    if (!declared || isSameType(declared, checker.getTypeAtLocation(first))) continue;
    const narrowedUse = each.find((use) => reliesOnNarrowing(context, use, declared));
    if (narrowedUse) return narrowedUse;
  }
  return undefined;
}

function memberPaths(context: Context, chain: Chain): Map<string, UsesByArm> {
  const paths = new Map<string, UsesByArm>();
  for (const arm of chain.branches) {
    for (const [path, all] of pathsInArm(context, arm)) {
      // Only what is mentioned before the branches can have been narrowed.
      const mention = path.includes(".") && pathsInOwner(ownerOf(chain.node)).get(path)?.[0];
      if (!mention || mention.pos >= chain.subject.end) continue;
      const uses = all.filter((use) => {
        const declaration = declarationAt(context, rootOf(use));
        return declaration?.getSourceFile() !== chain.file || !isInArm(declaration, arm);
      });
      if (uses.length > 0)
        paths.set(path, (paths.get(path) ?? new Map()).set(arm, uses) as UsesByArm);
    }
  }
  return paths;
}

/** A call may have cleared the `post` of `editor.post.views` since its test, unless the subject has just read through it. */
function hasOwnerAtDispatch({ subject }: Chain, path: string): boolean {
  const owner = path.slice(0, path.lastIndexOf("."));
  return (
    !owner.includes(".") ||
    [...pathsIn([subject]).keys()].some((each) => each.startsWith(`${owner}.`))
  );
}

/** Whether reading the path once at the dispatch gives what each use would have read. */
function canReadEarly(context: Context, uses: UsesByArm): boolean {
  return [...uses].every(([arm, each]) =>
    each.every(
      (use) =>
        !isCallee(use) &&
        !ts.isTaggedTemplateExpression(use.parent) &&
        !ts.isOptionalChain(use) &&
        // A message's id has the names of its placeholders.
        !toolReading(context, use) &&
        !effectIn(context, use) &&
        comesBeforeEffects(context, use, nodesOf(arm)),
    ),
  );
}

/**
 * A member path such as `node.op` loses its narrowed type in a handler. It is passed by value where
 * that is safe. Otherwise `memberPath` says how to narrow it through the variable that it starts from.
 */
export function pathParameters(
  context: Context,
  chain: Chain,
  narrowed: ReadonlyMap<NarrowedPath, ts.Expression>,
): { parameters: Parameter[]; memberPath: Map<string, Narrowing> } {
  const parameters: Parameter[] = [];
  const memberPath = new Map<string, Narrowing>();
  if (!context.isChecked) return { parameters, memberPath };
  const narrowsOwner = [...narrowed.keys()].some((narrowedPath) => narrowedPath.role === "owner");
  const paths = [...memberPaths(context, chain)].sort(([a], [b]) => a.length - b.length);
  for (const [path, uses] of paths) {
    const narrowedPath = narrowedPathsOf(context, chain.subject).byPath.get(path);
    const isCovered = parameters.some((each) => path.startsWith(`${each.path}.`));
    if (narrowedPath?.role === "key" && narrowsOwner) continue;
    const isNarrowed = !!narrowedPath && narrowed.has(narrowedPath);
    const narrowedUse = isNarrowed ? narrowed.get(narrowedPath) : useNarrowedEarlier(context, uses);
    if (!narrowedUse) continue;
    if (isCovered) refuse("lost-narrowing", narrowedUse);
    const [root = "", ...members] = path.split(".");
    if (hasOwnerAtDispatch(chain, path) && canReadEarly(context, uses)) {
      const type = narrowedPath?.typeBefore ?? context.checker.getTypeAtLocation(narrowedUse);
      parameters.push({
        name: members.at(-1)?.replace("#", "") ?? root,
        path,
        uses,
        type: typeSource(context, type, declarationAt(context, narrowedUse)),
        narrowing: isNarrowed ? narrowingOf(context, narrowedPath, [], uses) : undefined,
      });
    } else if (isNarrowed && !memberPath.has(root) && !path.includes("#")) {
      memberPath.set(root, narrowingOf(context, narrowedPath, members, uses));
    } else refuse("lost-narrowing", narrowedUse);
  }
  return { parameters, memberPath };
}
