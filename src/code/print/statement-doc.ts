import { builders, utils } from "prettier/doc";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { isJump } from "../../syntax/completion";
import { endsWithSemicolon, startsLine } from "../../syntax/lines";
import { spanOf } from "../../syntax/spans";
import type { Clause, Statement, TypeCode } from "../code";
import type { Style } from "../style";
import { hangingDoc } from "./expression-doc";
import { openerOf, openerOfSlice, SLOTS } from "./precedence";
import type { Doc, Printer } from "./printer";
import { inBraces, inParentheses, quoted, semicolonOf } from "./punctuation";
import { commentDoc, sliceDoc } from "./source-doc";
import {
  annotationDoc,
  fieldsDoc,
  jsDocType,
  onOneLine,
  signatureDoc,
  typeDoc,
  typeParametersDoc,
  unionMemberDocs,
} from "./type-doc";

const { group, hardline, ifBreak, indent, join, line } = builders;

type Of<Kind extends Statement["kind"]> = Statement & { kind: Kind };

/** Without a semicolon before it, a line that starts so continues the one above. */
const CONTINUING_OPENERS = new Set("([`+-/<");
/** A longer `if` gets braces in any file. */
const SHORT_IF = 76;

export function continuesPrevious(opener: string): boolean {
  return CONTINUING_OPENERS.has(opener);
}

export function openerOfStatement(statement: Statement | undefined): string {
  if (statement?.kind === "expression") return openerOf(statement.expression, SLOTS.statement);
  const node = statement?.kind === "source-statements" && statement.nodes[0];
  return node ? openerOfSlice(node, statement.holes) : "";
}

export function isCode({ kind }: Statement): boolean {
  return kind !== "comment" && kind !== "jsdoc-type" && kind !== "blank-line";
}

function lastOf(statement: Statement): Statement | undefined {
  if (statement.kind !== "if") return undefined;
  return (statement.otherwise.length > 0 ? statement.otherwise : statement.then).at(-1);
}

/** Whether nothing that follows could be read as more of this statement. */
export function isTerminated(style: Style, statement: Statement): boolean {
  if (statement.kind === "source-statements") {
    const last = statement.nodes.at(-1);
    return !!last && endsWithSemicolon(last);
  }
  if (statement.kind === "switch") return true;
  const last = lastOf(statement);
  return last ? isTerminated(style, last) : style.semicolons;
}

/** Whether a `//` comment at its end would swallow code on the same line. */
export function endsInLineComment(statement: Statement | undefined): boolean {
  if (statement?.kind === "comment") return statement.text.startsWith("//");
  if (statement?.kind !== "source-statements") return false;
  const last = statement.nodes.at(-1);
  const after = last && commentsIn(last.getSourceFile(), { start: last.end, end: statement.end });
  return !!after?.at(-1)?.text.startsWith("//");
}

/** The one statement of the user's that this slice holds, if it has no comment after it. */
function soleNodeOf(statement: Statement | undefined): ts.Statement | undefined {
  if (statement?.kind !== "source-statements" || statement.nodes.length > 1) return undefined;
  return statement.nodes.find((node) => node.end === statement.end);
}

function needsNoBraces(body: readonly Statement[]): boolean {
  if (body.length !== 1) return false;
  if (["expression", "return", "throw"].includes(body[0]?.kind ?? "")) return true;
  const node = soleNodeOf(body[0]);
  if (!node || commentsIn(node.getSourceFile(), spanOf(node)).length > 0) return false;
  return ts.isExpressionStatement(node) || isJump(node);
}

function ifDoc(printer: Printer, { remarks = [], test, then, otherwise }: Of<"if">): Doc {
  const { style } = printer;
  const condition = printer.expression(test, SLOTS.any);
  const lines = [...remarks.map(commentDoc), condition].map((each) => [hardline, each]);
  const head = remarks[0]
    ? ["if (", indent(lines), hardline, ")"]
    : ["if ", inParentheses(style, condition)];
  if (otherwise.length === 0 && style.bareIfs && needsNoBraces(then)) {
    const doc = [head, group(indent([line, statementsDoc(printer, then)]))];
    if (!utils.willBreak(doc) && onOneLine(doc).length <= SHORT_IF) return doc;
  }
  if (otherwise.length === 0) return [head, " ", printer.block(then)];
  const node = soleNodeOf(otherwise[0]);
  const isElseIf =
    otherwise.length === 1 && (node ? ts.isIfStatement(node) : otherwise[0]?.kind === "if");
  const rest = isElseIf ? statementsDoc(printer, otherwise) : printer.block(otherwise);
  return [head, " ", printer.block(then), " else ", rest];
}

