import type { ts } from "../syntax/compiler";
import { lineOf } from "../syntax/lines";

const MAX_QUOTE = 40;

function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, " ").replace(/;$/, "");
  return `\`${text.length > MAX_QUOTE ? `${text.slice(0, MAX_QUOTE - 1)}…` : text}\``;
}

/** The code and where it is, as in "`break` on line 4". */
export function cite(node: ts.Node): string {
  return `${quote(node)} on line ${lineOf(node)}`;
}

/** Every reason to leave a chain alone. docs/refusals.md has an example of each. */
const MESSAGES = {
  "key-not-constant": (node) =>
    `The key ${cite(node)} is not a constant with a known value. Make it a literal, an enum member, or a const that is given one of those.`,
  "duplicate-key": (node) =>
    `The key ${cite(node)} repeats an earlier key, which is a likely bug. Remove or correct it.`,
  "loose-equality": (node) =>
    `The key ${cite(node)} is compared with ==, which converts types where a table does not. Use ===.`,
  "subject-has-effects": (node) =>
    `Each test evaluates ${cite(node)} again, and a table would evaluate it once. Store it in a const first.`,
  "fall-through": (node) =>
    `The case that ends on line ${lineOf(node)} runs on into the next one, so a table would copy code. End it with break or return, or move the shared part to a function.`,
  "outer-jump": (node) =>
    `${cite(node)} jumps out of the chain to the code around it, which a handler cannot do.`,
  "break-in-place": (node) =>
    `${cite(node)} needs the switch, and its branch would stay outside the table. Use if and else there.`,
  yield: (node) => `${cite(node)} pauses the generator, which a handler cannot do.`,
  "super-call": (node) => `${cite(node)} must be called by the constructor itself.`,
  "readonly-write": (node) =>
    `${cite(node)} is read-only, so only the constructor itself may assign it.`,
  "shared-declaration": (node) =>
    `${cite(node)} is declared in one branch and visible outside it. Declare it before the chain, or with let in a block of its own.`,
  "dynamic-scope": (node) =>
    `${cite(node)} can reach variables by name, so no code near it can be moved.`,
  "conditional-await": (node) =>
    `${cite(node)} is skipped on some paths of its branch, and an async handler would make those wait too. Await first, or move the chain to a function of its own.`,
  "awaited-result": (node) =>
    `${cite(node)} may be a promise that is not awaited here, and awaiting a handler would await it too.`,
  "throws-before-await": (node) =>
    `${cite(node)} may throw before its branch awaits. From an async handler, the \`catch\` or \`finally\` would get that only after the caller has gone on. Move the chain to a function of its own.`,
  "hook-call": (node) =>
    `${cite(node)} calls a hook, which has to stay in its component. Call it before the chain.`,
  "read-by-tools": (node) =>
    `${cite(node)} is read as text by a bundler, an extractor or a coverage tool, which would not follow a table.`,
  "lost-exhaustiveness": (node) =>
    `The compiler checks that the chain on line ${lineOf(node)} covers every value, and no table of these keys could keep that check.`,
  "lost-narrowing": (node) =>
    `${cite(node)} relies on a narrowed type that a table would lose. Store the narrowed value in a const, or test it again there.`,
  "unresolved-import": (node, specifier) =>
    `The chain on line ${lineOf(node)} depends on types from ${JSON.stringify(specifier)}, which did not resolve. Install it, or build it. Under Yarn Plug'n'Play no dependency resolves: set nodeLinker to node-modules.`,
  "unread-types": (node, source) =>
    `The chain on line ${lineOf(node)} depends on types that only ${source} reads, so no rewrite of it can be checked.`,
  "unwritable-type": (node) =>
    `The type of ${cite(node)} has no name that can be used here, or holds any. Give it a named type.`,
  "no-safe-place": (node) =>
    `A table for the chain on line ${lineOf(node)} could be read before its keys or its variables are ready. Declare them earlier, or give the chain a statement of its own.`,
  "old-target": (node, cause) => `A table for ${cite(node)} needs Map or ?., ${cause}`,
  "not-a-module": (node, need) => `The chain on line ${lineOf(node)} is not in ${need}.`,
  "tied-to-place": (node, cause) =>
    `${cite(node)} ${cause}, so its branch cannot move to the top level of the module.`,
  "closed-keys": (node) =>
    `The compiler checks that the chain on line ${lineOf(node)} covers every value, and a registry, which is open, would lose that check. Give the chain a fallback that takes any value.`,
  "listed-exports": (node, place) =>
    `A registry for the chain on line ${lineOf(node)} adds exports, and ${place} takes all the exports of this file as one object.`,
  "would-not-compile": (node, detail, noun) =>
    `The rewrite of the ${noun} on line ${lineOf(node)} would not compile: ${detail}`,
  "changes-type": (node, detail, noun) =>
    `The rewrite of the ${noun} on line ${lineOf(node)} would change the inferred type of \`${detail}\`. Write that type out.`,
  "loses-text": (node, detail, noun) =>
    `The rewrite of the ${noun} on line ${lineOf(node)} could not keep ${detail}. Move it out of the ${noun}.`,
  "table-exported": (node) =>
    `The table ${cite(node)} is exported or global, so other files may use it.`,
  "table-changed": (node) => `${cite(node)} changes the table, and a switch cannot change.`,
  "table-listed": (node) =>
    `${cite(node)} takes the table's keys, entries or type, which a switch cannot give.`,
  "table-used-elsewhere": (node) =>
    `${cite(node)} uses the table apart from one lookup, and a switch can stand in one place only.`,
  "entry-not-plain": (node) =>
    `${cite(node)} is not a key with a value, or has a key that no case would match as the table does.`,
  "inherited-member": (node) =>
    `${cite(node)} also finds what every object inherits, such as "constructor", and a switch would not. Test Object.hasOwn first, or make the table a Map.`,
  "evaluated-once": (node) =>
    `${cite(node)} is evaluated once, with the table. In a switch it would be evaluated at each lookup, and could give another value or another object. Give it a const of its own.`,
  "handler-not-inlined": (node, cause) =>
    `${cite(node)} ${cause}, so the handler cannot become the code of a case.`,
  "name-hidden": (node) =>
    `${cite(node)} would mean something else at the lookup. Rename what hides it there.`,
  "no-room-for-switch": (node, cause) => `No switch can take in ${cite(node)}: ${cause}.`,
} satisfies Record<string, (node: ts.Node, detail: string, noun: string) => string>;

export type RefusalName = keyof typeof MESSAGES;
export const REFUSAL_NAMES = Object.keys(MESSAGES) as RefusalName[];

export class Refusal extends Error {
  constructor(
    readonly refusal: RefusalName,
    readonly node: ts.Node,
    readonly detail = "",
    noun = "chain",
  ) {
    super(MESSAGES[refusal](node, detail, noun));
  }
}

export function refuse(name: RefusalName, node: ts.Node, detail?: string): never {
  throw new Refusal(name, node, detail);
}

/** The result of `step`, or the refusal that ended it. */
export function attempt<T>(step: () => T): T | Refusal {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** What `step` makes of each item. A refusal takes the place of its item, and the rest go on. */
export function* attemptEach<Item, Result>(
  items: Iterable<Item | Refusal>,
  step: (item: Item) => Iterable<Result | Refusal>,
): Generator<Result | Refusal> {
  for (const item of items) {
    try {
      yield* item instanceof Refusal ? [item] : step(item);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      yield error;
    }
  }
}
