import type { Rewrite } from "../../proposals/rewrite";
import { oneKeyStarts } from "../../tables/single/plan";
import { wholeChainsFirst } from "../../tables/top-level";
import { registryProposals } from "./plan";

/**
 * Each branch becomes a named function in an open `Map`, to which other modules can add keys.
 *
 *     switch (command) {
 *       case "add": return store.add(text);
 *       default: throw new Error(command);
 *     }
 *
 * becomes
 *
 *     export type CommandHandler = (text: string) => number;            // handler-type.ts
 *
 *     function runAdd(text: string): number {                           // declaredHandler
 *       return store.add(text);
 *     }
 *
 *     const COMMAND_HANDLERS = new Map<string, CommandHandler>([["add", runAdd]]);   // build.ts
 *
 *     export function registerCommandHandler(command: string, handler: CommandHandler): void { … }
 *     export function registeredCommands(): string[] { … }              // exports.ts
 *
 *     const handler = COMMAND_HANDLERS.get(command);                    // LookupBuilder
 *     if (!handler) throw new Error(command);
 *     return handler(text);
 */
export const registry: Rewrite = {
  id: "registry",
  rule: "prefer-strategy-map",
  title: "a registry",
  isOnRequest: true,
  startsIn: (file) => wholeChainsFirst(oneKeyStarts(file, registryProposals)),
};
