// The entries of a table of handlers.
import type { Context } from "../../../analysis/context";
import { codeSpan, type Arm } from "../../../chains/chain";
import type { Expression, TypeCode } from "../../../code/code";
import { js } from "../../../code/js";
import { camelCase, keyWords, type Words, wordsOf } from "../../../code/names/words";
import { typeCode } from "../../../code/types/type-code";
import { lastName } from "../../../syntax/access";
import { addTo, soleItem } from "../../../syntax/collections";
import { ts } from "../../../syntax/compiler";
import { memoize } from "../../../syntax/memoize";
import { unwrap } from "../../../syntax/nodes";
import { wordsOfKeys } from "../../build/key-words";
import { namesForFunction, nounOf } from "../../build/nouns";
import type { Noun, PayloadCode } from "../../build/parts";
import type { TableScope } from "../../build/scope";
import type { Site } from "../../lookup/lookup";
import type { Dispatch, Entry, Handlers } from "../../plan";
import { resultsOf } from "../result";
import { isReducer } from "../traits";
import { handlerArrow } from "./arrow";
import { HandlerCall } from "./call";
import { isSubject } from "./parameter-types";
import { HandlerSignature, type HandlerSet } from "./signature";

/** Keys may each have a copy of a body up to this long. */
const SHORT_BODY = 48;

const REDUCER: Noun = { words: ["reducer"], verb: "reduce" };

/** The variable or member that the handlers' result goes to. */
function destinationOf({ resultMode, parameters }: Handlers): string | undefined {
  if (resultMode.kind === "assign") return lastName(resultMode.target);
  const output = resultMode.kind === "copy" ? soleItem(resultMode.outputs) : undefined;
  return parameters.some(({ path }) => path === output?.name) ? undefined : output?.name;
}

function isComparison(value: ts.Expression): boolean {
  const node = unwrap(value);
  return ts.isBinaryExpression(node) && /^([<>]=?|[=!]==?)$/.test(node.operatorToken.getText());
}

function nounOfHandlers(context: Context, dispatch: Dispatch, handlers: Handlers): Noun {
  const { chain } = dispatch;
  const values = chain.branches.flatMap((arm) => resultsOf(context, chain, arm, handlers));
  if (values.length === 0) return { words: ["handler"] };
  const noun = nounOf(context, dispatch, {
    destination: destinationOf(handlers),
    type: handlers.results[0],
    values,
    isResult: true,
  });
  if (noun.agent) return { words: wordsOf(noun.agent), verb: noun.verb };
  const isBoolean = ({ flags }: ts.Type): boolean => !!(flags & ts.TypeFlags.BooleanLike);
  // A value's own type takes long to work out, so it is asked for only if the result's is not known.
  const areTests =
    handlers.results[0]?.[0]?.types.every(isBoolean) ??
    values.every((value) => isBoolean(context.checker.getTypeAtLocation(value)));
  if (areTests) {
    if (values.every(isComparison)) return { words: ["comparator"], verb: "compare" };
    const [first, topic, more] = noun.words;
    return {
      words:
        topic && !more && /^(is|has|can|should)$/.test(first ?? "") ? [topic, "check"] : ["check"],
    };
  }
  const isFactory = values.every((value) => ts.isNewExpression(unwrap(value)));
  if (noun.isVague) return { words: [isFactory ? "factory" : "handler"] };
  return isFactory ? { words: [...noun.words, "factory"] } : noun;
}

function isWorthNaming({ dispatch, handlers }: HandlerSet, arm: Arm): boolean {
  const span = codeSpan(arm);
  const code = span
    ? dispatch.chain.file.text.slice(span.start, span.end).replace(/^return\s+/, "")
    : "";
  // A copy would be narrowed to one key, where the code may compare several.
  const narrows = handlers.parameters.some((each) => each.narrowing && each.uses.has(arm));
  return code.length > SHORT_BODY || code.includes("\n") || narrows;
}

/** `handleAddOrRemove`, or `priceForTeam` */
function sharedHandlerName(entries: readonly Entry[], noun: Words): Words {
  const keys = wordsOfKeys(entries.map(({ key }) => key));
  return noun.join() === "handler" ? ["handle", ...keys] : [...noun, "for", ...keys];
}

/** Declares the handler that several entries share, and gives how they name it. */
function declareShared(set: HandlerSet, arm: Arm, words: Words, type?: TypeCode): Expression {
  const { declarations, slicer, context } = set.scope;
  const { name, reference } = declarations.member([words], "function");
  const arrow = handlerArrow(set, arm, true);
  declarations.sharedValues.push([
    ...js.comments(slicer.takeCommentTexts(arm.commentSpan)),
    ...declarations.constant(name, arrow, context.isTypeScript ? undefined : type),
  ]);
  return reference;
}

export interface HandlersCode extends PayloadCode {
  set: HandlerSet;
  /** Whether the arm's entry is the name of a handler that several keys share. */
  isNamed(arm: Arm): boolean;
}

export function isHandlersCode(payload: PayloadCode): payload is HandlersCode {
  return "set" in payload;
}

export function handlersCode(scope: TableScope, site: Site, handlers: Handlers): HandlersCode {
  const { context } = scope;
  const { dispatch } = site;
  const { chain } = dispatch;
  const isNamedReducer = !!scope.plan.entryForm && isReducer(context, chain);
  const noun = isNamedReducer ? REDUCER : nounOfHandlers(context, dispatch, handlers);
  const signature = new HandlerSignature(scope, dispatch, handlers, noun.words);
  const set: HandlerSet = { scope, dispatch, handlers, signature };
  const type = signature.typed && typeCode.function(signature.typed.code);
  const entriesByArm = new Map<Arm, Entry[]>();
  for (const entry of dispatch.entries) addTo(entriesByArm, entry.arm, entry);
  const sharedHandler = memoize((arm: Arm) =>
    declareShared(set, arm, sharedHandlerName(entriesByArm.get(arm) ?? [], noun.words), type),
  );
  const isNamed = (arm: Arm): boolean =>
    (entriesByArm.get(arm)?.length ?? 0) > 1 && isWorthNaming(set, arm);
  const key = signature.positional.find((each) => isSubject(dispatch, each));
  const entryNames = [...namesForFunction(noun), [...keyWords(chain.subject), "handler"]].map(
    camelCase,
  );
  return {
    set,
    site,
    noun,
    type,
    keyParameter: key && signature.nameOf(key),
    entryNames,
    isNamed,
    entryFor: (arm) => (isNamed(arm) ? sharedHandler(arm) : handlerArrow(set, arm, false)),
    hitCode: (entry, assign) => new HandlerCall(set, entry, entryNames, assign),
  };
}
