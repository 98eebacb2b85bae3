// Prettier's form of configuration, which oxfmt shares.
import picomatch from "picomatch";
import * as z from "zod/mini";
import type { FormatOptions } from "../../types";
import { relativePath } from "../paths";

export const PRETTIER_DEFAULTS: Required<Omit<FormatOptions, "formatter" | "isPrettier2">> = {
  useTabs: false,
  tabWidth: 2,
  printWidth: 80,
  singleQuote: false,
  jsxSingleQuote: false,
  semi: true,
  trailingComma: "all",
  arrowParens: "always",
  bracketSpacing: true,
  bracketSameLine: false,
  quoteProps: "as-needed",
  singleAttributePerLine: false,
  objectWrap: "preserve",
  experimentalTernaries: false,
  experimentalOperatorPosition: "end",
};

const size = z.int().check(z.minimum(1));
const optionsSchema = z.partial(
  z.object({
    useTabs: z.boolean(),
    tabWidth: size,
    printWidth: size,
    singleQuote: z.boolean(),
    jsxSingleQuote: z.boolean(),
    semi: z.boolean(),
    trailingComma: z.enum(["all", "es5", "none"]),
    arrowParens: z.enum(["always", "avoid"]),
    bracketSpacing: z.boolean(),
    bracketSameLine: z.boolean(),
    jsxBracketSameLine: z.boolean(),
    quoteProps: z.enum(["as-needed", "consistent", "preserve"]),
    singleAttributePerLine: z.boolean(),
    objectWrap: z.enum(["preserve", "collapse"]),
    experimentalTernaries: z.boolean(),
    experimentalOperatorPosition: z.enum(["start", "end"]),
  }),
);
const glob = z.string().check(z.minLength(1));
const globs = z.union([glob, z.array(glob)]);
const overrideSchema = z.object({
  files: globs,
  excludeFiles: z.optional(globs),
  options: z.optional(optionsSchema),
});
const configSchema = z.extend(optionsSchema, { overrides: z.optional(z.array(overrideSchema)) });

export type StatedOptions = (fileName: string) => FormatOptions;

/** What a configuration in `folder` states for each file, or `undefined` if it is not valid. */
export function statedOptions(data: unknown, folder: string): StatedOptions | undefined {
  const config = configSchema.safeParse(data).data;
  if (!config) return undefined;
  const { overrides = [], ...base } = config;
  const layers = overrides.map((override) => ({ ...override, matches: matcherOf(override) }));
  return (fileName) => {
    const { jsxBracketSameLine, ...options } = layers
      .filter(({ matches }) => matches(relativePath(folder, fileName)))
      .reduce((all, layer) => ({ ...all, ...layer.options }), base);
    return { ...options, ...(jsxBracketSameLine && { bracketSameLine: true }) };
  };
}

/** Each glob stands alone, so `!*.js` is every other file, and a folder's name is not its files. */
function matcherOf({
  files,
  excludeFiles: ignore,
}: z.output<typeof overrideSchema>): (relativeName: string) => boolean {
  const matchers = [files]
    .flat()
    .map((each) => picomatch(each, { ignore, basename: !each.includes("/"), dot: true }));
  return (relativeName) => matchers.some((matches) => matches(relativeName));
}
