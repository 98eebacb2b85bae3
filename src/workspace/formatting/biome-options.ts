// Biome's configuration, versions 1 and 2, under Prettier's names.
import * as z from "zod/mini";
import type { FormatOptions } from "../../types";

const size = z.int().check(z.minimum(1));
const quotes = z.enum(["single", "double"]);
const commas = z.enum(["all", "es5", "none"]);
const globs = z.array(z.string().check(z.minLength(1)));

/** `includes` is of version 2, and the other two of version 1. */
const scopeSchema = z.partial(z.object({ includes: globs, include: globs, ignore: globs }));
const formatterSchema = z.partial(
  z.extend(scopeSchema, {
    enabled: z.boolean(),
    useEditorconfig: z.boolean(),
    indentStyle: z.enum(["tab", "space"]),
    indentWidth: size,
    indentSize: size,
    lineWidth: size,
    quoteStyle: quotes,
    jsxQuoteStyle: quotes,
    quoteProperties: z.enum(["asNeeded", "preserve"]),
    semicolons: z.enum(["always", "asNeeded"]),
    trailingCommas: commas,
    trailingComma: commas,
    arrowParentheses: z.enum(["always", "asNeeded"]),
    bracketSpacing: z.boolean(),
    bracketSameLine: z.boolean(),
    attributePosition: z.enum(["auto", "multiline"]),
    expand: z.enum(["auto", "always", "never"]),
    operatorLinebreak: z.enum(["after", "before"]),
  }),
);
const sections = {
  formatter: formatterSchema,
  javascript: z.partial(z.object({ formatter: formatterSchema })),
};
export const biomeSchema = z.partial(
  z.object({
    ...sections,
    extends: z.union([z.string(), z.array(z.string())]),
    root: z.boolean(),
    files: scopeSchema,
    overrides: z.array(z.partial(z.extend(scopeSchema, sections))),
  }),
);

export type BiomeConfig = z.output<typeof biomeSchema>;
export type BiomeScope = z.output<typeof scopeSchema>;
export type BiomeFormatter = z.output<typeof formatterSchema>;

export function underPrettierNames(stated: BiomeFormatter): FormatOptions {
  const { indentStyle, quoteStyle, jsxQuoteStyle, semicolons, attributePosition } = stated;
  const { arrowParentheses, quoteProperties, expand, operatorLinebreak } = stated;
  const options: FormatOptions = {
    useTabs: indentStyle && indentStyle === "tab",
    tabWidth: stated.indentWidth ?? stated.indentSize,
    printWidth: stated.lineWidth,
    singleQuote: quoteStyle && quoteStyle === "single",
    jsxSingleQuote: jsxQuoteStyle && jsxQuoteStyle === "single",
    semi: semicolons && semicolons === "always",
    trailingComma: stated.trailingCommas ?? stated.trailingComma,
    arrowParens: arrowParentheses === "asNeeded" ? "avoid" : arrowParentheses,
    bracketSpacing: stated.bracketSpacing,
    bracketSameLine: stated.bracketSameLine,
    quoteProps: quoteProperties === "asNeeded" ? "as-needed" : quoteProperties,
    singleAttributePerLine: attributePosition && attributePosition === "multiline",
    objectWrap: expand && (expand === "never" ? "collapse" : "preserve"),
    experimentalOperatorPosition:
      operatorLinebreak && (operatorLinebreak === "before" ? "start" : "end"),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
