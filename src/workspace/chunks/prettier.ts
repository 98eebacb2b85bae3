// Prettier, called synchronously. Its API gives promises, but it waits for nothing outside itself.
// In a context with a microtask queue of its own, they have all settled when a script returns.
import { readFileSync } from "node:fs";
import path from "node:path";
import vm from "node:vm";
import type { FormatOptions } from "../../types";

/** The modules of Prettier that dist/prettier.js is made of. */
export const PRETTIER_MODULES = ["standalone", "plugins/estree", "plugins/babel"].map(
  (name) => `prettier/${name}`,
);

type Format = (text: string, fileName: string, options: FormatOptions) => string | undefined;

const FORMAT = `prettier
  .format(text, { ...options, plugins: Object.values(prettierPlugins) })
  .then((formatted) => { result = formatted; }, () => {});`;

export function synchronousPrettier(readScript: () => string): Format {
  const sandbox: { text?: string; options?: object; result?: string } = {};
  return (text, filepath, options) => {
    if (!vm.isContext(sandbox)) {
      vm.runInContext(readScript(), vm.createContext(sandbox, { microtaskMode: "afterEvaluate" }));
    }
    const parser = /\.[cm]?tsx?$/.test(filepath) ? "babel-ts" : "babel";
    const fixed = { filepath, parser, endOfLine: "auto", embeddedLanguageFormatting: "off" };
    Object.assign(sandbox, { text, options: { ...options, ...fixed }, result: undefined });
    vm.runInContext(FORMAT, sandbox);
    return sandbox.result;
  };
}

export const formatWithPrettier = synchronousPrettier(() =>
  readFileSync(path.join(__dirname, "prettier.js"), "utf8"),
);
