// What a registry and its parts are called.
import type { KnownKey } from "../../analysis/keys";
import type { Arm } from "../../chains/chain";
import { firstFree } from "../../code/names/names";
import { phraseOf } from "../../code/names/verbs";
import { camelCase, pascalCase, plural, wordsOf, type Words } from "../../code/names/words";
import { containerNames } from "../../syntax/declaration-names";
import { topicOf, wordsOfBranch, wordsOfKeys } from "../../tables/build/key-words";
import { isAgent } from "../../tables/build/nouns";
import type { TableScope } from "../../tables/build/scope";
import type { HandlersCode } from "../../tables/handlers/build/entries";
import { operationOf } from "../../tables/handlers/build/operation";
import { importersOf } from "./importers";

const MAX_OBJECT_WORDS = 2;

export class RegistryNames {
  /** What a key is: "command", or "node type". */
  readonly key: Words;
  /** What a handler is: "command handler", or "format parser". */
  readonly role: Words;

  constructor(
    private readonly scope: TableScope,
    private readonly payload: HandlersCode,
  ) {
    const { words } = payload.noun;
    this.key = topicOf(scope.context, payload.site.dispatch, payload.noun);
    const topic = this.key.filter((word, index) => index === 0 || !/^(type|kind|name)$/.test(word));
    if (!isAgent(words)) this.role = [...words, "handler"];
    else
      this.role =
        words.length > 1 ? words : [...topic.filter((word) => word !== words[0]), ...words];
  }

  /** The role, and then the same with more words, for when a name is taken. */
  get roles(): Words[] {
    const { key, role } = this;
    const around = containerNames(this.payload.site.dispatch.chain.node).toReversed();
    const qualifiers = [key, ...around.map((name) => phraseOf(wordsOf(name)).object), ["custom"]]
      .map((words) => words.filter((word) => !role.includes(word)))
      .filter((words) => words.length > 0);
    return [role, ...qualifiers.map((words) => [...words, ...role])];
  }

  /** For the variable that holds a handler. */
  get variables(): string[] {
    return [this.role.slice(-1), this.role].map(camelCase);
  }

  register(): string {
    return this.exported(this.roles.map((role) => camelCase(["register", ...role])));
  }

  list(): string {
    const longer = this.roles.map((role) => [...role.slice(0, -1), ...this.key.slice(-1)]);
    return this.exported(
      [this.key, ...longer].map((words) => camelCase(["registered", ...plural(words)])),
    );
  }

  handlerType(): string {
    return this.exported([this.role, [...this.role, "function"], ...this.roles].map(pascalCase));
  }

  /** `handleAdd`, `renderCircle` or `priceForTeam` */
  handler(keys: readonly KnownKey[], arm: Arm): string {
    const own = wordsOfBranch(keys, arm, this.key);
    const { verb, object } = operationOf(this.payload.set, this.payload.noun);
    const rest = object.filter((word) => !own.includes(word)).slice(-MAX_OBJECT_WORDS);
    const plain = verb
      ? [verb, ...own, ...rest]
      : [...object.slice(object.lastIndexOf("to") + 1), "for", ...own];
    const candidates = [
      plain,
      ["handle", ...own],
      ["handle", ...wordsOfKeys(keys)],
      ["handle", ...own, ...this.key],
    ];
    return this.scope.names.unique(candidates.map(camelCase));
  }

  /** Of two `export *` that give one name, neither does. */
  private exported(candidates: readonly string[]): string {
    const { context, names } = this.scope;
    if (!importersOf(context).sharesNames) return names.unique(candidates);
    return names.unique([
      firstFree(candidates, (name) => context.filesMentioning(name).length === 0),
    ]);
  }
}
