import { builders, utils } from "prettier/doc";
import { spanOf } from "../../syntax/spans";
import type { Expression, Item, SignatureCode } from "../code";
import { identifierOf } from "../js";
import { isReserved } from "../names/names";
import { needsParentheses, operandSlot, SLOTS, type Slot } from "./precedence";
import type { Doc, Printer } from "./printer";
import {
  breakable,
  inBrackets,
  inParentheses,
  propertyName,
  quoted,
  trailingComma,
} from "./punctuation";
import { commentDoc, sliceDoc } from "./source-doc";
import {
  annotationDoc,
  jsDocType,
  parametersDoc,
  typeArgumentsDoc,
  typeDoc,
  typeParametersDoc,
} from "./type-doc";

const { breakParent, group, indent, indentIfBreak, join, line } = builders;

type Of<Kind extends Expression["kind"]> = Expression & { kind: Kind };

/** Whether its first line opens a bracket or a template that a later line closes. */
function opensBracket(expression: Expression): boolean {
  if (expression.kind === "source") {
    return /^[^\r\n]*[([{][ \t]*[\r\n]|^\w*`[^`]*\n/.test(expression.node.getText());
  }
  if (expression.kind === "unary") return opensBracket(expression.operand);
  return "arguments" in expression && expression.arguments.some((each) => each.kind === "object");
}

/** What follows a `=` or a `=>`: beside it, or on the next line where that helps it fit. */
export function hangingDoc(printer: Printer, value: Expression, slot: Slot): Doc {
  const doc = printer.expression(value, slot);
  const isBracket = value.kind === "source" && /^[([{][ \t]*[\r\n]/.test(value.node.getText());
  if (isBracket || ["object", "new", "arrow"].includes(value.kind)) return [" ", doc];
  if (!opensBracket(value)) return group(indent([line, doc]));
  const groupId = Symbol("hanging");
  return [group(indent(line), { id: groupId }), indentIfBreak(doc, { groupId })];
}

function itemDoc(printer: Printer, { key, value, isSpread }: Item): Doc {
  const { style } = printer;
  const doc = printer.expression(value, SLOTS.argument);
  if (!key) return [isSpread ? "..." : "", doc];
  if ("literal" in key) return [printer.expression(key.literal, SLOTS.any), ": ", doc];
  if ("computed" in key) {
    return [inBrackets(style, printer.expression(key.computed, SLOTS.argument)), ": ", doc];
  }
  const isShorthand = identifierOf(value) === key.name && !isReserved(key.name);
  return isShorthand ? key.name : [propertyName(style, key.name), ": ", doc];
}

function listDoc(printer: Printer, list: Of<"object" | "array">): Doc {
  const { style } = printer;
  const { items, closingComments = [] } = list;
  const brackets = list.kind === "object" ? "{}" : "[]";
  if (items.length === 0) return brackets;
  const lines = items.flatMap((item, index) => [
    ...(item.above ?? []).map((comment) => [commentDoc(comment), breakParent]),
    [
      itemDoc(printer, item),
      index < items.length - 1 ? "," : trailingComma(style),
      item.after ? [" ", commentDoc(item.after), breakParent] : "",
    ],
    ...(item.below ?? []).map((comment) => [commentDoc(comment), breakParent]),
  ]);
  const closing = closingComments.map((comment) => [commentDoc(comment), breakParent]);
  return breakable(style, brackets, join(line, [...lines, ...closing]), list.isExpanded);
}

/** `[key, value]`, whose value breaks on its own. A record of data stays on one line where it can. */
function pairDoc(printer: Printer, { key, value }: Of<"pair">): Doc {
  if (value.kind === "object" && value.items.every((item) => item.value.kind !== "arrow"))
    return listDoc(printer, { kind: "array", items: [{ value: key }, { value }] });
  const docs = [key, value].map((each) => printer.expression(each, SLOTS.argument));
  return inBrackets(printer.style, join(", ", docs));
}

function arrowHeadDoc({ style, isJsx }: Printer, signature: SignatureCode): Doc {
  const { typeParameters = [], parameters, result } = signature;
  const [parameter] = parameters;
  const isBare = !style.arrowParens && parameters.length === 1 && !parameter?.type && !result;
  if (isBare && typeof parameter?.binding === "string") return parameter.binding;
  const [generic] = typeParameters;
  const looksLikeTag = isJsx && typeParameters.length === 1 && !generic?.constraint;
  return [
    looksLikeTag ? `<${generic?.name},>` : typeParametersDoc(style, typeParameters),
    parametersDoc(style, parameters),
    annotationDoc(style, result),
  ];
}

function arrowDoc(printer: Printer, { signature, isAsync, body }: Of<"arrow">): Doc {
  return [
    isAsync ? "async " : "",
    arrowHeadDoc(printer, signature),
    " =>",
    body.kind === "block"
      ? [" ", printer.block(body.body)]
      : hangingDoc(printer, body, SLOTS.arrowBody),
  ];
}

function callDoc(printer: Printer, call: Of<"call" | "new">): Doc {
  const { style } = printer;
  const typeArguments = typeArgumentsDoc(style, call.typeArguments);
  const isNew = call.kind === "new";
  const given = call.arguments.map((each) => printer.expression(each, SLOTS.argument));
  return [
    call.isPure ? "/* @__PURE__ */ " : "",
    isNew ? "new " : "",
    printer.expression(call.callee, isNew ? SLOTS.constructed : SLOTS.object),
    call.isOptional ? "?." : "",
    isNew ? typeArguments : utils.removeLines(typeArguments),
    given.length > 0 ? inParentheses(style, join(", ", given)) : "()",
  ];
}

function bareDoc(printer: Printer, code: Expression): Doc {
  const { style } = printer;
  const part = (expression: Expression, slot: Slot): Doc => printer.expression(expression, slot);
  switch (code.kind) {
    case "source":
      return sliceDoc(printer, code.node.getSourceFile(), spanOf(code.node), code);
    case "name":
      return code.text;
    case "string":
      return quoted(style, code.value);
    case "template":
      return ["`", code.head, "${", part(code.value, SLOTS.any), "}`"];
    case "member":
      return [part(code.object, SLOTS.object), code.isOptional ? "?." : ".", code.name];
    case "element": {
      const index = inBrackets(style, part(code.index, SLOTS.argument));
      return [part(code.object, SLOTS.object), code.isOptional ? "?." : "", index];
    }
    case "call":
    case "new":
      return callDoc(printer, code);
    case "unary": {
      const gap = code.operator !== "!" || style.spacedParens ? " " : "";
      return [code.operator, gap, part(code.operand, SLOTS.unary)];
    }
    case "binary":
      return [
        part(code.left, operandSlot(code.operator, "left")),
        ` ${code.operator} `,
        part(code.right, operandSlot(code.operator, "right")),
      ];
    case "conditional": {
      const whenTrue = [line, "? ", part(code.whenTrue, SLOTS.branch)];
      const whenFalse = [line, ": ", part(code.whenFalse, SLOTS.branch)];
      return group([part(code.test, SLOTS.test), indent([whenTrue, whenFalse])]);
    }
    case "cast":
      return [part(code.operand, operandSlot("as", "left")), " as ", typeDoc(style, code.type)];
    case "jsdoc-cast":
      return [jsDocType(style, code.type), " (", part(code.operand, SLOTS.any), ")"];
    case "arrow":
      return arrowDoc(printer, code);
    case "pair":
      return pairDoc(printer, code);
    case "object":
    case "array":
      return listDoc(printer, code);
  }
}

export function expressionDoc(printer: Printer, expression: Expression, slot: Slot): Doc {
  const doc = bareDoc(printer, expression);
  return needsParentheses(expression, slot) ? inParentheses(printer.style, doc) : doc;
}
