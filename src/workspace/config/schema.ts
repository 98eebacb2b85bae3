// The one definition of the configuration: its validation, its JSON schema and its defaults.
import * as z from "zod/mini";
import { DEFAULT_OPTIONS } from "../../engine/options";
import { RULE_NAMES, type RuleName } from "../../types";
import { isKnownEncoding } from "../encoding";

export const CONFIG_FILE_NAME = "dispatchify.json";
export const CONFIG_FILE_NAMES = [CONFIG_FILE_NAME, "dispatchify.jsonc"];
export const PACKAGE_KEY = "dispatchify";
export const DEFAULT_LEVEL = "warn";

const RULE_DESCRIPTIONS: Record<RuleName, string> = {
  "prefer-lookup-table": "A chain whose branches yield constants can be a lookup table.",
  "prefer-strategy-map": "A chain whose branches run code can be a table of handlers.",
  "repeated-dispatch": "Several chains on one key can be one table of strategy objects.",
  "duplicate-key": "A branch can never be taken, because an earlier key has the same value.",
};

export const describeRule = (rule: RuleName): string => RULE_DESCRIPTIONS[rule];

function setting<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
  defaultValue?: z.output<Schema>,
): z.ZodMiniOptional<Schema> {
  return z.optional(schema).check(z.meta({ description, default: defaultValue }));
}

const level = z.enum(["off", "warn", "error"]);
const threshold = z.int().check(z.minimum(2));
const globs = z.array(z.string().check(z.minLength(1)));

const ruleLevels = Object.fromEntries(
  RULE_NAMES.map((rule) => [rule, setting(level, describeRule(rule), DEFAULT_LEVEL)]),
) as Record<RuleName, z.ZodMiniOptional<typeof level>>;

const perFile = {
  rules: setting(z.strictObject(ruleLevels), "The level of each rule."),
  minBranches: setting(
    threshold,
    "The fewest branches that a chain must have to be reported. The fallback does not count.",
    DEFAULT_OPTIONS.minBranches,
  ),
  minUnionBranches: setting(
    threshold,
    "The fewest branches for recommending the rewrite of a switch that narrows a discriminated union. Unless it is given, none is recommended.",
    DEFAULT_OPTIONS.minUnionBranches,
  ),
  tableStyle: setting(
    z.enum(["auto", "object", "map"]),
    "The kind of table to write where both are safe. With auto, a chain that the compiler checks for every key gives a Record, and any other a Map.",
    DEFAULT_OPTIONS.tableStyle,
  ),
  encoding: setting(
    z.string().check(z.refine(isKnownEncoding, 'must name an encoding, such as "shift_jis"')),
    "The code page of source files that are not Unicode.",
    "windows-1252",
  ),
};

const override = z.strictObject({
  files: globs.check(z.meta({ description: "Globs of the files that these settings are for." })),
  ...perFile,
});

export const configSchema = z
  .strictObject({
    $schema: setting(z.string(), "Where an editor finds this schema."),
    ...perFile,
    include: setting(globs, "Globs of the files to check. Without it, all are checked."),
    exclude: setting(globs, "Globs of the files to leave alone."),
    baseline: setting(
      z.string().check(z.minLength(1)),
      "The path of a baseline, from this file's folder. Its findings are not reported.",
    ),
    overrides: setting(z.array(override), "Settings for some files. A later entry wins."),
  })
  .check(z.meta({ title: "Dispatchify configuration" }));

export type Config = z.output<typeof configSchema>;
export type PerFileConfig = Pick<Config, keyof typeof perFile>;
export type RuleLevel = z.output<typeof level>;
