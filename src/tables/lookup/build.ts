// The code of each shape of lookup.
import type { Expression, ExpressionHole, Statement, TypeCode } from "../../code/code";
import { identifierOf, js } from "../../code/js";
import { isOneLiner } from "../../code/print/render";
import { flatTypeText } from "../../code/print/type-doc";
import { typeFromNode } from "../../code/types/from-node";
import { isNamedType, typeCode } from "../../code/types/type-code";
import type { ts } from "../../syntax/compiler";
import { inPlaceStatements } from "../build/arm-comments";
import { ownRead, type EntryCode, type HitCode, type PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import type { Dispatch } from "../plan";
import { noteAfterFallback } from "./action";
import { keyListHoles } from "./key-list";
import {
  isMovedAway,
  type HitTest,
  type Site,
  type TestedLookup,
  type UntestedLookup,
  type ValueLookup,
} from "./lookup";
import { spellsOutMiss } from "./miss-cast";
import { testsBare } from "./traits";

/** A way to tell a hit from a miss, after `setup`. */
interface Test {
  setup: Statement[];
  hit: Expression;
  miss: Expression;
}

/** The compiler no longer sees that no key is left, so the code that relied on it has to say so. */
export function neverCasts({ slicer }: TableScope, { laterNarrowing }: Dispatch): ExpressionHole[] {
  return laterNarrowing.neverUses.map((node) => ({
    node,
    expression: js.cast(slicer.expression(node), typeCode.named("never")),
  }));
}

export class LookupBuilder {
  private readonly site: Site;
  private readonly hit: HitCode;
  /** The variable that holds the entry, or the object whose method it is, once there is one. */
  private held?: Expression;

  constructor(
    private readonly scope: TableScope,
    private readonly payload: PayloadCode,
    private readonly entry: EntryCode,
  ) {
    this.site = payload.site;
    this.hit = payload.hitCode(entry, (target, value) => this.assignment(target, value));
  }

  /** `const handler = TABLE.get(key)`, in the statement list around `node`. Once is enough. */
  holdEntry(
    node: ts.Node = this.site.dispatch.chain.node,
    isOwnRead = this.site.readsOwn,
  ): Statement[] {
    if (this.held) return [];
    const { scope, site, payload, entry } = this;
    const names = entry.names ?? payload.entryNames;
    const source = entry.receiver ?? entry;
    this.held = js.name(scope.names.local(names, node, (each) => isMovedAway(site, each)));
    return [js.const(this.held, isOwnRead ? ownRead(source, this.miss) : source.read)];
  }

  /** What takes a ternary's place, after the statements that it needs. */
  expression(lookup: ValueLookup): { setup: Statement[]; expression: Expression } {
    const { setup, value } = this.value(lookup);
    return { setup, expression: this.hit.embed(value) };
  }

  statements(): Statement[] {
    const { lookup, dispatch } = this.site;
    if (lookup.kind === "if") return this.tested(lookup);
    if (!("fallback" in lookup)) return this.untested(lookup);
    const { setup, value } = this.value(lookup);
    const { fallback } = dispatch.chain;
    const comments = fallback ? this.scope.slicer.takeCommentTexts(fallback.commentSpan) : [];
    const code = this.hit.deliver(value);
    const [text] = comments;
    return text && noteAfterFallback(this.site)
      ? [...setup, ...code, { kind: "comment", text, isTrailing: true }]
      : [...setup, ...js.comments(comments), ...code];
  }

  /** The entry, where it may be missing. */
  private get read(): Expression {
    const { held, entry } = this;
    return held && entry.receiver
      ? js.member(held, entry.receiver.method, true)
      : (held ?? entry.read);
  }

  /** The entry, after a test has shown that there is one. */
  private get found(): Expression {
    const { held, entry } = this;
    return held && entry.receiver ? js.member(held, entry.receiver.method) : this.read;
  }

  /** What a key without an entry gives. */
  private get miss(): Expression {
    const { plan, context } = this.scope;
    if (!plan.castsMiss || !spellsOutMiss(this.site)) return js.undefined;
    const kind = context.isTypeScript ? "cast" : "jsdoc-cast";
    return { kind, operand: js.undefined, type: typeCode.named("never") };
  }

  private assignment(target: Expression, value: Expression): Statement {
    const { joins } = this.site;
    if (!joins) return js.assign(target, value);
    if (joins.returns) return js.return(value);
    const type = joins.declarations.find(
      ({ name }) => name.getText() === identifierOf(target),
    )?.type;
    const written = type && typeFromNode(type, this.scope.context);
    return js.const(target, value, written && !this.isImplied(written) ? written : undefined);
  }

  /** Whether the table's type already says what a variable's annotation does. */
  private isImplied(written: TypeCode): boolean {
    const { type } = this.payload;
    const given =
      type && "signature" in type && !this.site.action.value?.isEntry
        ? type.signature.result
        : type;
    const members = written.kind === "union" ? written.members : [written];
    const own = typeCode.union(members.filter((each) => !isNamedType(each, "undefined", "null")));
    return !!given && flatTypeText(given) === flatTypeText(own);
  }

  private test(kind: HitTest): Test {
    if (kind === "key") {
      const { has } = this.entry;
      if (!has) throw new Error("The plan asks a table that cannot say whether it has a key.");
      return { setup: [], hit: has, miss: js.not(has) };
    }
    const setup = this.holdEntry();
    const read = this.held && !this.entry.receiver?.mayLackMethod ? this.held : this.read;
    return testsBare(this.scope.context, this.site)
      ? { setup, hit: read, miss: js.not(read) }
      : {
          setup,
          hit: js.binary(read, "!==", js.undefined),
          miss: js.binary(read, "===", js.undefined),
        };
  }

  private value(lookup: ValueLookup): { setup: Statement[]; value: Expression } {
    const { scope, site, hit } = this;
    const fallback = scope.slicer.expression(lookup.fallback, neverCasts(scope, site.dispatch));
    if (lookup.kind === "coalesce") {
      const found = hit.valueIfAny(this.read);
      const value =
        identifierOf(fallback) === "undefined"
          ? found
          : js.binary(found, lookup.operator, fallback);
      const { known } = this.entry;
      return { setup: [], value: known ? js.binary(known, "&&", value) : value };
    }
    if (lookup.kind === "conditional") {
      const test = this.test(lookup.test);
      return {
        setup: test.setup,
        value: js.conditional(test.hit, hit.valueOf(this.found), fallback),
      };
    }
    const wrapped: Expression = { kind: "arrow", signature: { parameters: [] }, body: fallback };
    return { setup: [], value: hit.valueOf(js.binary(ownRead(this.entry), "??", wrapped)) };
  }

  /** After a test of the key, or none, an entry that is used more than once still needs its name. */
  private namedIfNeeded(): Statement[] {
    return this.site.action.isInlinable ? [] : this.holdEntry(undefined, false);
  }

  private untested({ needsBlock }: UntestedLookup): Statement[] {
    const { site, hit, entry } = this;
    const ownTest = site.readsOwn && !this.held && entry.ownTest;
    if (ownTest && site.action.isInlinable && site.action.value)
      return hit.deliver(js.conditional(ownTest, hit.valueOf(entry.read), this.miss));
    const isCalledInPlace = site.action.isCallable || site.action.onlyCalls;
    const setup = ownTest ? this.holdEntry() : isCalledInPlace ? [] : this.namedIfNeeded();
    const code = hit.runIfAny(this.read);
    return [...setup, ...(needsBlock ? [js.block(code)] : code)];
  }

  /** `const x = TABLE.get(key)`, where `x` is the variable that the branches assigned. */
  private holdInTarget(): Statement[] {
    const target = this.site.joins?.holdsEntry && this.site.action.assigns?.[0];
    if (!target) return [];
    this.held = this.scope.slicer.expression(target);
    return [js.const(this.held, ownRead(this.entry))];
  }

  private tested({ test: kind, order }: TestedLookup): Statement[] {
    const { scope, site } = this;
    const { fallback, file } = site.dispatch.chain;
    const joined = this.holdInTarget();
    const test = this.test(kind);
    const setup = [...joined, ...test.setup];
    const found = joined[0] ? [] : [...this.namedIfNeeded(), ...this.hit.run(this.found)];
    const missed = fallback
      ? inPlaceStatements(scope, fallback, [
          ...neverCasts(scope, site.dispatch),
          ...keyListHoles(scope, site.dispatch, this.entry.keys),
        ])
      : [];
    if (order === "if-else") return [...setup, js.if(test.hit, found, missed)];
    const isMissShorter =
      order === "either" && isOneLiner(file, missed) && !isOneLiner(file, found);
    return order === "miss-first" || isMissShorter
      ? [...setup, js.if(test.miss, missed), ...found]
      : [...setup, js.if(test.hit, found), ...missed];
  }
}
