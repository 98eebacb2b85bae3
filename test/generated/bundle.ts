import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import type { judge } from "./oracle/judge";

export type Judge = typeof judge;

/** A text that takes the place of a file's own. */
export interface Replacement {
  path: string;
  contents: string;
}

/** The oracle and the engine as one bundle in memory, as the engine ships. */
export async function bundledJudge(replacement?: Replacement): Promise<Judge> {
  const { outputFiles } = await build({
    entryPoints: [join(__dirname, "oracle/judge.ts")],
    bundle: true,
    write: false,
    platform: "node",
    packages: "external",
    plugins: [
      {
        name: "replacement",
        setup: (bundler) =>
          bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
            path === replacement?.path
              ? { contents: replacement.contents, loader: "ts" }
              : undefined,
          ),
      },
    ],
  });
  const bundle = { exports: {} as { judge: Judge } };
  const load = compileFunction(outputFiles[0]?.text ?? "", ["module", "require"]);
  load(bundle, createRequire(__filename));
  return bundle.exports.judge;
}
