import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { InputError } from "./errors";
import { readSavedFile } from "./reading";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** JSON with comments and trailing commas. A text with nothing else gives `undefined`. */
export function parseJson(text: string, fileName: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (!error) return value;
  const lines = text.slice(0, error.offset).split(/\r\n?|\n/);
  const position = `line ${lines.length}, column ${(lines.at(-1) ?? "").length + 1}`;
  const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
  throw new InputError(`invalid JSON at ${position}: ${cause.toLowerCase()}`, fileName);
}

export function readJsonFile(fileName: string): unknown {
  return parseJson(readSavedFile(fileName).text, fileName);
}
