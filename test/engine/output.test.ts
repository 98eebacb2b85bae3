// How a rewrite fits into its project: formatting, imports, and what other files see.
import prettier from "prettier";
import { describe, expect, test } from "vitest";
import { analyzeFile, offersAt, rewriteChain } from "../../src/engine";
import { applyEdits } from "../../src/engine/edits";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import type { FormatOptions } from "../../src/types";
import { memoryProject, ROOT, type Files } from "./support/memory-project";
import { fix } from "./support/run";

const FILE = `${ROOT}a.ts`;
const fixed = (files: Files, options = {}, compilerOptions = {}) =>
  fix(memoryProject(files, compilerOptions), ["a.ts"], { all: false, options }).files["a.ts"];

const chain = (subject: string, values: string[]) =>
  `switch (${subject}) {\n${values.map((value, index) => `case "${"abcdef"[index]}": return ${value};\n`).join("")}}`;

describe("with a formatter", () => {
  const LONG = `export function getNotificationHeadline(notification: { deliveryChannel: string }, fallbackHeadline: string): string {
    ${chain("notification.deliveryChannel", ['"Sent by mail"', '"Sent by push"', '"Sent by text"', `"${"Sent by chat, ".repeat(6)}"`])}
    return fallbackHeadline || "none";
  }
  export function report(kind: string, known: boolean, log: (...all: unknown[]) => void): void {
    const severity = known ? (kind === "a" ? 1 : kind === "b" ? 2 : kind === "c" ? 3 : kind === "d" ? 4 : 0) : -1;
    log(severity);
  }`;

  test.each<FormatOptions>([
    { printWidth: 80 },
    { printWidth: 40, semi: false, singleQuote: true, tabWidth: 4 },
    { printWidth: 120, useTabs: true, trailingComma: "none" },
  ])("a file that passed Prettier still does, with %j", async (stated) => {
    const options = { ...stated, parser: "typescript" };
    const text = await prettier.format(LONG, options);
    const result = fixed({ "a.ts": text }, { format: { formatter: "prettier", ...stated } });
    expect(result).not.toMatch(/switch|===/);
    expect(result).toBe(await prettier.format(result, options));
  });

  test("a width that is not stated is found from the file", async () => {
    const text = await prettier.format(LONG, { parser: "typescript" });
    const result = fixed({ "a.ts": text }, { format: { formatter: "prettier" } });
    expect(result).toBe(await prettier.format(result, { parser: "typescript" }));
  });

  test("code that is not formatted stays so, and the editor gets the same edits", async () => {
    const messy = "export const   untidy={a:1};\n";
    const text =
      messy +
      (await prettier.format(LONG, { parser: "typescript" })).split("\nexport function report")[0];
    const options = {
      ...DEFAULT_OPTIONS,
      format: { formatter: "prettier", printWidth: 80 } as const,
    };
    const result = fixed({ "a.ts": text }, options);
    expect(result.startsWith(messy)).toBe(true);
    const project = memoryProject({ "a.ts": text });
    const rewrite = rewriteChain(project, FILE, text.indexOf("switch"), options);
    expect(rewrite.ok && applyEdits(text, rewrite.edits)).toBe(result);
    expect(
      rewrite.ok && result.startsWith(`${rewrite.table.name} = new Map`, rewrite.table.offset),
    ).toBe(true);
  });

  test.each<[string, FormatOptions, RegExp]>([
    ["quotes", { singleQuote: true }, /"/],
    ["semicolons", { semi: false }, /;/],
  ])("a file whose %s defy it keeps its own style", async (_, own, foreign) => {
    const more = "export const count = [1];\n" + "count.push(1);\n".repeat(4);
    const text = await prettier.format(LONG + more, { ...own, parser: "typescript" });
    const format = { formatter: "prettier", singleQuote: false, semi: true };
    const result = fixed({ "a.ts": text }, { format });
    expect(result).not.toContain("switch");
    expect(result).not.toMatch(foreign);
  });

  test("Prettier 2 gets no parentheses around ?? in a ternary", async () => {
    const text = await prettier.format(LONG, { parser: "typescript" });
    const format = { formatter: "prettier", printWidth: 80 };
    expect(fixed({ "a.ts": text }, { format })).toContain(
      "known ? (SEVERITY_BY_KIND.get(kind) ?? 0) : -1",
    );
    expect(fixed({ "a.ts": text }, { format: { ...format, isPrettier2: true } })).toContain(
      "known ? SEVERITY_BY_KIND.get(kind) ?? 0 : -1",
    );
  });
});

describe("a type's import", () => {
  const ORDER = `export type State = "a" | "b" | "c" | "d" | "e";\nexport interface Order { state: State }\nexport const zero = 0;\n`;
  const importsAfter = (imports: string, more: Files = {}, options = {}) => {
    const body = `export function rank(order: Order): number {\n${chain("order.state", ["1", "2", "3", "4"])}\nreturn 0;\n}\n`;
    const text = fixed({ "a.ts": `${imports}\n\n${body}`, "order.ts": ORDER, ...more }, options, {
      noUnusedLocals: false,
      moduleResolution: "node10",
    });
    return text.slice(0, text.indexOf("\n\n"));
  };

  test("joins the file's own, in its style", () => {
    expect(importsAfter('import type { Order } from "./order";')).toBe(
      'import type { Order, State } from "./order";',
    );
    expect(importsAfter('import { type Order, zero } from "./order";')).toBe(
      'import { type Order, type State, zero } from "./order";',
    );
  });

  test.each([
    [
      "apart",
      'import { one } from "./one";\nimport type { One } from "./one";',
      /^import type \{ State/m,
    ],
    ["together", 'import { one, type One } from "./one";', /Order, type State/],
  ])("follows files nearby that keep types and values %s", (_, imports, expected) => {
    const more = {
      "near.ts": `${imports}\nexport type Near = One | typeof one;`,
      "one.ts": "export const one = 1;\nexport type One = 1;",
    };
    const own = 'import type { Near } from "./near";\nimport { Order } from "./order";';
    expect(importsAfter(own, more)).toMatch(expected);
  });

  test.each([
    [
      "follows the alphabet where the file's packages and aliases do",
      "kit",
      'import "@/setup";\nimport "@acme/ui";\n',
      'import "@acme/ui";\nimport type { State } from "kit";\nimport { Order',
    ],
    [
      "heads the relative paths below their blank line",
      "./a-state",
      'import "kit";\n\n',
      'import "kit";\n\nimport type { State } from "./a-state";\nimport { Order',
    ],
  ])("%s", (_, source, imports, expected) => {
    const state = 'export type State = "a" | "b" | "c" | "d" | "e";';
    const body = `export function rank(order: Order): number {\n${chain("order.state", ["1", "2", "3", "4"])}\nreturn 0;\n}\n`;
    const files = {
      "a.ts": `${imports}import { Order } from "./order";\n\n${body}`,
      "order.ts": `import { State } from "${source}";\nexport class Order { state: State = "a" }`,
      "a-state.ts": state,
      "node_modules/kit/index.d.ts": state.replace("State", source === "kit" ? "State" : "Other"),
    };
    expect(fixed(files, { declaredPackages: ["kit"] }, { moduleResolution: "node10" })).toContain(
      expected,
    );
  });

  test("heads the imports of types where those stand apart at the end", () => {
    const more = {
      "order.ts": `import { State } from "kit";\nexport interface Order { state: State }`,
      "node_modules/kit/index.d.ts": 'export type State = "a" | "b" | "c" | "d" | "e";',
    };
    const body = `export function rank(order: Order): number {\n${chain("order.state", ["1", "2", "3", "4"])}\nreturn 0;\n}\n`;
    const text = `import "./order";\n\nimport type { Order } from "./order";\n\n${body}`;
    expect(
      fixed(
        { "a.ts": text, ...more },
        { declaredPackages: ["kit"] },
        { moduleResolution: "node10" },
      ),
    ).toContain('import "./order";\n\nimport type { State } from "kit";\nimport type { Order }');
  });

  test("gives the names a line of their own where the import would get too long", () => {
    const names = `Order, zero as ${"z".repeat(40)}`;
    const after = (printWidth: number) =>
      importsAfter(`import { ${names} } from "./order";`, {}, { format: { printWidth } });
    expect(after(100)).not.toContain("\n");
    expect(after(84)).toMatch(/^import \{\n +Order, State, zero as z+,?\n\} from "\.\/order";$/);
  });

  test("has no `type` where the file's other types have none", () => {
    expect(importsAfter('import { Order } from "./order";')).toBe(
      'import { Order, State } from "./order";',
    );
  });

  test("goes among the leading imports, and not after one between other code", () => {
    const more = {
      "order.ts": `import { State } from "./states";\nexport interface Order { state: State }`,
      "states.ts": ORDER,
      "late.ts": ORDER,
    };
    const own = 'import type { Order } from "./order";';
    const late = 'export const one = 1;\nimport type { Order as Late } from "./late";';
    expect(importsAfter(`${own}\n${late}`, more)).toBe(
      `${own}\nimport type { State } from "./states";\n${late}`,
    );
  });

  test("comes from a declared package that passes it on", () => {
    const more = {
      "order.ts": `import { State } from "kit";\nexport interface Order { state: State }`,
      "node_modules/kit/index.d.ts": `export { State } from "states";`,
      "node_modules/states/index.d.ts": `export type State = "a" | "b" | "c" | "d" | "e";`,
    };
    const own = 'import type { Order } from "./order";';
    expect(importsAfter(own, more, { declaredPackages: ["kit"] })).toBe(
      `import type { State } from "kit";\n${own}`,
    );
  });

  describe("of a package", () => {
    const more = {
      "order.ts": `import { State } from "@kit/core";\nexport interface Order { state: State }`,
      "node_modules/@kit/core/index.d.ts": `export type State = "a" | "b" | "c" | "d" | "e";`,
      "node_modules/@kit/icons/index.d.ts": "export {};",
      "node_modules/@own/all/index.d.ts": "export {};",
      "node_modules/zed/index.d.ts": "export {};",
    };
    const own = 'import { Order } from "./order";';
    const options = { declaredPackages: ["@kit/core"], lintRules: ["sortedImports"] };

    test("goes among the others of its scope", () => {
      const imports = `import "@own/all";\nimport "zed";\nimport "@kit/icons";\n${own}`;
      expect(importsAfter(imports, more, options)).toMatch(/"zed";\n.*"@kit\/core";\n.*icons/);
    });

    test("is not recommended where a linter sorts, and the file does not show how", () => {
      const imports = `import "zed";\n${own}`;
      expect(importsAfter(imports, more, options)).toBe(imports);
      expect(importsAfter(imports, more, { ...options, lintRules: [] })).toContain("@kit/core");
    });
  });

  test("comes from the declaring module, and not from a barrel", () => {
    const more = {
      "order.ts": `import type { State } from "./deep/state";\nexport interface Order { state: State }`,
      "deep/state.ts": `export type State = "a" | "b" | "c" | "d" | "e";`,
      "index.ts": `export * from "./deep/state";`,
    };
    expect(importsAfter('import type { Order } from "./order";', more)).toBe(
      'import type { State } from "./deep/state";\nimport type { Order } from "./order";',
    );
  });

  test("is never from a package that the project does not declare", () => {
    const more = {
      "order.ts": `import type { State } from "states";\nexport interface Order { state: State }`,
      "node_modules/states/index.d.ts": `export type State = "a" | "b" | "c" | "d" | "e";`,
    };
    const own = 'import type { Order } from "./order";';
    expect(importsAfter(own, more, { declaredPackages: ["states"] })).toBe(
      `import type { State } from "states";\n${own}`,
    );
    expect(importsAfter(own, more, { declaredPackages: [] })).toBe(own);
  });
});

describe("an inferred literal type", () => {
  const RANK = `export function rank(medal: string) {\n${chain("medal", ["1", "2", "3", "4"])}\nreturn 9;\n}\n`;
  const USER = `import { rank } from "./a";\nexport const best: 1 | 2 | 3 | 4 | 9 = rank("a");\n`;

  test("widens where nothing relies on it", () => {
    expect(fixed({ "a.ts": RANK })).toContain("new Map<string, number>");
  });

  test.each([
    "export function Medal(): void {}\nMedal.rank = rank;",
    "const create = () => ({ rank });\nexport const { rank: ranked } = create();",
  ])("stays where a declaration file shows it by way of %j", (holder) => {
    const text = `${RANK.replace("export ", "")}${holder}\n`;
    expect(fixed({ "a.ts": text }, {}, { declaration: true })).toBe(text);
  });

  test.each([
    ["another file relies on it", { "b.ts": USER }, {}],
    ["a declaration file shows it", {}, { declaration: true }],
  ])("stays, and every entry point says the same, where %s", (_, more, compilerOptions) => {
    const project = memoryProject({ "a.ts": RANK, ...more }, compilerOptions);
    const [finding] = analyzeFile(project, FILE, DEFAULT_OPTIONS).findings;
    expect(finding.standing).toBe("available");
    expect(offersAt(project, FILE, finding.line, DEFAULT_OPTIONS)[0].finding).toEqual(finding);
    expect(fix(project, ["a.ts"], { all: false }).results[0]).toMatchObject({
      edits: [],
      failed: [],
    });
    expect(fix(project, ["a.ts"]).files["a.ts"]).toContain("new Map<string, 1 | 2 | 3 | 4>");
  });
});

describe("a chain whose extent has changed", () => {
  const links = (keys: string) =>
    [...keys]
      .map((key, index) => `if (kind === "${key}") return ${index + keys.length};\n`)
      .join("");
  const interrupted = (comment: string) =>
    `export function rank(kind: string): number {\n${links("abcd")}if (kind.startsWith("x")) return -1;\n${comment}\n${links("efghi")}return 0;\n}\n`;

  test("is left whole by a comment on its later part", () => {
    expect(fixed({ "a.ts": interrupted("") })).not.toContain("===");
    const text = interrupted("// dispatchify-disable-next-line prefer-lookup-table");
    expect(fixed({ "a.ts": text })).toBe(text);
    expect(
      analyzeFile(memoryProject({ "a.ts": text }), FILE, DEFAULT_OPTIONS).unusedSuppressions,
    ).toEqual([]);
  });

  test("is left whole by a comment on the chain around it", () => {
    const text = `export function rank(group: string, kind: string, n: number): number {
      // dispatchify-disable-next-line
      switch (group) {
        case "x": ${chain("kind", [..."123456"]).replace(/\}$/, "default: return n; }")}
        case "y": ${chain("kind", [..."456789"]).replace(/\}$/, "default: return -n; }")}
      }
      return 0;
    }`;
    expect(fixed({ "a.ts": text })).toBe(text);
    const bare = analyzeFile(
      memoryProject({ "a.ts": text.replace(/\/\/.*/, "") }),
      FILE,
      DEFAULT_OPTIONS,
    );
    expect(bare.findings).toMatchObject([
      { standing: "recommended", subject: "kind", outerSubject: "group" },
      { standing: "recommended", subject: "kind", outerSubject: "group" },
    ]);
  });
});

test.each([
  ["print", "TEXT_BY_FLAG"],
  ["getMySQLType", "MYSQL_TYPE_BY_FLAG"],
  ["debugShape", "SHAPE_DESCRIPTION_BY_FLAG"],
  ["describeTableColumnFlag", "DESCRIPTION_BY_FLAG"],
])("the table of %s is named for what it holds, and not for the verb", (name, table) => {
  const body = chain("flag", ['"w"', '"x"', '"y"', '"z"']);
  const text = `export function ${name}(flag: string): string {\n${body}\nreturn "";\n}\n`;
  expect(fixed({ "a.ts": text })).toContain(`const ${table} =`);
});

test("an asset is not among the imports that installing would resolve", () => {
  const text = `import page from "./page.html"; import { gone } from "gone";
    export function rank(flag: string) { ${chain("flag", ["1", "2", "3", "4"])} }`;
  const report = analyzeFile(memoryProject({ "a.ts": text }), FILE, DEFAULT_OPTIONS);
  expect(report.unresolvedImports).toEqual(["gone"]);
});

describe("an arrow function that is left with one return", () => {
  const TABLE = `const RANK_BY_FLAG = new Map<string, number>([\n  ["a", 1],\n  ["b", 2],\n  ["c", 3],\n  ["d", 4],\n]);\n\n`;
  const arrow = (before = "", after = ";") =>
    `export const rank = (flag: string) => {\n${before}${chain("flag", ["1", "2", "3", "4"])}\nreturn 0;\n}${after}\n`;
  const linted = (text: string) => fixed({ "a.ts": text }, { lintRules: ["conciseArrows"] });

  const forced = (text: string) =>
    fix(memoryProject({ "a.ts": text }), ["a.ts"], { options: { lintRules: ["conciseArrows"] } })
      .files["a.ts"];

  test("loses them though a branch had a comment, which goes to its entry", () => {
    const output = linted(arrow().replace("return 2;", "return 2; // Rare"));
    expect(output).toContain('["b", 2], // Rare');
    expect(output).toContain("=> RANK_BY_FLAG.get(flag) ?? 0;");
  });

  test("loses its braces where a linter forbids them", () => {
    expect(linted(arrow())).toBe(
      `${TABLE}export const rank = (flag: string) => RANK_BY_FLAG.get(flag) ?? 0;\n`,
    );
  });

  test.each([
    ["without that rule", fixed({ "a.ts": arrow() })],
    ["around another statement", linted(arrow("Math.random();\n"))],
    ["around a comment", forced(arrow("// Lowest first\n"))],
    ["before a line that would continue it", forced(arrow("", "\n[Math].join();"))],
  ])("keeps them %s", (_, text) => {
    expect(text).toContain("return RANK_BY_FLAG.get(flag) ?? 0");
  });
});

test.each([
  ["a function's type without its ending", "pick", "IconType", "ICON_BY_FLAG"],
  ["a function that says more than its type", "fileIcon", "Icon", "FILE_ICON_BY_FLAG"],
])("a table is named for %s", (_, name, type, table) => {
  const text = `type ${type} = () => string;
    ${[..."WXYZ"].map((each) => `const ${each}: ${type} = () => "${each}";`).join("\n")}
    export function ${name}(flag: string): ${type} {\n${chain("flag", [..."WXYZ"])}\nreturn W;\n}\n`;
  expect(fixed({ "a.ts": text })).toContain(`const ${table} =`);
});

describe("a table's name", () => {
  const data = (...names: string[]) =>
    names.map((name) => `export const ${name} = [1, 2];\n`).join("");
  const body = `export function rank(flag: string): number {\n${chain("flag", ["1", "2", "3", "4"])}\nreturn 0;\n}\n`;
  const IMPORT = 'import "./b";\n';
  const CAMEL = data("oddOnes", "evenOnes", "primes", "squares");

  test.each([
    ["rankByFlag", "the file's data is in camel case", { "a.ts": CAMEL + body }],
    ["rankByFlag", "that of its imports is", { "a.ts": IMPORT + body, "b.ts": CAMEL }],
    [
      "RANK_BY_FLAG",
      "the file has data in capitals",
      { "a.ts": IMPORT + data("ONES") + body, "b.ts": CAMEL },
    ],
    [
      "RANK_BY_FLAG",
      "its imports use both",
      { "a.ts": IMPORT + body, "b.ts": CAMEL + data("ONES", "TWOS") },
    ],
    [
      "otherRankByFlag",
      "only a capital would tell it from another",
      { "a.ts": CAMEL + data("RankByFlag") + body },
    ],
    [
      "RankByFlag",
      "the data starts with a capital",
      { "a.ts": data("OddOnes", "EvenOnes", "Primes", "Squares") + body },
    ],
    [
      "RANK_BY_FLAG",
      "only objects start with a capital",
      {
        "a.ts":
          data("Sides", "Sizes", "Tones", "Roles").replaceAll("[1, 2]", "{ a: 1, b: 2 }") + body,
      },
    ],
    [
      "RANK_BY_FLAG",
      "the file has a template in capitals",
      { "a.ts": `${IMPORT}export const HINT = \`Try\`;\n${body}`, "b.ts": CAMEL },
    ],
    [
      "PROVISIONED_THROUGHPUT_FACTOR_BY_FLAG",
      "its function's name is very long",
      { "a.ts": body.replace("rank", "lambdaKeepWarmProvisionedThroughputFactor") },
    ],
    [
      "BASE_RANK_BY_FLAG",
      "its function is a selector",
      { "a.ts": body.replace("rank", "baseRankSelector") },
    ],
    [
      "ROW_SELECTOR_BY_FLAG",
      "its function gets a selector",
      { "a.ts": body.replace("rank", "getRowSelector") },
    ],
    ["RANK_BY_FLAG", "one name is all there is to go by", { "a.ts": data("primes") + body }],
  ])("is %s where %s", (name, _, files) => {
    expect(fixed(files)).toContain(`const ${name} =`);
  });
});

test("a key that is called as the values are is named by its type", () => {
  const text = `type CacheFormat = "a" | "b" | "c" | "d" | "e";
export function archivedFormat(format: CacheFormat): number {\n${chain("format", ["1", "2", "3", "4"])}\nreturn 0;\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("const ARCHIVED_FORMAT_BY_CACHE_FORMAT =");
});

test.each([
  ["follows its label", 'case "a":\ncase "e": // An old name\nreturn 1;', "An old name"],
  ["stands above its label", 'case "a":\n// An old name\ncase "e":\nreturn 1;', "An old name"],
  ["names it first", 'case "a":\ncase "e":\n// E is like "a"\nreturn 1;', 'E is like "a"'],
])("a comment goes to the later key of a branch where it %s", (_, clauses, comment) => {
  const body = chain("flag", ["1", "2", "3", "4"]).replace('case "a": return 1;', clauses);
  const output = fixed({
    "a.ts": `export function rank(flag: string): number {\n${body}\nreturn 0;\n}\n`,
  });
  expect(output).toMatch(new RegExp(`\\["a", 1\\],\\s+// ${comment}\\s+\\["e", 1\\]`));
});

test("a comment after the code of several keys heads them all", () => {
  const clauses = 'case "a":\ncase "e":\nreturn 1; // The usual ones\n';
  const body = chain("flag", ["1", "2", "3", "4"]).replace('case "a": return 1;\n', clauses);
  const text = `export function rank(flag: string): number {\n${body}\nreturn 0;\n}\n`;
  expect(fixed({ "a.ts": text })).toMatch(/\/\/ The usual ones\s+\["a", 1\],\s+\["e", 1\],\n/);
});

test("a comment in a test that stays is still in it", () => {
  const text = `export function aisle(kind: string): string {
  if (kind === "apple") return "fruit";
  else if (kind === "leek") return "veg";
  else if (
    // kind === "ice" ||
    kind.startsWith("frozen-")
  ) return "freezer";
  else if (kind === "cod") return "fish";
  else if (kind === "rye") return "bakery";
  return "other";
}\n`;
  expect(fixed({ "a.ts": text })).toContain(
    '  if (\n    // kind === "ice" ||\n    kind.startsWith("frozen-")\n  )',
  );
});

test("what is added to a text is a part of it", () => {
  const rows = [..."abcd"].map((key) => `if (db === "${key}") sql += " ${key.repeat(2)}";`);
  const text = `export function column(db: string, sql: string) {\n${rows.join("\nelse ")}\nreturn [sql];\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("sql += sqlPart;");
});

test("a package's components have the type that it exports for them", () => {
  const icons = ["Sun", "Rain", "Snow", "Fog"];
  const files = {
    "node_modules/icons/index.d.ts": `interface Component<Props> { (props: Props): null }
      export type Size = number;
      export type AnyIcon = Component<{ size?: Size; stroke?: string; absoluteStrokeWidth?: boolean }>;
      ${icons.map((name) => `export const ${name}: Component<{ size?: Size; stroke?: string; absoluteStrokeWidth?: boolean }>;`).join("\n")}
      export {};`,
    "a.tsx": `import { ${icons.join(", ")} } from "icons";
const h = (..._: unknown[]) => 0;
export function skyIcon(sky: string) {\n${chain(
      "sky",
      icons.map((name) => `<${name} />`),
    )}\nreturn null;\n}\n`,
  };
  const output = fix(memoryProject(files), ["a.tsx"], { all: false }).files["a.tsx"];
  expect(output).toContain('type AnyIcon } from "icons";');
  expect(output).toContain("new Map<string, AnyIcon>");
});

test("a Map whose type the compiler would guess gets a written one, if a checked file uses its function", () => {
  const text = `export function getLabel(flag) {\n${chain("flag", ["ArrayBuffer", "1", "2", "3"])}\nreturn flag;\n}\n`;
  const user = 'import { getLabel } from "./a";\nexport const label = getLabel("a");\n';
  const outputWith = (files: Files) =>
    fix(memoryProject({ "a.js": text, ...files }), ["a.js"], { all: false }).files["a.js"];
  expect(outputWith({})).toContain("new Map([");
  expect(outputWith({ "b.ts": user })).toContain("new Map(/** @type");
});

const TEXTS = ['"w"', '"x"', '"y"', '"z"'];
const LABELS = ['"Free"', '"Team"', '"Business"', '"Custom"'];
const giving = (head: string, subject: string, values = TEXTS) =>
  `export function ${head} {\n${chain(subject, values)}\nreturn "";\n}\n`;

test.each([
  ["ANGLE_BY_DIR", giving("dir2Angle(dir: string)", "dir")],
  [
    "SYMBOL_BY_OPERATOR",
    `const normalizeOperator = (x: string) => x;\n${giving("getSymbol(x: string)", "normalizeOperator(x)")}`,
  ],
  [
    "SYMBOL_BY_SIGN",
    `const normalize = (x: string) => x;\n${giving("getSymbol(sign: string)", "normalize(sign)")}`,
  ],
  [
    "WORD_BY_OPERATOR",
    `type FilterOperator = "a" | "b" | "c" | "d" | "e";\n${giving("getWord(op: FilterOperator)", "op")}`,
  ],
  [
    "REQUEST_DTO_BY_PANEL",
    `enum Querytypesv5RequestDTO { A = "a", B = "b", C = "c", D = "d" }
    export function pick(panel: string) { ${chain(
      "panel",
      [..."ABCD"].map((name) => `Querytypesv5RequestDTO.${name}`),
    )} return null; }`,
  ],
  ["STYLING_BY_ROLE", giving("getRoleBasedStyling(role: string)", "role")],
  [
    "SECONDS_PER_UNIT",
    `export function toSeconds(unit: string, n: number) { ${chain("unit", ["n * 60", "n * 3600", "n * 86400", "n * 604800"])} return n; }`,
  ],
  ["CLICKHOUSE_NAME_BY_UNIT", giving("getClickHouseName(unit: string)", "unit")],
  ["STORED_FIELD_TYPE_BY_DATA_TYPE", giving("storedFieldType(dataType: string)", "dataType")],
  ["UNITS", giving("unitFromOldTime(match: string[])", "match[2]")],
  [
    "COMPARATOR_BY_SIGN",
    `export function holds(sign: string, a: number, b: number) { switch (sign) {
      ${["<", ">", "<=", ">=", "===", "!=="].map((sign) => `case "${sign}": return a ${sign} b;`).join("\n")}
    } return false; }`,
  ],
  [
    "ADD_FUNCTION_BY_UNIT",
    `${["Days", "Weeks", "Months", "Years"].map((unit) => `function add${unit}(n: number) { return n; }`).join("\n")}
    export function addSingleStep(unit: string, n: number) { ${chain(
      "unit",
      ["Days", "Weeks", "Months", "Years"].map((unit) => `add${unit}(n)`),
    )} return n; }`,
  ],
  ["LABEL_BY_PLAN_TYPE", giving("formatCurrentPlanType(type: string)", "type", LABELS)],
  ["MAPPED_REQUEST_TYPES", giving("getRequestType(requestType: string)", "requestType")],
  [
    "KNEX_DIALECT_BY_DIALECT",
    `export const KNEX_DIALECTS = [1];\n${giving("KnexDialect(dialect: string)", "dialect")}`,
  ],
  ["KNEX_DIALECTS", giving("KnexDialect(dialect: string)", "dialect")],
  [
    "MESSAGE_BY_COMMAND",
    `export function run(command: string) {
      const commandMessage = ${TEXTS.map((text, index) => `command === "${index}" ? ${text}`).join(" : ")} : "";
      return [commandMessage];
    }`,
  ],
  [
    "COLUMN_IN_QUERY_BY_COLUMN",
    `export function run(column: string) {
      const columnInQuery = ${TEXTS.map((text, index) => `column === "${index}" ? ${text}`).join(" : ")} : "";
      return [columnInQuery];
    }`,
  ],
  [
    "SAFE_STRING_BY_CHAR",
    `export function getSafeString(char: string, out: string) {
      switch (char) { ${TEXTS.map((text, index) => `case "${index}": out += ${text}; break;`).join("\n")} default: out += char; }
      return out;
    }`,
  ],
  ["CLASS_NAME_BY_WIDTH", giving("getClassForWidth(width: string)", "width")],
  ["COLOR_TYPE_BY_STATE", giving("colorType(state: string)", "state")],
  ["CLASS_NAME_BY_LAYOUT", giving("layoutClass(layout: string)", "layout")],
  [
    "LABEL_BY_PROVIDER",
    giving("displayProvider(provider: string)", "provider", LABELS.with(0, '"IMAP"')),
  ],
  ["LOCALE_BY_LANGUAGE", giving("getLocale(aLanguage: string)", "aLanguage")],
  ["DIALECT_BY_DB", giving("getDialect(toDb: string)", "toDb")],
  [
    "CONVERTED_PARTS",
    `export const converted = ["A"].map((part) => {\nconst lower = part.toLowerCase();\n${chain("lower", TEXTS)}\nreturn lower;\n});\n`,
  ],
  [
    "STATUSES",
    `export function listFiles(status: string) {
      return [{ status: ${TEXTS.map((text, index) => `status === "${index}" ? ${text}`).join(" : ")} : "" }];
    }`,
  ],
  [
    "ASPECT_RATIO_ANCHOR_BY_SIDE",
    `export function getResizeAnchor(side: string, shouldKeepAspectRatio: boolean) {
      if (shouldKeepAspectRatio) {\n${chain("side", TEXTS)}\n}
      return "";
    }`,
  ],
  [
    "HANDLER_BY_EVENT",
    `const ${[..."WXYZ"].map((name) => `on${name} = (n: number) => n`)};
    export function run(event: string, n: number) {
      switch (event) { ${[..."WXYZ"].map((name) => `case "${name}": on${name}(n); break;`).join("\n")} }
    }`,
  ],
  [
    "RING_COLOR_BY_ID",
    `export function ColorPicker(id: string) {
      return { "--ring-color": ${TEXTS.map((text, index) => `id === "${index}" ? ${text}`).join(" : ")} : "" };
    }`,
  ],
  [
    "LOGGER_CLASSES",
    `interface Logger { level: number }
    ${[..."WXYZ"].map((name) => `class ${name}Logger { level = 1 }`).join("\n")}
    export function create(logger: string): Logger | string {
      ${chain(
        "logger",
        [..."WXYZ"].map((name) => `new ${name}Logger()`),
      )}
      return "";
    }`,
  ],
  [
    "COLOR_BY_POD_PHASE",
    `type PodPhase = "a" | "b" | "c" | "d" | "e";\n${giving("getColor(state: PodPhase)", "state")}`,
  ],
  ["SSH_AUTH_TYPE_BY_METHOD", giving("getSshAuthType(method: { type: string })", "method.type")],
  [
    "MIME_TYPE_BY_EXTENSION",
    giving(
      "getType(extension: string)",
      "extension",
      ["png", "gif", "webp", "svg+xml"].map((name) => `"image/${name}"`),
    ),
  ],
  [
    "LABEL_BY_PERIOD",
    giving("getPeriod(period: string)", "period", [
      '"5 Minutes"',
      '"1 Hour"',
      '"1 Day"',
      '"Never"',
    ]),
  ],
  [
    "MESSAGE_BY_LIMIT",
    giving(
      "get(limit: string)",
      "limit",
      ["posts", "seats", "hooks", "films"].map((name) => `"You have too many ${name}."`),
    ),
  ],
  [
    "LABEL_BY_EVENT",
    `export function show(event: string) {
      let str = "";
      switch (event) { ${LABELS.map((text, index) => `case "${index}": str = ${text}; break;`).join("\n")} }
      return [str];
    }`,
  ],
  ["LABEL_BY_HEALTH_STATUS", giving("healthStatusValueToString(value: string)", "value", LABELS)],
  ["NAME_BY_LEVEL", giving("levelToString(level: string)", "level")],
  ["CPU_BY_ARCH_TEXT", giving("getCpuForArchText(value: string)", "value")],
  ["LABEL_BY_PATTERN", giving("getPatternTypeLabel(pattern: string)", "pattern")],
  ["LABEL_BY_STAT", giving("mapStatForDisplay(stat: string)", "stat")],
  ["OPERATION_BY_NAME", giving("getOperation(op: string)", "op")],
  ["V2_BETA_PHASE_BY_STATUS", giving("getV2betaPhase(status?: string)", '(status || "").trim()')],
  ["COLOR_BY_LEVEL", giving("getColor(levelLower: string)", "levelLower")],
  ...["severity", "sev"].map((key) => [
    "ALERT_SEVERITY_BY_OS_SEVERITY",
    `type AlertSeverity = "w" | "x" | "y" | "z" | "";\n${giving(`osSeverityToOurs(${key}: string): AlertSeverity`, key)}`,
  ]),
  [
    "MS_PER_UNIT",
    `export function parseDurationToMs(match: string[], n: number) {\n${chain("match[2]", ["n * 1", "n * 60", "n * 3600", "n * 86400"])}\nreturn 0;\n}`,
  ],
  [
    "COLORS",
    `export function Text(color: string, style: { color: string }) {
      switch (color) { ${TEXTS.map((text, index) => `case "${index}": style.color = ${text}; break;`).join("\n")} }
    }`,
  ],
  [
    "SCHEMA_BY_FORMAT",
    `type SchemaFormat = "a" | "b" | "c" | "d" | "e";\ntype SchemaInterface = "w" | "x" | "y" | "z" | "";
    ${giving("getSchemaObject(type: SchemaFormat): SchemaInterface", "type")}`,
  ],
  [
    "PATTERN_BY_LAND",
    `export function run(land: string, zip: string) {\n${chain(
      "land",
      [..."wxyz"].map((each) => `/${each}/.test(zip)`),
    )}\nreturn true;\n}`,
  ],
  [
    "ERROR_CLASS_BY_CODE",
    `${["Gone", "Busy", "Denied", "Lost"].map((name) => `class ${name} extends Error {}`).join("\n")}
    export function run(code: string) {
      ${chain(
        "code",
        ["Gone", "Busy", "Denied", "Lost"].map((name) => `new ${name}(code)`),
      ).replaceAll("return", "throw")}
    }`,
  ],
  [
    "EXTENSION_BY_FORMAT",
    `type OutputFormat = "a" | "b" | "c" | "d" | "e";\n${giving("getExtension(fmt: OutputFormat)", "fmt")}`,
  ],
  [
    "OPERATORS",
    `export function visitUnaryNode(node: { operator: string }) {
      let operator = "";
      switch (node.operator) { ${TEXTS.map((text, index) => `case "${index}": operator = ${text}; break;`).join("\n")} }
      return { operator };
    }`,
  ],
  ["AUTH_ERROR_CATEGORY_BY_CODE", giving("getAuthErrorCategory(errorCode: string)", "errorCode")],
  ["MIGRATION_ICON_BY_PHASE", giving("getMigrationPhaseIcon(phase: string)", "phase")],
  [
    "LABEL_BY_EXTENSION",
    giving("formatFileExtensionHumanReadable(extension: string)", "extension"),
  ],
  [
    "STATUS_BY_ERROR_NAME",
    `export function fail(error: Error, res: any) { ${chain(
      "error.name",
      [400, 401, 403, 404].map((code) => `res.status(${code}).end()`),
    )} return null; }`,
  ],
  ["LABEL_BY_FIELD_TYPE", giving("fieldTypeToString(type: string)", "type", LABELS)],
  ["UNIT_BY_SHAPE", giving("deduceUnit(shape: string)", "shape")],
  [
    "MESSAGE_BY_FAULT",
    giving(
      "toString(fault: string)",
      "fault",
      ["host", "port", "path", "user"].map((part) => `"invalid ${part}"`),
    ),
  ],
  [
    "EVENT_RESOURCE_TYPE_BY_PHASE",
    `type EventResourceType = "w" | "x" | "y" | "z" | "";
    ${giving("phaseResourceTypeToEvent(resourceType: string): EventResourceType", "resourceType")}`,
  ],
  [
    "ICON_BY_KIND",
    `type ComponentType = () => null;
    const ${[..."WXYZ"].map((name) => `${name}Icon: ComponentType = () => null`)};
    export function pick(kind: string): ComponentType { ${chain(
      "kind",
      [..."WXYZ"].map((name) => `${name}Icon`),
    )} return WIcon; }`,
  ],
  [
    "SUMMARY_KIND_BY_CHECK",
    `type DeviceIntegritySummaryKind = "w" | "x" | "y" | "z" | "";
    ${giving("toSummaryKind(check: string): DeviceIntegritySummaryKind", "check")}`,
  ],
  ...[
    ["VALIDATOR_BY_KIND", "validate§Field"],
    ["RESOURCES_BUILDER_BY_KIND", "build§Resources"],
    ["OUTLINE_EXTRACTOR_BY_KIND", "extract§Outline"],
    ["IS_SAME_BY_KIND", "isSame§"],
  ].map(([name, pattern]) => {
    const callees = ["Mail", "Chat", "Text", "Hook"].map((each) => pattern.replace("§", each));
    const calls = callees.map((callee) => `${callee}(id)`);
    return [
      name,
      `const ${callees.map((callee) => `${callee} = (id: string) => id`)};\n${giving("getResources(kind: string, id: string)", "kind", calls)}`,
    ];
  }),
  ["UNIT_BY_BUCKET", giving("getUnit(validatedBucket: string)", "validatedBucket")],
  ["K8S_KIND_BY_ROUTE", giving("getK8sKind(route: string)", "route")],
  [
    "GRPC_RATES",
    `type TrafficRate = "w" | "x" | "y" | "z" | "";\n${giving("toGrpcRate(rate: string): TrafficRate", "rate")}`,
  ],
  [
    "NUM_BY_CODEC_TYPE",
    `type CodecTypeType = "a" | "b" | "c" | "d" | "e";\n${giving("getNum(type: CodecTypeType)", "type")}`,
  ],
  [
    "TITLE_BY_NODE_TYPE",
    `enum NodeType { A = "a", B = "b", C = "c", D = "d" }
    export function show(title: string) {
      switch (title) { ${LABELS.map((text, index) => `case NodeType.${"ABCD"[index]}: title = ${text}; break;`).join("\n")} }
      return [title];
    }`,
  ],
  [
    "dialectByName",
    `${["Dialects", "oddOnes", "evenOnes", "primeOnes", "allOnes"].map((name) => `export const ${name} = [1, 2];`).join("\n")}
    ${giving("dialectFor(s: string)", "s")}`,
  ],
  [
    "COMMAND_BY_PACKAGE_MANAGER",
    `type JsPackageManager = "a" | "b" | "c" | "d" | "e";\n${giving("getCommand(pm: JsPackageManager)", "pm")}`,
  ],
  [
    "SNIPPET_BY_LANGUAGE_ID",
    `type TraceExporterLanguageId = "a" | "b" | "c" | "d" | "e";\n${giving("getSnippet(id: TraceExporterLanguageId)", "id")}`,
  ],
  [
    "MODEL_TYPE_BY_JSON_SCHEMA_TYPE",
    `type ModelObjectSchemaType = "w" | "x" | "y" | "z" | "";
    ${giving("jsonSchemaTypeToModelType(jsonSchemaType: string): ModelObjectSchemaType", "jsonSchemaType")}`,
  ],
  ...[
    ["MODIFIER", "modifiers"],
    ["CLASS_NAME", "classes"],
    ["PROPERTY", "properties"],
  ].map(([noun, list]) => [
    `${noun}_BY_PART`,
    `export function read(part: string) {
      const ${list}: string[] = [];
      switch (part) { ${TEXTS.map((text, index) => `case "${index}": ${list}.push(${text}); break;`).join("\n")} }
      return ${list};
    }`,
  ]),
  ["DISPLAY_NAME_BY_FIELD", giving("formatFieldName(field: string)", "field", LABELS)],
  ["ROLE_BY_NAMESPACE", giving("toRole(asKnownNamespace: string)", "asKnownNamespace")],
  [
    "ICON_BY_BUCKET",
    giving("getIcon(bucket: number)", "padded").replace(
      "{\n",
      '{\nconst padded = String(bucket * 5).padStart(2, "0");\n',
    ),
  ],
  [
    "COLOR_BY_PRIORITY",
    `export function getColor(axis: string, value: string) {
      if (axis === "priority") { ${chain("value", TEXTS)} }
      return "";
    }`,
  ],
  [
    "wordBySign",
    `export const knownSigns = new Set(["a", "b"]);\n${giving("getWord(sign: string)", "sign")}`,
  ],
  [
    "TOOLTIP_BY_BILLING_TYPE",
    `const getBillingType = (item: string) => item;
    ${giving("getTooltip(item: string)", "bt").replace("{\n", "{\nconst bt = getBillingType(item);\n")}`,
  ],
  [
    "RESOLVED_GROUP_BY_VALUES",
    `export function query(groupBy: string) {
      const resolvedGroupBy = ${TEXTS.map((text, index) => `groupBy === "${index}" ? ${text}`).join(" : ")} : groupBy;
      return [resolvedGroupBy];
    }`,
  ],
  [
    "LABEL_BY_COMPLETION_TYPE",
    `export function notify(completionType: string) {
      const typeLabel = ${TEXTS.map((text, index) => `completionType === "${index}" ? ${text}`).join(" : ")} : "";
      return [typeLabel];
    }`,
  ],
  [
    "DELAY_AND_SPREAD_BY_KIND",
    `export function processNextItem(kind: string) {
      let delay = 0;
      let spread = 0;
      switch (kind) { ${[1, 2, 3, 4].map((n) => `case "${n}": delay = ${n}; spread = ${n * 7}; break;`).join("\n")} }
      return delay + spread;
    }`,
  ],
])("a table is called %s", (name, text) => {
  expect(fixed({ "a.ts": text })).toContain(`const ${name} =`);
});

test.each(["countryCode.ts", "country-code/index.ts"])(
  "a default export without a name is called as %s is",
  (file) => {
    const text = giving("(land: string)", "land").replace("export", "export default");
    const { files } = fix(memoryProject({ [file]: text }), [file], { all: false });
    expect(files[file]).toContain("const COUNTRY_CODE_BY_LAND =");
  },
);

test("the values' type has no null that only the fallback gives, also without strictNullChecks", () => {
  const text = `type Dialect = "w" | "x" | "y" | "z";
    export function getDialect(db: string): Dialect | null {\n${chain("db", TEXTS)}\nreturn null;\n}\n`;
  expect(fixed({ "a.ts": text }, {}, { strict: false })).toContain("new Map<string, Dialect>");
});

test.each([
  ["LABEL", TEXTS],
  ["MESSAGE", TEXTS.map((text) => text.replace('"', '"There is no room for '))],
])("texts that an element shows may be a %s", (noun, shown) => {
  const texts = shown.map((text, index) => `format === "${index}" ? ${text}`).join(" : ");
  const text = `const h = (..._: unknown[]) => 0;
    export const renderMenu = (format: string) => <b>{${texts} : ""}</b>;`;
  const { files } = fix(memoryProject({ "a.tsx": text }, { noUnusedLocals: false }), ["a.tsx"]);
  expect(files["a.tsx"]).toContain(`const ${noun}_BY_FORMAT =`);
});

test.each([
  ["CLASS_NAME_BY_STATE", "<b className={`flex ${TERNARY}`} />"],
  ["CLASS_NAME_BY_STATE", '<b className={cn("flex", TERNARY)} />'],
  [
    "STATE_COMPONENTS",
    'state === "0" ? <WState /> : state === "1" ? <XState /> : state === "2" ? <YState /> : state === "3" ? <ZState /> : null',
  ],
])("a table in a component is called %s", (name, code) => {
  const ternary = `${TEXTS.map((text, index) => `state === "${index}" ? ${text}`).join(" : ")} : ""`;
  const text = `const h = (..._: unknown[]) => 0, cn = (...all: string[]) => all.join(" ");
    const ${[..."WXYZ"].map((letter) => `${letter}State = () => <i />`)};
    export const render = (state: string) => ${code.replace("TERNARY", ternary)};`;
  const { files } = fix(memoryProject({ "a.tsx": text }, { noUnusedLocals: false }), ["a.tsx"]);
  expect(files["a.tsx"]).toContain(`const ${name} =`);
});

test("a key's type leaves out the type arguments that have defaults", () => {
  const text = `interface Props<T extends string = string> { items: T[]; size?: "a" | "b" | "c" | "d" | "e" }
    export function getWidth<T extends string>(props: Props<T>) {\n${chain("props.size", ["1", "2", "3", "4"])}\nreturn 0;\n}`;
  expect(fixed({ "a.ts": text })).toContain('new Map<Props["size"], number>');
});

test.each([
  ['Role | "d"', 'type Role = "a" | "b" | "c" | "e";', 'role: Role | "d"'],
  [
    "Role",
    'export const ROLES = ["a", "b", "c", "d", "e"] as const;\ntype Role = (typeof ROLES)[number];\ninterface Props { role: Role }',
    "{ role }: Props",
  ],
  ...['{ user: { role } }: { user: Api["User"] }', '{ role }: { role: Api["User"]["role"] }'].map(
    (parameter) => [
      'Api["User"]["role"]',
      'interface Api { User: { role: "a" | "b" | "c" | "d" | "e" } }',
      parameter,
    ],
  ),
  [
    'Props["role"]',
    'type Props = Record<"role", "a" | "b" | "c" | "d" | "e"> & { ref: number };',
    '{ role }: Omit<Props, "ref">',
  ],
])("a key's type is %s, as its author wrote it", (type, types, parameter) => {
  const text = `${types}\n${giving(`getName(${parameter})`, "role")}`;
  expect(fixed({ "a.ts": text })).toContain(`new Map<${type}, string>`);
});

describe("a chain that calls one of some functions", () => {
  const calling = (fallback = "", comment = "") =>
    `const ${[..."WXYZ"].map((name) => `loginWith${name} = (user: string) => user`)};
    export function loginWith(service: string, user: string) {
      switch (service) {\n${[..."WXYZ"].map((name) => `case "${name}": loginWith${name}(${comment}user); break;`).join("\n")}\n${fallback}}
    }`;

  test("needs no variable", () => {
    expect(fixed({ "a.ts": calling() })).toContain("LOGIN_WITH_BY_SERVICE.get(service)?.(user);");
  });

  test("names its variable for the deed, where a fallback needs one", () => {
    expect(fixed({ "a.ts": calling("default: throw new Error(service);") })).toContain(
      "const login = LOGIN_WITH_BY_SERVICE.get(service);",
    );
  });
});

test.each([
  ["Icon", true],
  ["import('./icon').Icon", true],
  ["Icon | (() => null)", true],
  ["Icon | undefined", false],
  ["MaybeIcon", false],
  ["Sized", false],
])("without strictNullChecks, a package's constant of the type %s suits ??: %s", (type, suits) => {
  const names = [..."WXYZ"].map((letter) => `${letter}Icon`);
  const files = {
    "node_modules/icons/icon.d.ts": "export interface Icon { (size: number): null }",
    "node_modules/icons/index.d.ts": `import { Icon } from "./icon";
      type MaybeIcon = Icon | undefined;
      interface Sized { length: number }
      ${names.map((name) => `export declare const ${name}: ${type};`).join("\n")}`,
    "a.ts": `import { ${names} } from "icons";
      export function getIcon(kind: string) {\n${chain("kind", names)}\nreturn WIcon;\n}`,
  };
  const output = fix(memoryProject(files, { strict: false }), ["a.ts"]).files["a.ts"];
  expect(output).toContain(suits ? "get(kind) ?? WIcon" : ".has(kind)");
});

test("a comment after the fallback's value still follows it", () => {
  const text = `export function getRank(kind: string) {
  ${chain("kind", ["1", "2", "3", "4"]).replace(/}$/, "default: return 9; // Others come last\n}")}
}
`;
  expect(fixed({ "a.ts": text })).toContain(
    "  return RANK_BY_KIND.get(kind) ?? 9; // Others come last\n}",
  );
});

test("one word after the code of several keys heads them, though it names the second", () => {
  const text = giving("getRank(level: string)", "level").replace(
    'case "b": return "x";',
    'case "notice":\ncase "info":\nreturn "x"; // info',
  );
  expect(fixed({ "a.ts": text })).toMatch(/\/\/ info\n\s*\["notice"/);
});

test.each([
  ['import { useState } from "react";', 'import { type ComponentType, useState } from "react";'],
  [
    'import type { Size } from "./size";\nimport { small } from "./size";\nimport { useState } from "react";',
    'import type { ComponentType } from "react";\nimport { useState } from "react";',
  ],
])("React's function components are a ComponentType, after %j", (imports, expected) => {
  const names = [..."WXYZ"].map((letter) => `${letter}Chart`);
  const files = {
    "node_modules/react/index.d.ts":
      "export type ComponentType<P> = (props: P) => unknown;\nexport function useState(): void;",
    "size.ts": "export type Size = number;\nexport const small = 1;",
    "a.tsx": `${imports}
const h = (..._: unknown[]) => 0;
${names.map((name) => `function ${name}({ id }: { id: string }) { return id; }`).join("\n")}
export function renderChart(kind: string, id: string) {\n${chain(
      "kind",
      names.map((name) => `<${name} id={id} />`),
    )}\nreturn null;\n}\n`,
  };
  const options = { declaredPackages: ["react"] };
  const project = memoryProject(files, { noUnusedLocals: false });
  const output = fix(project, ["a.tsx"], { all: false, options }).files["a.tsx"];
  expect(output).toContain("new Map<string, ComponentType<{ id: string }>>");
  expect(output).toContain(expected);
});

test("functions that are awaited give a Promise", () => {
  const text = `const ${[..."WXYZ"].map((name) => `on${name} = async (id: number) => "${name}" + id`)};
    export async function receive(event: string, id: number) {
      let answer = "";
      switch (event) { ${[..."WXYZ"].map((name) => `case "${name}": answer = await on${name}(id); break;`).join("\n")} }
      return answer;
    }`;
  expect(fixed({ "a.ts": text })).toContain("new Map<string, (id: number) => Promise<string>>");
});

test("functions that are given the key take all of its type", () => {
  const text = `const ${[..."wxyz"].map((name) => `${name} = (from: string) => "${name}" + from`)};
    ${giving(
      "getPath(kind: string)",
      "kind",
      [..."wxyz"].map((name) => `${name}(kind)`),
    )}`;
  expect(fixed({ "a.ts": text })).toContain("new Map<string, (kind: string) => string>");
});

test("a lookup in a template loses the parentheses of its ternary", () => {
  const ternary = `${TEXTS.map((text, index) => `size === "${index}" ? ${text}`).join(" : ")} : ""`;
  const text = `export const getGap = (size: string) => \`gap: \${(${ternary})}\`;\n`;
  expect(fixed({ "a.ts": text })).toContain('`gap: ${GAP_BY_SIZE.get(size) ?? ""}`');
});

describe("a comment inside the first branch's code", () => {
  const outputOf = (code: (value: number) => string) =>
    fix(
      memoryProject(
        {
          "a.ts": `export function ttl(kind: string, keep: (...all: unknown[]) => void) {
switch (kind) {\n${[1, 2, 3, 4].map((n) => `case "${n}":\n${code(n)}\n`).join("")}}\nreturn 0;\n}\n`,
        },
        { noUnusedParameters: false },
      ),
      ["a.ts"],
      { all: true },
    ).files["a.ts"];

  test.each([
    [
      (n) => `return ${n} /* ${n} days */;`,
      /\["1", 1\], \/\* 1 days \*\/[^]*return \w+\.get\(kind\) \?\? 0;/,
    ],
    [(n) => `keep(/* ${n} days */ ${n}); break;`, /keep\(\w+\);/],
    [(n) => `keep(${n}); // ${n} days\nkeep(); break;`, /keep\(\w+\);\n\s*keep\(\);/],
    [(n) => `keep();\n// ${n} days\nkeep(${n}); break;`, /keep\(\);\n\s*keep\(\w+\);/],
  ])("goes with its entry alone (%#)", (code, expected) => {
    const output = outputOf(code);
    expect(output).toMatch(expected);
    expect(output.match(/1 days/g)).toHaveLength(1);
  });

  test("stays in the code if every branch has it", () => {
    expect(outputOf((n) => `keep(${n}, /* force */ true); break;`)).toMatch(
      /keep\(\w+, \/\* force \*\/ true\)/,
    );
  });
});

test("an entry that is null needs no test where the fallback is null", () => {
  const text = `type Step = "a" | "b" | "c" | "d" | "e";
    export function getParent(unit: Step): Step | null {\n${chain("unit", ["null", '"a"', '"a"', '"b"'])}\nreturn null;\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("return PARENT_BY_UNIT.get(unit) ?? null;");
});

test("the semicolon after a switch goes with it", () => {
  const text = `export function rank(flag: string) {\n  switch (flag) {\n${[..."abcd"].map((key, n) => `    case "${key}": return ${n};\n`).join("")}    default: return 9;\n  };\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("  return RANK_BY_FLAG.get(flag) ?? 9;\n}");
});

test("a number that the values' names end in does not name their table", () => {
  const names = ["RED_50", "BLUE_50", "TEAL_50", "INK_50"];
  const text = `${names.map((name) => `const ${name} = "#${name}";`).join("\n")}
    export function getStroke(flag: string) {\n${chain("flag", names)}\nreturn "";\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("const STROKE_BY_FLAG =");
});

test("a key of one letter is named by its function", () => {
  const text = `export function bitsFromDigit(x: string) {\n${chain("x", ["1", "2", "3", "4"])}\nreturn 0;\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("const BITS_BY_DIGIT =");
});

test("entries that may be nullish need no test where the fallback is undefined", () => {
  const text = `export function rank(flag: string) {\n${chain("flag", ["1", "2", "null", "undefined"])}\nreturn undefined;\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("{\nreturn RANK_BY_FLAG.get(flag);\n}");
});

describe("the lookup is one statement", () => {
  const ending = (end: string, head = "function") =>
    fixed({
      "a.ts": `export ${head} rank(flag: string) {\n${chain("flag", ["1", "2", "3", "4"])}\n${end}\n}\n`,
    });
  const assigning = (before: string, inside: string) =>
    fixed({
      "a.ts": `${before}\nexport function show(flag: string) {\n${inside}\nswitch (flag) {\n${[..."abcd"].map((key, n) => `case "${key}": rank = ${n}; break;\n`).join("")}}\nreturn [rank];\n}\n`,
      "ui.macro.ts": "export declare function signal(n: number): number;\n",
    });

  test("where the fallback returns nothing", () => {
    expect(ending("return;")).toContain("{\nreturn RANK_BY_FLAG.get(flag);\n}");
  });

  test("but not in an async generator, which would await that", () => {
    expect(ending("return;", "async function*")).toMatch(/}\s+return;\n}/);
  });

  test("where a comment only says that there is a fallback", () => {
    expect(ending("// Default to the lowest\nreturn 0;")).toContain(
      "{\n// Default to the lowest\nreturn RANK_BY_FLAG.get(flag) ?? 0;\n}",
    );
  });

  test("where a comment says in its middle that there is one", () => {
    expect(ending("// For other flags, default to none\nreturn 0;")).toContain("get(flag) ?? 0;");
  });

  test("where the fallback's comment has gone with its keys", () => {
    const body = chain("flag", ["1", "2", "3", "4"]).replace(
      /}$/,
      '// Unranked\ncase "e":\ndefault: return 0;\n}',
    );
    const output = fixed({ "a.ts": `export function rank(flag: string) {\n${body}\n}\n` });
    expect(output).toContain('// Unranked\n  ["e", 0],');
    expect(output).toContain("{\nreturn RANK_BY_FLAG.get(flag) ?? 0;\n}");
  });

  test.each([
    [
      "throw new Error(_);",
      "`No ${flag}`",
      "throw new Error(MESSAGE_BY_FLAG.get(flag) ?? `No ${flag}`);",
    ],
    [
      "return show(_);",
      "flag || other",
      "return show(MESSAGE_BY_FLAG.get(flag) ?? (flag || other));",
    ],
  ])("where the fallback computes what %s is given", (code, value, expected) => {
    const clauses = LABELS.map((text, index) => `case "${index}": ${code.replace("_", text)}`);
    const text = `export const other = String(1), show = (message: string) => message;
      export function report(flag: string) {
        switch (flag) { ${clauses.join("\n")} default: ${code.replace("_", value)} }
      }`;
    expect(fix(memoryProject({ "a.ts": text }), ["a.ts"]).files["a.ts"]).toContain(expected);
  });

  test("but not where the fallback's optional chain goes on", () => {
    const values = LABELS.map((text) => `${text}.padEnd(width)`);
    const text = `export function getCell(flag: string, width: number, row?: { name: string }) {
      ${chain("flag", values)}\nreturn row?.name.padEnd(width);\n}`;
    const output = fix(memoryProject({ "a.ts": text }, { strict: false }), ["a.ts"]).files["a.ts"];
    expect(output).not.toContain("switch");
    expect(output).toContain("row?.name.padEnd(width)");
  });

  test("where a local keeps its value on a miss", () => {
    expect(assigning("", "let rank = Math.random();")).toContain(
      "rank = RANK_BY_FLAG.get(flag) ?? rank;",
    );
  });

  test.each([
    ["belongs to the module", "let rank = 9;", ""],
    ["a macro made", "declare const $state: (n: number) => number;", "let rank = $state(9);"],
    ["an imported macro made", 'import { signal } from "./ui.macro";', "let rank = signal(9);"],
  ])("but not for a variable that %s", (_, before, inside) => {
    expect(assigning(before, inside)).toContain("rank = mappedRank;");
  });
});

test("a key that is overwritten on the way is not named for its function", () => {
  const cases = [..."abcd"]
    .map((key, index) => `case "${key}": unit = "${"wxyz"[index]}"; break;`)
    .join("\n");
  const text = `export function parseRecipe(unit: string) {\nswitch (unit) {\n${cases}\n}\nreturn { unit };\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("const MAPPED_UNITS =");
});

test("a variable does not hide the names of CommonJS", () => {
  const body = chain("flag", ['"w"', '"x"', '"y"', '"z"']);
  const text = `export function getModule(flag: string) {\n${body}\nthrow new Error();\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("const mappedModule =");
});

test("an error that the file had is not new because its union is listed in another order", () => {
  const body = chain("flag", ["310", "320", "330", "340"]);
  const text = `export const bad = (n: 340 | 310): 1 => n;\nexport function rank(flag: string): number {\n${body}\nreturn 0;\n}\n`;
  expect(fixed({ "a.ts": text })).toContain("RANK_BY_FLAG.get(flag)");
});

test("two variables that go leave no blank of their own", () => {
  const cases = [..."abcd"]
    .map(
      (key, index) =>
        `    case "${key}": width = Math.${["min", "max", "pow", "imul"][index]}(n, 2); height = n + ${index}; break;\n`,
    )
    .join("");
  const head = `export function area(size: "a" | "b" | "c" | "d", n: number) {\n`;
  const text = `${head}  let width: number;\n  let height: number;\n\n  const scale = 2;\n  switch (size) {\n${cases}  }\n  return width * height * scale;\n}\n`;
  const { files } = fix(memoryProject({ "a.ts": text }), ["a.ts"], { all: true });
  expect(files["a.ts"]).toContain(`${head}  const scale = 2;\n`);
});

describe("a helper that would be left with the lookup alone", () => {
  const SWITCH = `${chain("kind", ["1", "2", "3", "4"])}\nreturn 0;`;
  const ARROW = `const getRank = () => {\n${SWITCH}\n};`;
  const DECLARED = `function getRank() {\n${SWITCH}\n}`;
  const outputOf = (helper: string, use: string) =>
    fixed({ "a.ts": `export function score(kind: string) {\n${helper}\n\n${use}\n}\n` }).replace(
      /^[^]*?export/,
      "export",
    );

  test.each([ARROW, DECLARED])("gives way to it", (helper) => {
    expect(outputOf(helper, "return getRank() * 2;")).toBe(
      "export function score(kind: string) {\nreturn (RANK_BY_KIND.get(kind) ?? 0) * 2;\n}\n",
    );
  });

  test.each([
    ["it is called twice", ARROW, "return getRank() * getRank();"],
    ["it is passed on", ARROW, "return [1].map(getRank);"],
    ["a callback calls it", ARROW, "return [1].map(() => getRank());"],
    ["a member of its result is read", ARROW, "return getRank().toFixed();"],
    ["it has a comment", `// By price.\n${ARROW}`, "return getRank();"],
    ["the key's name is hidden", ARROW, "{ const kind = 2; return getRank() * kind; }"],
    [
      "the caller has a key of its own",
      DECLARED,
      "function twice(kind: number) { return getRank() * kind; }\nreturn twice(2);",
    ],
    ["it has a parameter", ARROW.replace("()", "(kind: string)"), "return getRank(kind.trim());"],
  ])("stays where %s", (_, helper, use) => {
    expect(outputOf(helper, use)).toMatch(/getRank[^]*return RANK_BY_KIND\.get\(kind\) \?\? 0;/);
  });

  test("goes too if it is called where it stands", () => {
    expect(outputOf(`const rank = 2 * (() => {\n${SWITCH}\n})();`, "return rank;")).toMatch(
      /\nconst rank = 2 \* \(\w+_BY_KIND\.get\(kind\) \?\? 0\);\n/,
    );
  });

  test.each([
    ["has a result type", `((): number => {\n${SWITCH}\n})()`],
    ["is async", `(async () => {\n${SWITCH}\n})()`],
    ["has a mark", `/* @__PURE__ */ (() => {\n${SWITCH}\n})()`],
    ["has its own this", `(function () {\n${SWITCH}\n})()`],
  ])("stays though it is called where it stands, if it %s", (_, call) => {
    expect(outputOf(`const rank = ${call};`, "return rank;")).toMatch(
      /return \w+\.get[^]*\}\)\(\)/,
    );
  });
});

