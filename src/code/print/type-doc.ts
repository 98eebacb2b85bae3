import { builders, printer, utils } from "prettier/doc";
import { ts } from "../../syntax/compiler";
import type { Field, ParameterCode, SignatureCode, TypeCode, TypeParameterCode } from "../code";
import { PLAIN_STYLE, type Style } from "../style";
import type { Doc } from "./printer";
import {
  breakable,
  inAngles,
  inBraces,
  propertyName,
  quoted,
  semicolonOf,
  trailingComma,
} from "./punctuation";

const { group, ifBreak, indent, join, line, softline } = builders;

const COMPILER_PRINTER = ts.createPrinter({ removeComments: true });
/** An object type up to this wide is never spread over lines. */
export const SHORT_OBJECT_TYPE = 40;

/** Loosest first. */
const LEVELS = ["function", "union", "intersection", "prefix", "postfix"] as const;
type Level = (typeof LEVELS)[number];

function levelOf(type: TypeCode): Level {
  if (type.kind === "union" || type.kind === "intersection") return type.kind;
  if (["keyof", "readonly", "typeof"].includes(type.kind)) return "prefix";
  if (type.kind !== "compiler-type") return "signature" in type ? "function" : "postfix";
  const isLoose = ts.isConditionalTypeNode(type.node) || ts.isFunctionLike(type.node);
  return isLoose ? "function" : "postfix";
}

function operandDoc(style: Style, type: TypeCode, level: Level): Doc {
  const doc = typeDoc(style, type);
  return LEVELS.indexOf(levelOf(type)) < LEVELS.indexOf(level) ? ["(", doc, ")"] : doc;
}

export function unionMemberDocs(style: Style, members: readonly TypeCode[]): Doc[] {
  return members.map((member) => operandDoc(style, member, "union"));
}

export function typeArgumentsDoc(style: Style, types: readonly TypeCode[] = []): Doc {
  const docs = types.map((type) => utils.removeLines(typeDoc(style, type)));
  if (!types.some((type) => "signature" in type)) return inAngles(docs);
  return group(["<", indent([softline, join([",", line], docs)]), softline, ">"]);
}

export function annotationDoc(style: Style, type: TypeCode | undefined): Doc {
  return type ? [": ", typeDoc(style, type)] : "";
}

export function typeParametersDoc(style: Style, all: readonly TypeParameterCode[] = []): Doc {
  return inAngles(
    all.map(({ name, constraint }) =>
      constraint ? [name, " extends ", typeDoc(style, constraint)] : name,
    ),
  );
}

export function parametersDoc(style: Style, parameters: readonly ParameterCode[]): Doc {
  if (parameters.length === 0) return "()";
  const docs = parameters.map(({ binding, type, isOptional, isRest }) => [
    isRest ? "..." : "",
    typeof binding === "string" ? binding : inBraces(style, binding.join(", ")),
    isOptional ? "?" : "",
    annotationDoc(style, type),
  ]);
  const comma = parameters.at(-1)?.isRest ? "" : trailingComma(style);
  return breakable(style, "()", [join([",", line], docs), comma]);
}

/** `<T>(a: T): T`, as a function or a method has it. */
export function signatureDoc(style: Style, signature: SignatureCode): Doc {
  return [
    typeParametersDoc(style, signature.typeParameters),
    parametersDoc(style, signature.parameters),
    annotationDoc(style, signature.result),
  ];
}

/** The members of an object type, an interface or a mapped type. */
function membersDoc(style: Style, members: Doc[], shouldBreak = false): Doc {
  if (members.length === 0) return "{}";
  const semicolon = semicolonOf(style);
  const inside = [join([ifBreak(semicolon, ";"), line], members), ifBreak(semicolon)];
  return breakable(style, "{}", inside, shouldBreak);
}

export function fieldsDoc(style: Style, fields: readonly Field[], shouldBreak = false): Doc {
  const members = fields.map(({ name, type, isOptional, isReadonly, isMethod }) => [
    isReadonly ? "readonly " : "",
    propertyName(style, name),
    isOptional ? "?" : "",
    isMethod && "signature" in type
      ? signatureDoc(style, type.signature)
      : annotationDoc(style, type),
  ]);
  return membersDoc(style, members, shouldBreak);
}

function mappedDoc(style: Style, type: Extract<TypeCode, { kind: "mapped" }>): Doc {
  const renamed = type.renamed ? [" as ", typeDoc(style, type.renamed)] : "";
  const key = ["[", type.parameter, " in ", typeDoc(style, type.keys), renamed, "]"];
  return membersDoc(style, [[key, type.isOptional ? "?" : "", annotationDoc(style, type.value)]]);
}

export function typeDoc(style: Style, type: TypeCode): Doc {
  switch (type.kind) {
    case "reference": {
      const home = type.specifier ? `import(${quoted(style, type.specifier)}).` : "";
      return [home, type.name, typeArgumentsDoc(style, type.typeArguments)];
    }
    case "typeof":
      return ["typeof ", type.name, typeArgumentsDoc(style, type.typeArguments)];
    case "literal":
      return typeof type.value === "string" ? quoted(style, type.value) : String(type.value);
    case "union":
      return join(" | ", unionMemberDocs(style, type.members));
    case "intersection":
      return join(
        " & ",
        type.members.map((member) => operandDoc(style, member, "intersection")),
      );
    case "tuple":
      return [
        "[",
        join(
          ", ",
          type.members.map((member) => typeDoc(style, member)),
        ),
        "]",
      ];
    case "keyof":
    case "readonly":
      return [type.kind, " ", operandDoc(style, type.operand, "prefix")];
    case "array-type":
      return [operandDoc(style, type.operand, "postfix"), "[]"];
    case "texts-of":
      return ["`${", typeDoc(style, type.operand), "}`"];
    case "indexed":
      return [operandDoc(style, type.object, "postfix"), "[", typeDoc(style, type.index), "]"];
    case "function-type":
    case "constructor-type": {
      const { typeParameters, parameters, result } = type.signature;
      return [
        type.kind === "constructor-type" ? "new " : "",
        typeParametersDoc(style, typeParameters),
        parametersDoc(style, parameters),
        " => ",
        result ? typeDoc(style, result) : "void",
      ];
    }
    case "object-type": {
      const doc = fieldsDoc(style, type.fields);
      return onOneLine(doc).length <= SHORT_OBJECT_TYPE ? utils.removeLines(doc) : doc;
    }
    case "mapped":
      return mappedDoc(style, type);
    case "predicate":
      return [type.parameter, " is ", typeDoc(style, type.type)];
    case "compiler-type":
      return COMPILER_PRINTER.printNode(ts.EmitHint.Unspecified, type.node, type.file)
        .split(/\s*\n\s*/)
        .join(" ");
  }
}

export function onOneLine(doc: Doc): string {
  const options = { printWidth: Infinity, tabWidth: 2 };
  return printer.printDocToString(group(doc), options).formatted;
}

/** The type in one fixed style, to measure it or to tell whether two are the same. */
export function flatTypeText(type: TypeCode): string {
  return onOneLine(typeDoc(PLAIN_STYLE, type));
}

export function jsDocType(style: Style, type: TypeCode): string {
  return `/** @type {${onOneLine(typeDoc(style, type)).replaceAll("*/", "*\\/")}} */`;
}
