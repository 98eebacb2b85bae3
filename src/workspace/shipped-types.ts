// Whether some build of a package emits declarations, though the tsconfig that checks it does not.
import { parse } from "jsonc-parser";
import type { EngineOptions } from "../types";
import { isRecord } from "./json-file";
import { cached } from "./memo";
import type { Package, Packages } from "./packages";
import { absolutePath, namesIn, parentOf } from "./paths";
import { textIfReadable } from "./reading";

type Shipped = Required<EngineOptions>["shipsTypes"];

const BUILT_ENTRY = /"(\.\/)?(dist|lib|build|esm?|cjs)\//;
const DECLARING_PLUGIN = /^(vite-plugin|rollup-plugin|rolldown-plugin|unplugin)-dts$/;
const ASKS_BUNDLER = /\b(dts|declaration)["']?\s*:\s*(true|\{)/;

function textsIn({ folder }: Package, pattern: RegExp): string[] {
  return namesIn(folder, pattern).map((name) => textIfReadable(absolutePath(folder, name)) ?? "");
}

/** With those of the files that it extends by a path. */
function optionsOf(tsconfigName: string, seen: readonly string[] = []): Record<string, unknown> {
  const text = textIfReadable(tsconfigName) ?? textIfReadable(`${tsconfigName}.json`);
  const tsconfig: unknown = parse(text ?? "");
  if (!isRecord(tsconfig) || seen.includes(tsconfigName)) return {};
  const bases = [tsconfig.extends]
    .flat()
    .filter((base): base is string => typeof base === "string" && base.startsWith("."))
    .map((base) => optionsOf(absolutePath(parentOf(tsconfigName), base), [...seen, tsconfigName]));
  const layers = [...bases, tsconfig.compilerOptions].filter(isRecord);
  return Object.fromEntries(layers.flatMap(Object.entries));
}

/** It caches what it reads, so a change needs a new one. */
export class ShippedTypes {
  private readonly byPackage = new Map<Package, Shipped>();

  constructor(private readonly packages: Packages) {}

  /** Whether the package names a declaration file, asks for them, or publishes a build of TypeScript. */
  of(fileName: string): Shipped {
    const home = this.packages.nearest(fileName);
    if (!home) return false;
    const { exports, main, module } = home.manifest;
    const isBuilt = BUILT_ENTRY.test(JSON.stringify([exports, main, module]));
    if (isBuilt && /\.[cm]?tsx?$/.test(fileName) && this.packages.isPublished(fileName))
      return true;
    return cached(this.byPackage, home, () => this.askedIn(home));
  }

  private askedIn(home: Package): Shipped {
    const { types, typings, exports, scripts, tsup, tsdown } = home.manifest;
    const commands = Object.values(isRecord(scripts) ? scripts : {})
      .map(String)
      .filter((command) => /--(declaration|dts)\b/.test(command));
    const builds = namesIn(home.folder, /^tsconfig[.-].+\.json$/)
      .map((name) => optionsOf(absolutePath(home.folder, name)))
      .filter(
        ({ declaration, composite, noEmit }) =>
          declaration === true || (composite === true && !noEmit),
      );
    if (commands.some((each) => each.includes("--allowJs")) || builds.some((each) => each.allowJs))
      return "from-javascript";
    const bundlers = textsIn(home, /^(tsup|tsdown|rslib|build)\.config\.\w+$/);
    return (
      commands.length + builds.length > 0 ||
      /\.d\.[cm]?ts"/.test(JSON.stringify([types, typings, exports])) ||
      [...bundlers, JSON.stringify([tsup, tsdown])].some((text) => ASKS_BUNDLER.test(text)) ||
      this.packages.declaredIn(home.folder).some((name) => DECLARING_PLUGIN.test(name))
    );
  }
}
