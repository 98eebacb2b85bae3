// What generated programs import. Everything that they do through it is recorded.
import { compileFunction } from "node:vm";

export interface Event {
  text: string;
  /** How many microtasks had run since the call began. */
  tick: number;
  /** The branch that it comes from has an `await`. */
  isInWaitingBranch: boolean;
}

const DECLARATIONS = `
export declare class Failure extends Error {}
export declare function trace<T>(value: T): T;
export declare function pass<T>(value: T, ...ignored: unknown[]): T;
export declare function show<T>(value: T, ...more: unknown[]): string;
export declare function observe(value: unknown): void;
export declare function defer(read: () => unknown): void;
export declare function invoke<T>(callback: () => T): T;
export declare function inspected<T>(instance: T): T;
export declare function input<T>(name: string): T;
export declare function fill(box: { size: number }): number;
export declare function failIf(condition: boolean, value: number): number;
export declare function assertNever(value: never): never;
export declare function pause<T>(value: T): Promise<T>;
export declare function later<T>(value: T): Promise<T>;
export declare function laterFailIf(condition: boolean, value: number): Promise<number>;
export declare function mayRecurse(): boolean;
export declare function mayWait(n: number): boolean;
export declare function warnNever(value: never): never;
export declare function overwrite(target: object, name: string): void;
export declare function sharedModule(): object;
export declare function spyOn(target: object, name: string): void;
export declare function resource(id: number): Disposable;
export declare function registered(target: new () => { warmUp(): void }, context?: unknown): void;
export declare function fromText(source: string): (...inputs: unknown[]) => unknown;
export declare function executeScript(script: { func: Function; args: unknown[] }): unknown;
export declare function h(tag: unknown, props: unknown, ...children: unknown[]): JSX.Element;
`;

const JSX_TYPES = `namespace JSX {
  interface Element { tag: unknown }
  interface IntrinsicElements { [name: string]: object }
}`;

export const RUNTIME_TYPES = `${DECLARATIONS}declare global { ${JSX_TYPES} }`;

/** The same for a script, which imports nothing. */
export const GLOBAL_RUNTIME_TYPES = `${DECLARATIONS.replaceAll("export ", "")}declare ${JSX_TYPES}`;

export const RUNTIME_NAMES = DECLARATIONS.match(/(?<=(?:class|function) )\w+/g) ?? [];

class Failure extends Error {}

/** More than any generated call needs to settle. */
const MAX_TICKS = 500;

export class Recorder {
  inputs: Record<string, unknown> = {};
  sharedModule: object = {};
  private events: Event[] = [];
  private tick = 0;
  private pending = 0;
  private hasMetAwait = false;
  private recursions = 0;
  private deferred: (() => unknown)[] = [];
  private readonly identities = new Map<object, number>();

  private record(text: string) {
    this.events.push({ text, tick: this.tick, isInWaitingBranch: this.hasMetAwait });
  }

  /** Objects are numbered as they are first seen, so a shared one differs from a fresh one. */
  private describe(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
    if (value instanceof Failure) return `Failure(${value.message})`;
    // The engine's own messages quote the source text, which a rewrite changes.
    if (value instanceof Error) return value.name;
    const object = value as object;
    const isKnown = this.identities.has(object);
    if (!isKnown) this.identities.set(object, this.identities.size);
    const identity = `#${this.identities.get(object)}`;
    if (typeof value === "function") {
      if (!isKnown) this.deferred.push(() => value(6));
      return `function ${value.name}${identity}`;
    }
    const fields = Object.entries(object).map(([name, each]) => `${name}: ${this.describe(each)}`);
    return `${object.constructor?.name}${identity} {${fields.join(", ")}}`;
  }

  private settle(promise: Promise<unknown>, then: (value: unknown) => void) {
    this.pending++;
    promise
      .then(then, (error) => this.record(`rejects ${this.describe(error)}`))
      .finally(() => this.pending--);
  }

