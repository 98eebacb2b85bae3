// The entry of `dispatchify/eslint`. It is the module itself, so `import` and `require` agree.
import type { ESLint, Linter, Rule } from "eslint";
import { name, version } from "../../package.json";
import { RULE_NAMES } from "../types";
import { createRule } from "./rule";

interface Plugin extends ESLint.Plugin {
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config };
}

const recommended: Linter.Config = {
  name: `${name}/recommended`,
  rules: Object.fromEntries(RULE_NAMES.map((rule) => [`${name}/${rule}`, "warn"])),
};

const plugin: Plugin = {
  meta: { name, version, namespace: name },
  rules: Object.fromEntries(RULE_NAMES.map((rule) => [rule, createRule(rule)])),
  configs: { recommended },
};
recommended.plugins = { [name]: plugin };

export = plugin;