function clauseDoc(printer: Printer, { key, above, body }: Clause): Doc {
  const label = key ? ["case ", printer.expression(key, SLOTS.any), ":"] : "default:";
  const head = join(hardline, [...above.map(commentDoc), label]);
  if (body.length === 0) return head;
  const isBlock = body.length === 1 && body[0]?.kind === "block";
  const code = statementsDoc(printer, body);
  return [head, isBlock ? [" ", code] : indent([hardline, code])];
}

function switchDoc(printer: Printer, { subject, clauses }: Of<"switch">): Doc {
  const head = inParentheses(printer.style, printer.expression(subject, SLOTS.any));
  const body = clauses.map((clause) => [hardline, clauseDoc(printer, clause)]);
  return ["switch ", head, " {", indent(body), hardline, "}"];
}

function aliasedDoc(style: Style, type: TypeCode): Doc {
  if (type.kind === "union") {
    const members = join([line, "| "], unionMemberDocs(style, type.members));
    return group(indent([line, group([ifBreak("| "), members])]));
  }
  const doc = typeDoc(style, type);
  return type.kind === "mapped" || type.kind === "object-type"
    ? [" ", doc]
    : group(indent([line, doc]));
}

function sourceStatementsDoc(
  printer: Printer,
  { nodes, end, ...alterations }: Of<"source-statements">,
): Doc {
  const [first] = nodes;
  if (!first) return "";
  const file = first.getSourceFile();
  // In `case 1: a();` with `b();` below it, only `b()` shows the depth.
  const anchor = nodes.find((node) => startsLine(file, node.getStart())) ?? first;
  return sliceDoc(printer, file, { start: first.getStart(), end }, alterations, anchor.getStart());
}

const leading = (keyword: string): string => keyword && `${keyword} `;

export function statementDoc(printer: Printer, code: Statement, semicolon: string): Doc {
  const { style } = printer;
  switch (code.kind) {
    case "block":
      return printer.block(code.body);
    case "source-statements":
      return sourceStatementsDoc(printer, code);
    case "expression":
      return [printer.expression(code.expression, SLOTS.statement), semicolon];
    case "return":
      return [
        "return",
        code.value ? [" ", printer.expression(code.value, SLOTS.any)] : "",
        semicolon,
      ];
    case "throw":
      return ["throw ", printer.expression(code.value, SLOTS.any), semicolon];
    case "if":
      return ifDoc(printer, code);
    case "variable": {
      const target = utils.removeLines(printer.expression(code.target, SLOTS.any));
      const value = code.value ? [" =", hangingDoc(printer, code.value, SLOTS.argument)] : "";
      return [leading(code.keyword), target, annotationDoc(style, code.type), value, semicolon];
    }
    case "function":
      return [
        leading(code.keyword),
        code.name,
        signatureDoc(style, code.signature),
        " ",
        printer.block(code.body.body),
      ];
    case "class": {
      const heritage = code.implements ? [" implements ", typeDoc(style, code.implements)] : "";
      return ["class ", code.name, heritage, " ", printer.block(code.members)];
    }
    case "type-alias": {
      const keyword = code.isExported ? "export type " : "type ";
      const head = [keyword, code.name, typeParametersDoc(style, code.typeParameters), " ="];
      return [head, aliasedDoc(style, code.type), semicolon];
    }
    case "interface": {
      const head = ["interface ", code.name, typeParametersDoc(style, code.typeParameters), " "];
      return [head, fieldsDoc(style, code.fields, true)];
    }
    case "import-type":
      return [
        "import type ",
        code.isDefault ? code.name : inBraces(style, code.name),
        " from ",
        quoted(style, code.specifier),
        semicolon,
      ];
    case "switch":
      return switchDoc(printer, code);
    case "break":
      return ["break", semicolon];
    case "sequence": {
      const isAtRisk = !semicolon && continuesPrevious(openerOfStatement(code.body[0]));
      return [isAtRisk ? ";" : "", statementsDoc(printer, code.body)];
    }
    case "comment":
      return commentDoc(code.text);
    case "jsdoc-type":
      return jsDocType(style, code.type);
    case "blank-line":
      return "";
  }
}

/** One statement to a line, with the semicolons that keep them apart. */
export function statementsDoc(printer: Printer, statements: readonly Statement[]): Doc {
  const { style } = printer;
  let previous: Statement | undefined;
  return statements.map((statement, index) => {
    const gap = statement.kind === "comment" && statement.isTrailing ? " " : hardline;
    const isAtRisk =
      previous && !isTerminated(style, previous) && continuesPrevious(openerOfStatement(statement));
    if (isCode(statement)) previous = statement;
    const doc = printer.statement(statement, semicolonOf(style));
    return [index > 0 ? gap : "", isAtRisk ? ";" : "", doc];
  });
}

export function blockDoc(printer: Printer, body: readonly Statement[]): Doc {
  if (body.length === 0) return "{}";
  const gap = printer.style.airyBlocks ? [hardline, hardline] : hardline;
  return ["{", indent([gap, statementsDoc(printer, body)]), gap, "}"];
}
