// Where the declarations stand, and what runs while the modules load.
import { RUNTIME_NAMES } from "../oracle/runtime";
import { CHANGING_DECLARATIONS } from "./changes";
import { block, hasJsx, lines, mentions, neededBy, paragraphs } from "./text";

export const MODULE_DECLARATIONS = {
  LIMIT: "const LIMIT = 50;",
  STEP: "const STEP = trace(8);",
  SHARED: "const SHARED = { id: 1 };",
  OTHER: "const OTHER = [2];",
  settings: "const settings = { depth: 1 };",
  counter: "let counter = 0;",
  bump: "function bump() { return ++counter; }",
  double: "function double(«this: unknown, »by«: number») { return this ? NaN : by * 2; }",
  negate: "const negate = (by«: number») => -by;",
  halve: "function halve(by«: number») { return by / 2; }",
  ...CHANGING_DECLARATIONS,
  WIDE: 'const WIDE = "wide";',
  NARROW: 'const NARROW = "narrow";',
  Circle: "class Circle { sides = 0; }",
  Square: "class Square { sides = 4; }",
  Wedge: "class Wedge { sides = 3; }",
  Badge: "function Badge(props«: { size?: number }») { return { tag: props.size }; }",
  Panel: "function Panel(props«: { size?: number }») { return { tag: [props.size] }; }",
  unreachable: "function unreachable(value«: never»)«: never» { throw new Failure(show(value)); }",
  unexpected: "function unexpected(value«: never»)«: never» { return trace(value); }",
  meter: lines(
    "const meter = {",
    "  level: 0,",
    "  up(by«: number») { return (this.level += by); },",
    "  down(by«: number») { return (this.level -= by); },",
    "  reset(to«: number») { return (this.level = to); },",
    "};",
  ),
};

export interface Parts {
  declarations: Record<string, string>;
  code: string;
  /** A call of the first routine. The top level has none. */
  call?: string;
}

interface Modules {
  main: string;
  shared?: string;
  /** The module that is loaded before `main`. */
  startsAtShared?: boolean;
  /** It has no import or export, and the runtime's names are globals. */
  isScript?: boolean;
}

const declarationsOf = ({ code, declarations }: Parts) => neededBy(code, declarations);

const useOf = ({ call }: Parts) =>
  call && `${block("try", `observe(${call});`)} ${block("catch (error)", "trace(error);")}`;

function split(parts: Parts, sharedOf: (exported: string[]) => string): Modules {
  const { code, declarations } = parts;
  const names = Object.keys(declarations).filter((name) => mentions(code, name));
  const isType = (name: string) => declarations[name]?.startsWith("«");
  const specifiers = names.map((name) => (isType(name) ? `«type ${name}, »` : `${name}, `));
  const exported = declarationsOf(parts).map((text) => text.replace(/^«?/, "$&export "));
  return {
    main: paragraphs(
      `import { ${specifiers.join("")}VERSION } from "./shared";`,
      code,
      "export const version = () => VERSION;",
    ),
    shared: paragraphs(sharedOf(exported), "export const VERSION = 1;"),
  };
}

const cycle =
  (startsAtShared: boolean, sharedOf: (exported: string[], use?: string) => string) =>
  (parts: Parts) => ({
    ...split(parts, (exported) =>
      paragraphs(
        `import { ${parts.call ? "getLabel, " : ""}version } from "./main";`,
        sharedOf(exported, useOf(parts)),
        "export const versionOfMain = () => version();",
      ),
    ),
    startsAtShared,
  });

const idle = (exported: string[], use?: string) =>
  paragraphs(exported, use && block("export function unused()", use));

export const LAYOUTS = {
  "one file": (parts) => ({ main: paragraphs(declarationsOf(parts), parts.code) }),
  "declared later": (parts) => ({
    main: parts.call
      ? paragraphs(parts.code, declarationsOf(parts))
      : paragraphs(declarationsOf(parts), parts.code),
  }),
  "used after loading": (parts) => ({
    main: paragraphs(declarationsOf(parts), parts.code, useOf(parts)),
  }),
  "used above its declaration": (parts) => ({
    main: paragraphs(declarationsOf(parts), useOf(parts), parts.code),
  }),
  "used before the constants": (parts) => ({
    main: parts.call
      ? paragraphs(parts.code, useOf(parts), declarationsOf(parts))
      : paragraphs(declarationsOf(parts), parts.code),
  }),
  script: (parts) => {
    const text = paragraphs(declarationsOf(parts), parts.code);
    if (!parts.call) return { main: text };
    return { main: text.replace(/^export (\{.*)?/gm, ""), isScript: true };
  },
  imported: (parts) => split(parts, (exported) => lines(exported)),
  "cycle entered at the chain": cycle(false, idle),
  "cycle entered at the keys": cycle(true, idle),
  "cycle that calls the chain early": cycle(false, (exported, use) => paragraphs(exported, use)),
  "cycle that calls before the keys": cycle(true, (exported, use) => paragraphs(use, exported)),
} satisfies Record<string, (parts: Parts) => Modules>;

export function modulesOf(layout: keyof typeof LAYOUTS, parts: Parts): Modules {
  const modules: Modules = LAYOUTS[layout](parts);
  if (modules.isScript) return modules;
  const withRuntime = (text: string) => {
    const names = RUNTIME_NAMES.filter((name) =>
      name === "h" ? hasJsx(text) : mentions(text, name),
    );
    const separator = text.startsWith("import") ? "\n" : "\n\n";
    return names[0] ? `import { ${names.join(", ")} } from "../runtime";${separator}${text}` : text;
  };
  return {
    ...modules,
    main: withRuntime(modules.main),
    shared: modules.shared && withRuntime(modules.shared),
  };
}
