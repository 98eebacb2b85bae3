// A project's TypeScript may be newer than ours, whose parser would drop the values it lacks.
import { isRecord } from "../json-file";
import { hasLibrary } from "./libraries";

const YEAR = /^es(?:\d{4}|next)(\..+)?$/i;
const NEWEST_NODE_MODULE = 20;

/** A tsconfig's content, with each target, library and module that we lack set to the nearest. */
export function withKnownValues(config: unknown): unknown {
  if (!isRecord(config) || !isRecord(config.compilerOptions)) return config;
  const options = { ...config.compilerOptions };
  if (typeof options.target === "string") options.target = nearestLibrary(options.target);
  if (Array.isArray(options.lib)) {
    options.lib = options.lib.map((name: unknown) =>
      typeof name === "string" ? nearestLibrary(name) : name,
    );
  }
  for (const key of ["module", "moduleResolution"]) {
    const [, version] = /^node(\d+)$/i.exec(String(options[key])) ?? [];
    if (Number(version) > NEWEST_NODE_MODULE) options[key] = "nodenext";
  }
  return { ...config, compilerOptions: options };
}

/** What a later edition of the language holds is in our `esnext`, as far as it was known. */
function nearestLibrary(name: string): string {
  const year = YEAR.exec(name);
  if (!year || hasLibrary(name)) return name;
  const part = `esnext${year[1] ?? ""}`;
  return hasLibrary(part) ? part : "esnext";
}