describe("blank lines between the new statements", () => {
  const other = (name: string, gap: string) =>
    `export function ${name}(n: number) {\nconst twice = n * 2;\n${gap}return twice;\n}\n`;
  const outputWith = (gap: string, body: string) =>
    fixed({
      "a.ts": `${other("a", "\n")}${other("b", gap)}export function rank(kind: string) {\n${body}\n}\n`,
    });
  const throwing = chain("kind", ["1", "2", "3", "4"]).replace(/}$/, "default: throw kind;\n}");

  test("are there if the file always has them", () => {
    expect(outputWith("\n", throwing)).toMatch(/get\(kind\);\n\nif [^]*\}\n\nreturn \w+;/);
    const after = `kind = kind.trim();\n${throwing.replace("throw kind", "return 0")}`;
    expect(outputWith("\n", after)).toContain("trim();\n\nreturn RANK_BY_KIND");
  });

  test("are not there if it sometimes goes without", () => {
    expect(outputWith("", throwing)).toMatch(/get\(kind\);\nif [^]*\}\nreturn \w+;/);
  });
});

test.each([
  [
    "the member's own type, and not one that wraps it",
    `interface Shape { kind?: "a" | "b" | "c" | "d" | "e" }\ntype WithId<T> = T & { id: string };`,
    "shape: WithId<Shape>",
    "shape.kind",
    'new Map<Shape["kind"], number>',
  ],
  [
    "the type that the key is cast to",
    `export const SIZES = { a: 1, b: 1, c: 1, d: 1, e: 1 };`,
    "kind: string",
    "kind as keyof typeof SIZES",
    "new Map<keyof typeof SIZES, number>",
  ],
])("a Map is keyed by %s", (_, head, parameter, subject, expected) => {
  const body = `${chain(subject, ["1", "2", "3", "4"])}\nreturn 0;`;
  const text = `${head}\nexport function rank(${parameter}): number {\n${body}\n}\n`;
  expect(fixed({ "a.ts": text })).toContain(expected);
});

