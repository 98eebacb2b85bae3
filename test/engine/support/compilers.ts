// Other versions of TypeScript than the engine's own, each as a function from a project to its errors.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type TypeScript from "typescript";

export interface CompileError {
  /** Relative to the configuration's folder, with `/`. An error in the options has none. */
  file?: string;
  message: string;
}

export type Compiler = (configFile: string) => CompileError[];

/** In this process, the libraries are parsed once for all programs. */
function throughApi(name: string): Compiler {
  const parsed = new Map<string, TypeScript.SourceFile | undefined>();
  return (configFile) => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- each version has its own types
    const ts: typeof TypeScript = require(name);
    const folder = dirname(configFile);
    const json = JSON.parse(readFileSync(configFile, "utf8"));
    const { options, fileNames, errors } = ts.parseJsonConfigFileContent(json, ts.sys, folder);
    const host = ts.createCompilerHost(options);
    const { getSourceFile } = host;
    host.getSourceFile = (file, ...rest) => {
      if (!file.includes("/node_modules/")) return getSourceFile(file, ...rest);
      if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest));
      return parsed.get(file);
    };
    const program = ts.createProgram(fileNames, options, host);
    return [...errors, ...ts.getPreEmitDiagnostics(program)].map(({ file, code, messageText }) => ({
      file: file && relative(folder, file.fileName).replaceAll("\\", "/"),
      message: `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    }));
  };
}

function throughCommand(name: string): Compiler {
  const command = join(dirname(require.resolve(`${name}/package.json`)), "bin/tsc");
  return (configFile) => {
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [command, "--project", configFile, "--pretty", "false"],
      { cwd: dirname(configFile), encoding: "utf8" },
    );
    const errors = [...stdout.matchAll(/^(?:(.+)\(\d+,\d+\): )?error (TS.*)/gm)];
    if (status !== 0 && errors.length === 0) throw new Error(`${name} failed: ${stdout}${stderr}`);
    return errors.map(([, file, message]) => ({
      file: file?.endsWith(".json") ? undefined : file,
      message,
    }));
  };
}

export const COMPILERS: Record<string, Compiler> = {
  "4.7": throughApi("typescript-4.7"),
  "5": throughApi("typescript-5"),
  "6": throughApi("typescript"),
  "7": throughCommand("typescript-7"),
};