  private drain(generator: Generator | AsyncGenerator) {
    const take = (step: unknown) => {
      const { done, value } = step as IteratorResult<unknown>;
      this.record(`${done ? "returns" : "yields"} ${this.describe(value)}`);
      if (!done) this.drain(generator);
    };
    const step = generator.next();
    if (step instanceof Promise) this.settle(step, take);
    else take(step);
  }

  private observe(value: unknown) {
    const tag = (value as Generator | undefined)?.[Symbol.toStringTag as never] as unknown;
    if (value instanceof Promise) {
      this.settle(value, (result) => this.record(`resolves ${this.describe(result)}`));
    } else if (tag === "Generator" || tag === "AsyncGenerator") this.drain(value as Generator);
    else this.record(`gives ${this.describe(value)}`);
  }

  private attempt(action: () => unknown) {
    try {
      this.observe(action());
    } catch (error) {
      this.record(`throws ${this.describe(error)}`);
    }
  }

  /** Runs `action` to its end, and then each closure that it left behind. */
  async eventsOf(action: () => unknown) {
    [this.events, this.tick, this.recursions, this.hasMetAwait] = [[], 0, 0, false];
    this.attempt(action);
    while (this.pending > 0 && this.tick++ < MAX_TICKS) await undefined;
    this.tick = 0;
    for (const read of this.deferred.splice(0)) this.attempt(read);
    return this.events;
  }

  private trace = <T>(value: T) => {
    this.record(`trace ${this.describe(value)}`);
    return value;
  };

  private failIf = (condition: boolean, value: number) => {
    if (condition) throw new Failure(`call ${value}`);
    return value;
  };

  private later = <T>(value: T) => {
    this.hasMetAwait = true;
    return Promise.resolve(this.trace(value));
  };

  /** The function sees the runtime, and nothing else of the file that its text came from. */
  private fromText = (source: string): ((...inputs: unknown[]) => unknown) =>
    compileFunction(`return ${source}`, ["runtime_1"])(this.exports);

  readonly exports = {
    Failure,
    trace: this.trace,
    pass: (value: unknown) => value,
    show: (...values: unknown[]) => this.trace(values.map((each) => this.describe(each)).join()),
    observe: (value: unknown) => this.observe(value),
    defer: (read: () => unknown) => void this.deferred.push(read),
    invoke: (callback: () => unknown) => callback(),
    inspected: (instance: object) => (this.trace(Object.keys(instance).join()), instance),
    input: (name: string) => this.inputs[name],
    fill: (box: { size: number }) => ++box.size,
    failIf: this.failIf,
    assertNever: (value: unknown) => {
      throw new Failure(`unexpected ${this.describe(value)}`);
    },
    pause: (value: unknown) => Promise.resolve(this.trace(value)),
    later: this.later,
    laterFailIf: (condition: boolean, value: number) =>
      this.later(value).then(() => this.failIf(condition, value)),
    warnNever: (value: unknown) => this.trace(`unexpected ${this.describe(value)}`),
    overwrite: (target: object, name: string) => void Reflect.set(target, name, 15),
    sharedModule: () => this.sharedModule,
    spyOn: (target: object, name: string) => void Reflect.set(target, name, () => this.trace(-1)),
    resource: (id: number) => ({ [Symbol.dispose]: () => this.record(`disposes ${id}`) }),
    registered: (target: new () => { warmUp(): void }) => this.attempt(() => new target().warmUp()),
    fromText: this.fromText,
    executeScript: ({ func, args }: { func: () => unknown; args: unknown[] }) =>
      this.fromText(String(func))(...args),
    h: (tag: unknown, props: unknown, ...children: unknown[]) =>
      this.trace({ tag, props, children }),
    mayRecurse: () => this.recursions++ === 0,
    mayWait: (n: number) => {
      this.hasMetAwait = true;
      return n > 0;
    },
  };
}