test("what a package's get has found may be missing, whatever its type", () => {
  const head = "declare function get(name: string): object;";
  const outputWith = (value: string) =>
    fix(
      memoryProject({
        "a.ts": `${head}\nconst W = {}, X = {}, Y = {}, Z = ${value};\nexport function offerFor(plan: string): object {\n${chain("plan", [..."WXYZ"])}\nreturn get("none");\n}\n`,
      }),
      ["a.ts"],
    ).files["a.ts"];
  expect(outputWith("{}")).toContain("??");
  expect(outputWith('get("site")')).toContain("return offer ? offer() :");
});

test("what a tag makes may be missing where a test mocks its package", () => {
  const outputWith = (test: string) =>
    fixed({
      "node_modules/gql/index.d.ts": "export function gql(parts: TemplateStringsArray): object;",
      "a.test.ts": `declare const jest: any;\n${test}\nexport {};`,
      "a.ts": `import { gql } from "gql";\nconst ${[..."WXYZ"].map((name) => `${name} = gql\`\``)};\nexport function getDocument(tab: string): object {\n${chain("tab", [..."WXYZ"])}\nthrow new Error(tab);\n}\n`,
    });
  expect(outputWith("")).toContain("if (document) {");
  expect(outputWith('jest.mock("gql");')).not.toContain("if (document) {");
});

test.each([
  [true, true, ["1", "2", "3", "4"], "/* @__PURE__ */ "],
  [false, true, ["1", "2", "3", "4"], ""],
  [false, false, ["1", "2", "3", "4"], "/* @__PURE__ */ "],
  [true, false, ["one", "2", "3", "4"], ""],
])(
  "a Map is marked as pure (%s) where published is %s, with %j and the habit %j",
  (isMarked, isPublished, values, habit) => {
    const text = `export const one = 1, two = ${habit}Number("2");
  export function rank(kind: string): number {\n${chain("kind", values)}\nreturn 0;\n}\n`;
    const result = fixed({ "a.ts": text }, { annotatePure: true, isPublished });
    expect(result).toContain("new Map");
    expect(result.includes("@__PURE__ */ new Map")).toBe(isMarked);
  },
);

test.each([
  ["return n;", "return FORMATTER_BY_UNIT[unit]?.(n);"],
  ["return this ? 0 : n;", "return fmt?.(n);"],
])("a table's function with the body %j is called as %j", (body, call) => {
  const names = ["days", "weeks", "months", "years"];
  const text = `${names.map((name) => `function ${name}(this: unknown, n: number) { ${body} }`).join("\n")}
  type Unit = "a" | "b" | "c" | "d";
  export function fmtAge(unit: Unit, n: number): number {
    ${chain(
      "unit",
      names.map((name) => `${name}(n)`),
    )}
  }`;
  expect(fixed({ "a.ts": text })).toContain(call);
});

test("handlers take two values in the order in which each uses them", () => {
  const text = `export function holds(sign: string, limit: number, value: number) { switch (sign) {
    ${["<", ">", "<=", ">=", "===", "!=="].map((sign) => `case "${sign}": return value ${sign} limit;`).join("\n")}
  } return false; }`;
  expect(fixed({ "a.ts": text })).toContain('["<", (value, limit) => value < limit]');
});

test.each([
  ["kind", "{RANK_BY_KIND.get(kind) ?? 0}"],
  ["kind.trim()", "{getRank()}"],
])("between tags, a helper with a chain on %s becomes %s", (subject, child) => {
  const text = `const h = (..._: unknown[]) => 0;
  export function row(kind: string) {
    const getRank = () => {\n${chain(subject, ["1", "2", "3", "4"])}\nreturn 0;\n};
    return <b>{getRank()}</b>;
  }`;
  const output = fix(memoryProject({ "a.tsx": text }), ["a.tsx"], { all: false }).files["a.tsx"];
  expect(output).toContain("new Map");
  expect(output).toContain(child);
});

describe("branches that are run for their effect", () => {
  const running = (head: string, calls: string[]) =>
    fixed({
      "a.ts": `${head}
      export function prepare(kind: string): void {
        switch (kind) { ${calls.map((call, index) => `case "${index}": ${call}; break;`).join("\n")} }
      }`,
    });

  test("are named for what their functions do", () => {
    const names = ["Mail", "Chat", "Text", "Hook"].map((each) => `fill${each}Form`);
    const output = running(
      names.map((name) => `function ${name}() {}`).join("\n"),
      names.map((name) => `${name}()`),
    );
    expect(output).toContain("FILL_FORM_BY_KIND.get(kind)?.();");
  });

  test("take the name and the type of the state that they set", () => {
    const output = running(
      `type SetStateAction<S> = S | ((old: S) => S);
      type Span = 1 | 2 | 3 | 4 | 6;
      const setSpan = (value: SetStateAction<Span>): void => void value;`,
      [1, 2, 3, 4].map((span) => `setSpan(${span})`),
    );
    expect(output).toContain("const SPAN_BY_KIND = new Map<string, Span>");
  });
});

test.each([
  ["export const LIMITS = [1, 2];", "rankByKind"],
  ["const LIMITS = [1, 2];\nexport { LIMITS };", "RANK_BY_KIND"],
])("where a linter forbids capitals, a table beside %j is %s", (data, name) => {
  const text = `${data}\n${giving("getRank(kind: string)", "kind")}`;
  expect(fixed({ "a.ts": text }, { lintRules: ["noCapitals"] })).toContain(`const ${name} =`);
});

test.each([
  ["enum", "", true],
  ["enum", "Role.enum = other;", false],
  ["current", "", false],
  ["get enum()", "", true],
  ["get current()", "", false],
])("the members of a schema's %s, beside %j, are keys: %s", (declared, use, areKeys) => {
  const member = declared.replace(/get |\(\)/g, "");
  const files = {
    "node_modules/schemas/index.d.ts": `export function oneOf<Key extends string>(...keys: Key[]): { ${declared}: { [Each in Key]: Each } };`,
    "a.ts": `import { oneOf } from "schemas";
const Role = oneOf("a", "b", "c", "d");
export function swap(other: any) { ${use} return other; }
${giving("getRank(role: string)", "role").replace(/case "(.)"/g, `case Role.${member}.$1`)}`,
  };
  expect(fixed(files).includes(`[Role.${member}.a, "w"]`)).toBe(areKeys);
});

test("a key beside the fallback stays where it is the only use of its import", () => {
  const files = {
    "legacy.ts": 'export const LEGACY = "legacy";',
    "a.ts": `import { LEGACY } from "./legacy";
      export function getRank(kind: string): number {
        ${chain("kind", ["1", "2", "3", "4"]).replace(/}$/, "case LEGACY:\ndefault: throw new Error();\n}")}
      }`,
  };
  const project = memoryProject(files, { noUnusedLocals: false });
  expect(analyzeFile(project, FILE, DEFAULT_OPTIONS).findings[0]).toMatchObject({
    standing: "refused",
    reason: expect.stringContaining("the only use of the import `LEGACY`"),
  });
});

test("formatting leaves the spaces that an element shows", () => {
  const text = `const h = (..._: unknown[]) => 0;
export function getNote(kind: string) {
${chain("kind", ["1", "2", "3", "4"]).replace(/}$/, "default: return <pre>Kind:    none</pre>;\n}")}
}\n`;
  const options = { format: { formatter: "prettier" } } as const;
  const project = memoryProject({ "a.tsx": text }, { noUnusedLocals: false });
  const output = fix(project, ["a.tsx"], { options }).files["a.tsx"];
  expect(output).not.toContain("switch");
  expect(output).toContain("Kind:    none");
});

test("a component's variable is not named as its type is", () => {
  const names = [..."WXYZ"].map((letter) => `${letter}Icon`);
  const files = {
    "icons.ts": `export type Icon = () => null;\n${names.map((name) => `export const ${name}: Icon = () => null;`).join("\n")}`,
    "a.tsx": `import { ${names} } from "./icons";
      const h = (..._: unknown[]) => 0;
      export function getIcon(kind: string) {\n${chain(
        "kind",
        names.map((name) => `<${name} />`),
      )}\nreturn <WIcon />;\n}`,
  };
  const output = fix(memoryProject(files, { noUnusedLocals: false }), ["a.tsx"]).files["a.tsx"];
  expect(output).toContain("new Map<string, Icon>");
  expect(output).toContain("<IconComponent />");
});

test("a doc comment stays with its function across a blank line and a note", () => {
  const head = "/** Gives the word. */\n\n// To be moved\nexport function";
  const text = `export const version = 1;\n\n${giving("getWord(sign: string)", "sign").replace("export function", head)}`;
  expect(fixed({ "a.ts": text })).toContain(`]);\n\n${head}`);
});

test("a table goes above an assignment whose setter may call its function", () => {
  const files = {
    "store.ts": 'export const store = { set format(use: (sign: string) => string) { use("a"); } };',
    "a.ts": `import { store } from "./store";\n\nstore.format = getWord;\n\n${giving("getWord(sign: string)", "sign")}`,
  };
  expect(fix(memoryProject(files), ["a.ts"]).files["a.ts"]).toMatch(/new Map[^]*store\.format =/);
});

test.each([
  ['(classes ??= []).push("active"); return classes.join();', false],
  ["return (classes ||= []);", false],
  ["classes ??= []; return classes.join();", true],
  ["return (classes ??= []).join();", true],
])("a fresh list before %s goes into a table: %s", (rest, isShared) => {
  const clauses = TEXTS.map(
    (text, index) => `case "${index}": classes = ["badge", ${text}]; break;`,
  );
  const text = `export function getClasses(status: string) {
    let classes: string[] | undefined;
    switch (status) { ${clauses.join("\n")} }
    ${rest}
  }`;
  expect(fixed({ "a.ts": text }).includes('["0", ["badge", "w"]]')).toBe(isShared);
});

test("a handler stays in the class that makes it strict, in a .cjs file", () => {
  const values = [
    "x + 1",
    "x * x",
    "-x",
    "x % 2",
    "Math.abs(x)",
    "(function () { return typeof this; })() + x",
  ];
  const text = `class Sums {\napply(op, x) {\n${chain("op", values)}\nreturn x;\n}\n}\nmodule.exports = Sums;\n`;
  const output = fix(memoryProject({ "a.cjs": text }), ["a.cjs"]).files["a.cjs"];
  expect(output).not.toContain("switch");
  expect(output).toMatch(/^class Sums/);
});

test.each([
  ["a.js", "function onZ(row) { return 1; }", true],
  ["a.js", "function onZ(row) { return 1; }\nfunction onZ(row) { return null; }", false],
  ["a.ts", "function onZ(row: object) { const same = Object.freeze(row); return same; }", false],
])("in %s, the result of %j tells a hit from a miss: %s", (name, last, coalesces) => {
  const row = name === "a.ts" ? "row: object" : "row";
  const helpers = [..."WXY"].map((letter) => `function on${letter}(${row}) { return [row]; }`);
  const values = [..."WXYZ"].map((letter) => `on${letter}(row)`);
  const kind = name === "a.ts" ? "kind: string" : "kind";
  const text = `${helpers.join("\n")}\n${last}\nexports.pick = function (${kind}, ${row}) {\n${chain("kind", values)}\nreturn [];\n};\nconst newer = null ?? 1;\n`;
  const output = fix(memoryProject({ [name]: text }), [name]).files[name];
  expect(output).not.toContain("switch");
  expect(output.includes("?.(row) ?? []")).toBe(coalesces);
});

test("a type of a namespace goes by the name that the file imports", () => {
  const files = {
    "span.d.ts": `declare function span(text: span.Duration): number;
      declare namespace span { type Duration = "1h" | "6h" | "1d" | "7d" | "30d"; }
      export = span;`,
    "a.ts": `import span from "./span";
      import type { Duration } from "./span";
      export function getDelay(plan: string, fallback: Duration): number {
        ${chain("plan", ['span("1h")', 'span("6h")', 'span("1d")', 'span("7d")'])}
        return span(fallback);
      }`,
  };
  expect(fix(memoryProject(files), ["a.ts"]).files["a.ts"]).toContain("new Map<string, Duration>");
});
