// What files outside a chain's own program can do to it: tests, components and other packages.
import { describe, expect, test } from "vitest";
import { analyzeFile } from "../../src/engine";
import { DRAWBACKS } from "../../src/proposals/drawbacks";
import { Workspace } from "../../src/workspace/workspace";
import { bareFolder } from "../cli/support";

const KEYS = ["draft", "sent", "paid", "void"];
const TSCONFIG = {
  compilerOptions: { strict: true, target: "es2022", lib: ["es2022"], module: "preserve" },
  include: ["src"],
};

const chain = (name, values, keys = KEYS.map((key) => `"${key}"`), type = "") =>
  `export function ${name}(status: string)${type} {
  switch (status) {
${keys.map((key, index) => `    case ${key}:\n      return ${values[index]};\n`).join("")}    default:
      return ${values[0]};
  }
}
`;

function findingOf(files, name = "src/a.ts") {
  const { at } = bareFolder({ "package.json": {}, "tsconfig.json": TSCONFIG, ...files });
  const workspace = new Workspace();
  const { options } = workspace.settingsFor(at(name));
  return analyzeFile(workspace.projectFor(at(name)), at(name), options).findings[0];
}

/** The reason names what a case's title does. */
function causeIn(title) {
  if (/cycle/.test(title)) return DRAWBACKS.importCycle;
  if (/mock|stub/.test(title)) return DRAWBACKS.partialMock;
  return /Script/.test(title) ? DRAWBACKS.classicScript : DRAWBACKS.otherHost;
}

/** `base` alone is a table of data, with this finding. Each of `harmful` takes that away, and none of `harmless` does. */
function holdsBack(base, reason, harmful, harmless = {}, asData = { standing: "recommended" }) {
  test("is a table of data by itself", () => {
    expect(findingOf(base)).toMatchObject(asData);
  });
  test.each(Object.entries(harmful))("is held back by %s", (title, files) => {
    expect(findingOf({ ...base, ...files })).toMatchObject({
      reason: typeof reason === "function" ? reason(title) : reason,
    });
  });
  test.each(Object.entries(harmless))("is still one with %s", (_, files) => {
    expect(findingOf({ ...base, ...files })).toMatchObject(asData);
  });
}

describe("a table of an imported object's members", () => {
  const THEME = `const theme = { draft: "gray", sent: "blue", paid: "green", void: "red" };`;
  const uses = chain(
    "colorOf",
    KEYS.map((key) => `theme.${key}`),
    undefined,
    ": string",
  );
  const IMPORT = `import { theme } from "./theme";`;
  const constant = (use) => ({
    "src/theme.ts": `export ${THEME.replace(";", " as const;")}`,
    "src/b.ts": `${IMPORT} ${use}`,
  });
  holdsBack(
    { "src/theme.ts": `export ${THEME}`, "src/a.ts": `${IMPORT}\n${uses}` },
    DRAWBACKS.thunks,
    {
      "a page's inline module": {
        "index.html": `<script type="module">import { theme } from "/src/theme"; Object.assign(theme, saved);</script>`,
      },
      "a file that imports it automatically": {
        "package.json": { devDependencies: { "unplugin-auto-import": "*" } },
        "src/b.ts": "Object.assign(theme, saved); export {};",
      },
      "a test outside the tsconfig": {
        "test/a.ts": `import { theme } from "../src/theme"; Object.assign(theme, saved);`,
      },
      "a component's script": {
        "src/A.vue": `<script setup lang="ts" generic="T extends A<B>">${IMPORT} Object.assign(theme, saved);</script>`,
      },
      "a component's markup": {
        "src/A.svelte": `<script>${IMPORT}</script><input bind:value={theme.paid} />`,
      },
      "an Astro page": {
        "src/a.astro": `---\n${IMPORT}\nObject.assign(theme, saved);\n---\n<p />`,
      },
      "another package": {
        "apps/web/package.json": {},
        "apps/web/main.ts": `import { theme } from "ui"; Object.assign(theme, saved);`,
      },
      "a namespace that a barrel exports": {
        "src/all.ts": `export * as styles from "./theme";`,
        "src/b.ts": `import { styles } from "./all"; Object.assign(styles[name], saved);`,
      },
      "a module that is imported late and listed": {
        "src/b.ts": `import("./theme").then((all) => Object.values(all).forEach(restore));`,
      },
      "an eager glob": {
        "src/b.ts": `Object.values(import.meta.glob("./*.ts", { eager: true })).forEach(restore);`,
      },
      "a merge into its constant members": constant(`_.merge(theme, saved);`),
      "a function that assigns its constant members": constant(
        `const put = (into, name) => { into[name] = ""; }; const reset = (all) => put(all, "paid"); reset(theme);`,
      ),
      "a reactive view of its constant members": constant(
        `const live = reactive(theme); live[name] = "";`,
      ),
      "a box around its constant members": constant(
        `const box = ref(theme); Object.assign(box.value, saved);`,
      ),
      "a call that gives its constant members back": constant(
        `const live = observe(theme); live[name] = "";`,
      ),
      "a callback that merges into its constant members": constant(
        `[{ colors: theme }].filter(Boolean).forEach((part) => Object.assign(part.colors, saved));`,
      ),
      "a loop that assigns its constant members": constant(
        `for (const [, part] of Object.entries({ theme })) part[name] = "";`,
      ),
      "a merge into its constant members, once they are returned": constant(
        `function current() { return theme; } Object.assign(current(), saved);`,
      ),
      "a merge into its constant members, through a getter": constant(
        `class Skin { get colors() { return theme; } } Object.assign(new Skin().colors, saved);`,
      ),
      "a merge into its constant members, in a parameter's field": constant(
        `class Skin { constructor(private colors) {} load() { Object.assign(this.colors, saved); } } new Skin(theme);`,
      ),
      "a merge into its constant members, in an assigned field": constant(
        `class Skin { constructor(own = theme) { this.colors = own; } load() { Object.assign(this.colors, saved); } }`,
      ),
      "a merge into its constant members, in a declared field": constant(
        `class Skin { colors = theme; load() { Object.assign(this.colors, saved); } }`,
      ),
      "a merge into its constant members, in a variable": constant(
        `let current; current = theme; Object.assign(current, saved);`,
      ),
      "a merge into its constant members, under another name": constant(
        `import { merge as update } from "lodash"; update(theme, saved);`,
      ),
      "a merge into its constant members, from a module of its own": constant(
        `import update from "lodash/merge"; update(theme, saved);`,
      ),
      "a decorator on its read-only members": {
        "src/theme.ts": `declare const fromEnv: any;
          export class theme { ${KEYS.map((key) => `@fromEnv static readonly ${key}: string = "#${key}";`).join(" ")} }`,
      },
      "a call that is given it and some text": {
        "src/b.ts": `${IMPORT} dispatch(theme, "darken");`,
      },
      "a write to its constant members by their path": constant(
        `const config = { theme }; set(config, "theme.paid", "");`,
      ),
      "being a library": { "package.json": { name: "ui", exports: "./src/theme.ts" } },
      "a default export": { "src/theme.ts": `export ${THEME}\nexport default theme;` },
    },
    {
      "a component that reads it": {
        "src/A.vue": `<script setup>${IMPORT} const color = theme.paid;</script><p :style="color" />`,
      },
      "a function that reads its constant members": constant(
        `const first = (all) => all.draft; first(theme); provide(theme);`,
      ),
      "a change to a copy of its constant members": constant(
        `Object.assign(cloneDeep(theme), saved);`,
      ),
      "a callback that reads its constant members": constant(
        `[theme].forEach((each) => show(each.paid));`,
      ),
      "a class that reads its constant members": constant(
        `class Skin { constructor(private colors) {} first() { return this.colors.draft; } } new Skin(theme);`,
      ),
      "a lazy import": { "src/b.ts": `lazy(() => import("./theme"));` },
      "an example in the docs": {
        "docs/a.mdx": `Set \`theme\`:\n\n\`\`\`js\n${IMPORT}\nchange(theme);\n\`\`\`\n`,
      },
      "a library's constant object": {
        "package.json": { name: "ui", exports: "./src/theme.ts" },
        "src/theme.ts": `export ${THEME.replace(";", " as const;")}`,
      },
    },
    { rule: "prefer-lookup-table" },
  );
});

describe("a table on imported keys", () => {
  const STATUS = `export enum Status { draft = "d", sent = "s", paid = "p", void = "v" }`;
  const keys = KEYS.map((key) => `Status.${key}`);
  const loading = (line) => ({ "src/status.ts": `${line}\n${STATUS}` });
  const mock = (call) => ({ "test/a.test.ts": call });
  const giving = (paid) =>
    `vi.mock("../src/status", () => ({ Status: { draft: "d", sent: "s", void: "v", ${paid} } }));`;
  const behind = (code) => ({
    ...mock(`vi.mock("../src/middle", () => ({}));`),
    "src/enums.ts": STATUS,
    "src/middle.ts": `export * from "./enums";`,
    "src/status.ts": code,
  });
  const PAGE = `<script>import { rankOf } from "./a";</script>`;
  const DECLARED = STATUS.replace("enum", "declare enum");
  const ranking = (head) => `${head}\n${chain("rankOf", [1, 2, 3, 4], keys, ": number")}`;
  const withOptions = (options) => ({
    ...TSCONFIG,
    compilerOptions: { ...TSCONFIG.compilerOptions, ...options },
  });
  holdsBack(
    {
      "src/status.ts": STATUS,
      "src/a.ts": `import { Status } from "./status";\n${chain("rankOf", [1, 2, 3, 4], keys, ": number")}`,
    },
    causeIn,
    {
      "a cycle through a component": { ...loading(`import "./A.vue";`), "src/A.vue": PAGE },
      "a cycle through JavaScript that the compiler leaves out": {
        ...loading(`import "./old";`),
        "src/old.js": `import "./a";`,
      },
      "a cycle through a mock in a folder": {
        ...loading(`import "./api";`),
        "src/api.ts": "export const rows = [];",
        "src/__mocks__/api.ts": `import { rankOf } from "../a"; export const rows = [rankOf("d")];`,
      },
      "a cycle through a bundler's alias": loading(`import "@/a";`),
      "a cycle through names in a JSON file": loading(
        `require("./plugins.json").map((name: string) => require(name));`,
      ),
      "a stub of mock-require": mock(`require("mock-require")("../src/status", { other: 1 });`),
      "a stub of mockery": mock(`mockery.registerMock("../src/status", { other: 1 });`),
      "a stub of proxyquire": mock(
        `require("proxyquire").noCallThru()("../src/a", { "./status": { other: 1 } });`,
      ),
      "a cycle through an alias of another name": loading(`import { rankOf } from "@utils";`),
      "a cycle through such an alias and a barrel": {
        ...loading(`const { trim } = require("Helpers");`),
        "src/helpers/index.js": `export * from "./text"; export * from "../a";`,
        "src/helpers/text.js": `module.exports = { trim: (text) => text.trim() };`,
      },
      "a cycle under another condition of an import alias": {
        ...loading(`import { rankOf } from "#ranks";`),
        "package.json": { imports: { "#ranks": { deno: "./src/a.ts", default: "./src/web.ts" } } },
        "src/web.ts": `export const rankOf = () => 0;`,
      },
      "a cycle through an eager glob": loading(`import.meta.glob("./*.ts", { eager: true });`),
      "a cycle through a folder's loader": loading(
        `fs.readdirSync(__dirname).forEach((name) => require(\`./\${name}\`));`,
      ),
      "a cycle through a folder of commands": {
        ...loading(`yargs(argv).commandDir("commands");`),
        "src/commands/rank.ts": `import "../a";`,
      },
      "a cycle through a glob that a package is given": {
        ...loading(`container.register(["src/services/*.ts"]);`),
        "src/services/rank.ts": `import "../a";`,
      },
      "a cycle through an import that Babel keeps": {
        ...loading(`import { type rankOf } from "./a";`),
        "babel.config.js": `module.exports = { presets: [["ts", { onlyRemoveTypeImports: true }]] };`,
      },
      "a cycle through an alias that looks like a package": loading(`import "Ranks/a";`),
      "a cycle through a loader of another folder": {
        ...loading(`import "./core/load";`),
        "src/core/load.ts": `const dir = join(__dirname, "../");
          export const load = () => readdirSync(dir).map((name) => require(join(dir, name)));`,
      },
      "a cycle through an automatic import": {
        ...loading(`const describe = () => rank();`),
        "package.json": { devDependencies: { nuxt: "*" } },
        "src/utils/rank.ts": `import { rankOf } from "../a"; export const rank = () => rankOf("");`,
      },
      "a cycle through a folder that a plugin is told to import from": {
        ...loading(`const describe = () => rank();`),
        "package.json": { devDependencies: { "unplugin-auto-import": "*" } },
        "vite.config.js": `import auto from "unplugin-auto-import/vite"; auto({ dirs: ["./src/helpers/**"] });`,
        "src/helpers/rank.ts": `import { rankOf } from "../a"; export const rank = () => rankOf("");`,
      },
      "a cycle through a component that is found by its tag": {
        ...loading(`import "./Form.vue";`),
        "package.json": { devDependencies: { "unplugin-vue-components": "*" } },
        "src/Form.vue": "<template><rank-badge /></template>",
        "src/components/rank/Badge.vue": `<script>import { rankOf } from "../../a";</script>`,
      },
      "a cycle through a component's script in another file": {
        ...loading(`import "./A.vue";`),
        "src/A.vue": `<script lang="ts" src="./script.ts"></script>`,
        "src/script.ts": `import "./a";`,
      },
      "a mock of the module behind a barrel": {
        ...mock(`vi.mock("../src/enums", () => ({}));`),
        "src/enums.ts": STATUS,
        "src/status.ts": `export * from "./enums";`,
      },
      "a cycle through a package that is given a folder": loading(`require("require-dir")(".");`),
      "a cycle through a package that loads its caller's folder": loading(
        `require("require-directory")(module);`,
      ),
      "a mock behind an object's member": {
        ...behind(`import { Status as Own } from "./middle"; export const api = { Own } as const;`),
        "src/a.ts": ranking(`import { api } from "./status"; const Status = api.Own;`),
      },
      "a mock behind a member of the file's own object": {
        ...mock(`jest.mock("../src/status", () => ({}));`),
        "src/a.ts": ranking(
          `import { Status as Own } from "./status"; const all = { Own } as const; const Status = all.Own;`,
        ),
      },
      "a mock in a folder that takes another export from the real module": {
        "src/__mocks__/status.ts": `export const { other } = jest.requireActual("../status");`,
      },
      "a mock in a folder that imports it as a type": {
        "src/__mocks__/status.ts": `import type { Status } from "../status"; export const first = "d" as Status;`,
      },
      "a mock that spreads another real module": mock(
        `jest.mock("../src/status", () => ({ ...jest.requireActual("../src/format") }));`,
      ),
      "a cycle through another target of a subpath import": {
        ...loading(`import "#rank";`),
        "package.json": {
          imports: { "#rank": { node: "./src/rank.ts", default: "./src/rank-web.ts" } },
        },
        "src/rank.ts": `import "./a";`,
        "src/rank-web.ts": "export {};",
      },
      "a cycle through a platform's own file": {
        ...loading(`import "./track";`),
        "src/track.ts": "export {};",
        "src/track.web.ts": `import "./a";`,
      },
      "a cycle through a require of another name": loading(
        `const load = createRequire(__filename); load("./a");`,
      ),
      "a cycle through a require that is passed on": loading(`["./a"].map(require);`),
      "a mock in a folder that has a setter which merges": {
        "src/__mocks__/status.ts": `export const Status = { draft: "d", sent: "s", paid: "p", void: "v" };
          export const setAll = (next) => Object.assign(Status, next);`,
      },
      "a mock with a type argument": mock(`jest.mock<object>("../src/status", () => ({}));`),
      "a cycle through a type that a decorated class imports": {
        ...loading(
          `import { Rank } from "./a";\n@Injectable() class Ranks { constructor(rank: Rank) {} }`,
        ),
        "src/a.ts": ranking(`import { Status } from "./status"; export interface Rank {}`),
      },
      "a mock of the function that builds it": {
        ...mock(`jest.mock("../src/mirror");`),
        "src/mirror.ts": `export function mirror<K extends string>(...keys: K[]) {
          const all = {} as { [Key in K]: Key }; for (const key of keys) all[key] = key; return all; }`,
        "src/status.ts": `import { mirror } from "./mirror";
          export const Status = mirror("draft", "sent", "paid", "void");`,
      },
      "a mock in a folder that has a setter": {
        "src/__mocks__/status.ts": `export const Status = { draft: "d", sent: "s", paid: "p", void: "v" };
          export const setPaid = (key) => { Status.paid = key; };`,
      },
      "a cycle through a path that is joined": loading(`require(path.join(__dirname, "a"));`),
      "a cycle through a name in a template": loading("names.map((name) => require(`./${name}`));"),
      "a cycle through a list of names": loading(`["./a"].forEach((name) => require(name));`),
      "a cycle through a path from the root": loading(`require(join(process.cwd(), "src", "a"));`),
      "a cycle through a glob's results": loading(
        `export const load = () => find("src/*.ts").map((each) => require(resolve(each)));`,
      ),
      "a cycle through a folder that is set elsewhere": loading(
        `function load() { readdirSync(ROUTES).forEach((each) => require(join(ROUTES, each))); } load();`,
      ),
      "a cycle through the main module's require": loading(`require.main.require("./a");`),
      "a cycle through a wrapper of require": loading(`rootRequire("src/a");`),
      "a cycle through a renamed namespace": {
        ...loading(`import "./a";`),
        "src/a.ts": `import * as all from "./status"; const db = all;\n${chain(
          "rankOf",
          [1, 2, 3, 4],
          keys.map((key) => `db.${key}`),
          ": number",
        )}`,
      },
      "a mock of a barrel between": behind(`export * from "./middle";`),
      "a mock behind a renamed export": behind(
        `import { Status as Own } from "./middle"; export { Own as Status };`,
      ),
      "a mock behind a constant": behind(
        `import * as all from "./middle"; export const Status = all.Status;`,
      ),
      "a mock of a package behind a barrel": {
        ...mock(`vi.mock("sdk", () => ({}));`),
        "node_modules/sdk/index.d.ts": STATUS.replace("enum", "declare enum"),
        "src/status.ts": `export { Status } from "sdk";`,
      },
      "a mock of what a local constant renames": {
        ...mock(`jest.mock("../src/status", () => ({}));`),
        "src/a.ts": `import * as all from "./status"; const Status = all.Status;\n${chain("rankOf", [1, 2, 3, 4], keys, ": number")}`,
      },
      "a mock in a chain of calls": mock(`jest.mock("fs").mock("../src/status", () => ({}));`),
      "a mock in a folder": { "src/__mocks__/status.ts": "export const other = 1;" },
      "a mock in a folder, of an index": {
        "src/status.ts": `export * from "./enums";`,
        "src/enums/index.ts": STATUS,
        "src/enums/__mocks__/index.ts": "export const other = 1;",
      },
      "a mock in a folder, behind an alias": {
        "tsconfig.json": withOptions({ paths: { "@/*": ["./src/*"] } }),
        "src/a.ts": ranking(`import { Status } from "@/status";`),
        "src/__mocks__/status.ts": "export const other = 1;",
      },
      "a mock in a folder that lacks a key": {
        "src/__mocks__/status.ts": `export const Status = { paid: "p" };`,
      },
      "a mock of what an import alias renames": {
        ...mock(`jest.mock("../src/status", () => ({}));`),
        "src/a.ts": ranking(`import * as all from "./status"; import Status = all.Status;`),
      },
      "a mock of a package behind another": {
        ...mock(`jest.mock("core", () => ({}));`),
        "node_modules/core/index.d.ts": DECLARED,
        "node_modules/sdk/index.d.ts": `export * from "core";`,
        "src/status.ts": `export { Status } from "sdk";`,
      },
      "a cycle through the package's root": {
        "index.d.ts": DECLARED,
        "src/main.ts": `import "./a";`,
        "src/a.ts": ranking(`import { Status } from "..";`),
      },
      "a cycle through the package's name": {
        "package.json": { name: "ranks", exports: { types: "./types/index.d.ts" } },
        "types/index.d.ts": DECLARED,
        "src/main.ts": `import "./a";`,
        "src/a.ts": ranking(`import { Status } from "ranks";`),
      },
      "a cycle through an import of types that is preserved": {
        "tsconfig.json": withOptions({ importsNotUsedAsValues: "preserve" }),
        ...loading(`import { Rank } from "./a";`),
        "src/a.ts": ranking(`import { Status } from "./status"; export type Rank = number;`),
      },
      "a module that Remix empties on the server": {
        "package.json": { dependencies: { "@remix-run/react": "*" } },
        "src/status.ts": `export * from "./player.client";`,
        "src/player.client.ts": STATUS,
      },
      "modules that become one Apps Script": {
        "package.json": { devDependencies: { "@google/clasp": "*" } },
      },
      "a module for React's client": { "src/status.ts": `"use client";\n${STATUS}` },
      "a mock whose path is a constant": mock(
        `const AT = "../src/status"; vi.doMock(AT, () => ({}));`,
      ),
      "a mock whose path is imported": {
        ...mock(`import { AT } from "./paths"; vi.doMock(AT, () => ({}));`),
        "test/paths.ts": `export const AT = path.join(__dirname, "../src", "status.ts");`,
      },
      "a mock in a loop": mock(
        '["status"].forEach((name) => vi.doMock(`../src/${name}`, () => ({})));',
      ),
      "a mock in a helper": {
        ...mock(`import { empty } from "./empty"; empty("../src/status");`),
        "test/empty.ts": `export const empty = (at) => jest.doMock(at, () => ({}));`,
      },
      "a mock of a path that is not known": mock(`jest.doMock(paths.first, () => ({}));`),
      "a mock that may lack the keys": mock(
        `jest.mock("../src/status", () => { if (isReal) return jest.requireActual("../src/status"); return {}; });`,
      ),
      "a mock that Bun makes after loading": mock(
        giving(`paid: "x"`).replace("vi.mock", "mock.module"),
      ),
      "a mock of Node's runner": mock(`t.mock.module("../src/status", { namedExports: {} });`),
      "a test of the build before the chain": {
        "src/a.ts": ranking(`import { Status } from "./status";`).replace(
          "switch",
          "if (!import.meta.env.SSR) return 0;\nswitch",
        ),
      },
      "a constant that holds such a test": {
        "src/a.ts": ranking(
          `import { Status } from "./status";\ndeclare const isServer: boolean;`,
        ).replace("switch", "if (!isServer) return 0;\nswitch"),
      },
      "a module of Node, which a browser lacks": {
        "src/node.d.ts": `declare module "node:os" { ${STATUS} }`,
        "src/a.ts": ranking(`import { Status } from "node:os";`),
      },
      "a module of Node behind a barrel": {
        "src/node.d.ts": `declare module "os" { ${STATUS} }`,
        "src/status.ts": `export { Status } from "os";`,
      },
      "a mock that is set": mock(`jest.setMock("../src/status", {});`),
      "a mock that only borrows from the module": mock(
        `jest.mock("../src/status", () => { const actual = jest.requireActual("../src/status"); const all = { other: actual.other }; return all; });`,
      ),
      "a mock that lacks a key": mock(
        `vi.mock("../src/status", () => ({ Status: { paid: "p" } }));`,
      ),
      "a mock that gives a key late": mock(giving(`get paid() { return late; }`)),
      "a mock that gives null": mock(giving(`paid: null`)),
      "a mock that gives a variable": mock(
        `jest.mock("../src/status", () => ({ Status: mockKeys }));`,
      ),
      "a mock that gives a variable's member": mock(
        `vi.mock("../src/status", () => ({ Status: mocks.keys }));`,
      ),
      "a mock that spreads its own object": mock(`vi.mock("../src/status", () => ({ ...mocks }));`),
      "a mock whose exports are not written out": mock(`vi.mock("../src/status", () => fake);`),
      "a mock that leaves the keys out": mock(`vi.mock("../src/status", () => ({ other: 1 }));`),
      "a mock that gives them late": mock(
        `jest.mock("../src/status", () => { return { get Status() { return late; } }; });`,
      ),
    },
    {
      "a component that loads something else": {
        ...loading(`import "./A.vue";`),
        "src/A.vue": `<script>import "vue";</script>`,
      },
      "data that is required by name": loading("require(`./${name}.json`);"),
      "a package that is required by name": loading(
        `const optional = (name) => require(name); optional("pg");`,
      ),
      "a mock of another part of its barrel": {
        ...behind(`export * from "./enums"; export * from "./middle";`),
        "src/middle.ts": "export const other = 1;",
      },
      "a mock that changes the real module": mock(
        `jest.mock("../src/status", () => { const all = jest.requireActual("../src/status"); return Object.assign({}, all, { other: 1 }); });`,
      ),
      "a word that is also a folder's name": {
        ...loading(`createLogger("commands");`),
        "src/commands/rank.ts": `import "../a";`,
      },
      "a mock in a folder that has the keys": { "src/__mocks__/status.ts": STATUS },
      "a mock that adds to the real keys": mock(
        `vi.mock("../src/status", async (load) => { const real = await load(); return { Status: { ...real.Status, late: "l" } }; });`,
      ),
      "a mock that picks the real keys": mock(
        `jest.mock("../src/status", () => { const real = jest.requireActual("../src/status"); return { Status: real.Status }; });`,
      ),
      "a mock in a folder that passes the keys on": {
        "src/__mocks__/status.ts": `export { Status } from "../status";`,
      },
      "a mock of another module, in a helper": mock(
        `function empty(at) { jest.doMock(at, () => ({})); } for (const each of ["fs", "../src/b"]) empty(each);`,
      ),
      "a module of its own that is named like one of Node": {
        "tsconfig.json": withOptions({ paths: { constants: ["./src/status"] } }),
        "src/a.ts": ranking(`import { Status } from "constants";`),
      },
      "a mock without a factory": mock(`jest.mock("../src/status");`),
      "the package's root, in a file that nothing loads": {
        "index.d.ts": DECLARED,
        "src/a.ts": ranking(`import { Status } from "..";`),
      },
      "a module for React's client, in another": {
        "src/status.ts": `"use client";\n${STATUS}`,
        "src/a.ts": ranking(`"use client";\nimport { Status } from "./status";`),
      },
      "a lazy glob": loading(`import.meta.glob("./*.ts");`),
      "a mock that gives the keys": mock(giving(`paid: "p"`)),
      "that mock, where a key is also an index": {
        ...mock(giving(`paid: "p"`)),
        "src/a.ts": `import { Status } from "./status";\n${chain("rankOf", [1, 2, 3, 4], keys, ": number")}
          export const isPaid = (all: Record<Status, boolean>) => all[Status.paid];`,
      },
      "a mock that keeps the rest": mock(
        `vi.mock("../src/status", async (real) => ({ ...(await real()), other: 1 }));`,
      ),
    },
  );
});

describe("a table of the exports of CommonJS", () => {
  const NAMES = ["free", "paid", "team", "site"];
  const own = NAMES.map((name, index) => `const ${name} = ${index + 1};`).join(" ");
  const limits = (more) => ({ "src/limits.js": `${own} module.exports = { ${NAMES} }; ${more}` });
  const using = (code) => ({ "src/b.js": code.replace("LIMITS", `require("./limits")`) });
  const reasonWith = (files) =>
    findingOf(
      {
        "tsconfig.json": { compilerOptions: { allowJs: true, module: "commonjs" } },
        "src/a.js": `const limits = require("./limits");\n${chain(
          "limitOf",
          NAMES.map((name) => `limits.${name}`),
        ).replace(/^export |: string/g, "")}module.exports = { limitOf };`,
        ...limits(""),
        ...files,
      },
      "src/a.js",
    ).reason;

  test.each(
    Object.entries({
      nothing: {},
      "a reader": using("const all = LIMITS; show(all.paid, Object.keys(all));"),
    }),
  )("is a table of data beside %s", (_, files) => {
    expect(reasonWith(files)).toBe(DRAWBACKS.openMembers);
  });

  test.each(
    Object.entries({
      "its own setter": limits(
        "function raise() { module.exports.paid = module.exports.team = 9; }",
      ),
      "a setter on this": limits(
        "module.exports.raise = function () { this.paid = this.team = 9; };",
      ),
      "code that is handed the module": using("instrument(LIMITS);"),
      "spies on all of it": using(`import * as all from "./limits.js"; spyOnAllFunctions(all);`),
      "a stub of its default import": using(`import all from "./limits.js"; sinon.stub(all);`),
      "an assignment through an alias": using(`require("#limits")[name] = 9;`),
      "an assignment through a joined path": using(
        `const all = require(path.join(__dirname, "limits")); all[name] = 9;`,
      ),
      "a variable that is set later": using(
        "let all; before(() => { all = LIMITS; all[name] = 9; });",
      ),
      "an object that holds the module": using("const app = { all: LIMITS }; app.all[name] = 9;"),
    }),
  )("is held back by %s", (_, files) => {
    expect(reasonWith(files)).toBe(DRAWBACKS.thunks);
  });
});

describe("a table of imported functions", () => {
  const names = KEYS.map((key) => `${key}Price`);
  const spying = (call) => ({ "test/a.ts": `import * as prices from "../src/prices";\n${call}` });
  holdsBack(
    {
      "src/prices.ts": names.map((name) => `export const ${name} = () => 1;\n`).join(""),
      "src/a.ts": `import { ${names} } from "./prices";\n${chain(
        "priceOf",
        names.map((name) => `${name}()`),
        undefined,
        ": number",
      )}`,
    },
    expect.stringMatching(/may change|handlers/),
    {
      "a spy outside the tsconfig": spying(`vi.spyOn(prices, "sentPrice");`),
      "an assignment to a mocked module": spying(`vi.mocked(prices).sentPrice = () => 2;`),
      "an assignment of any exports": spying(`Object.assign(prices, others);`),
      "an assignment through another name": spying(
        `const open = prices as any; open.sentPrice = other;`,
      ),
      "a helper that is given an export's name": spying(`withValue(prices, "sentPrice", other);`),
      "a merge into its exports": spying(`_.merge(prices, others);`),
      "an assignment by a computed name": spying(`prices[name] = other;`),
      "an assignment to what import = takes": {
        "test/a.ts": `import all = require("../src/prices"); Object.assign(all, traced);`,
      },
      "a spy on a barrel": {
        "src/index.ts": `export * from "./prices";`,
        "test/a.ts": `import * as all from "../src"; vi.spyOn(all, name);`,
      },
      "a spy on a module that is imported late": {
        "test/a.ts": `let all; beforeAll(async () => { all = await import("../src/prices"); }); vi.spyOn(all, name);`,
      },
      "a helper that spies on all that it is given": spying(
        `const spyOnAll = (all) => Object.keys(all).forEach((name) => vi.spyOn(all, name)); spyOnAll(prices);`,
      ),
      "a spy on one of several modules that are imported late": {
        "test/a.ts": `const [all] = await Promise.all([import("../src/prices")]); vi.spyOn(all, name);`,
      },
      "a spy on the actual module": {
        "test/a.ts": `jest.spyOn(jest.requireActual("../src/prices"), name);`,
      },
      "a spy on any module, by a name that its file lists": {
        "test/a.ts": `test.each(["sentPrice"])("%s", (name) => jest.spyOn(load(), name));`,
      },
      "a spy by a computed name": spying(`test.each(all)("%s", (name) => vi.spyOn(prices, name));`),
    },
    { "a test that calls them": spying(`expect(prices.sentPrice());`) },
  );
});

describe("a table that widens an exported function's literals", () => {
  const TONE = chain("toneOf", [`"gray"`, `"blue"`, `"green"`, `"red"`]);
  const INDEXES = (call) => `const hex = { gray: 1, blue: 2, green: 3, red: 4 }; hex[${call}];`;
  const withExport = (code, name, call) => ({
    "src/a.ts": TONE + code,
    "src/b.ts": `import { ${name} } from "./a";\n${INDEXES(call)}`,
  });
  holdsBack(
    { "src/a.ts": TONE },
    expect.stringMatching(/^A type has no name here|would change the inferred type/),
    {
      "a type that is derived from it": {
        "src/a.ts": `${TONE}export type Tone = ReturnType<typeof toneOf>;`,
      },
      "a type that stands for its whole module": {
        "src/env.d.ts": `interface Helpers { $tones: typeof import("./a") }`,
      },
      "a global that is declared to be it": {
        "src/auto.d.ts": `declare const toneOf: (typeof import("./a"))["toneOf"];`,
      },
      "a re-export under another name": {
        "src/index.ts": `export { toneOf as tone } from "./a";`,
        "src/b.ts": `import { tone } from "./index";\n${INDEXES(`tone("paid")`)}`,
      },
      "a use deep in another export": withExport(
        `export const api = () => ({ a: { b: { c: { d: { e: toneOf("") } } } } } as const);`,
        "api",
        "api().a.b.c.d.e",
      ),
      "a class that is only compared with a type": {
        "src/a.ts": `export class Badge {\n${TONE.replace("export function ", "")}}`,
        "src/b.ts": `import { Badge } from "./a"; import { show } from "./c"; show(new Badge());`,
        "src/c.ts": `export const show = (_: Record<\`tone\${"Of"}\`, (s: string) => "gray" | "blue" | "green" | "red">) => 0;`,
      },
      "a class that a factory makes": withExport(
        `export function create() { class Store { readonly tone = toneOf(""); } return new Store(); }`,
        "create",
        "create().tone",
      ),
      "a callback's parameter": {
        "src/a.ts": `${TONE}const hold = <const T,>(value: T) => (use: (value: T) => void) => use(value);
          export const subscribe = hold(toneOf(""));`,
        "src/b.ts": `import { subscribe } from "./a"; subscribe((tone) => { ${INDEXES("tone")} });`,
      },
      "a base class that a call makes": withExport(
        `const withTone = <const T,>(tone: T) => class { tone = tone; };
        export class Card extends withTone(toneOf("")) {}`,
        "Card",
        "new Card().tone",
      ),
      "a private method that a test calls": {
        "src/a.ts": `export class Badge {\n${TONE.replace("export function ", "private ")}}`,
        "src/b.ts": `import { Badge } from "./a";\n${INDEXES(`new Badge()["toneOf"]("")`)}`,
      },
      "an index signature": withExport(
        `export const tones = Object.fromEntries([["a", toneOf("")] as const]);`,
        "tones",
        "tones.a",
      ),
      "a component": {
        "src/A.vue": `<script setup lang="ts">import { toneOf } from "./a"; toneOf("");</script>`,
      },
      "a method that Angular's templates may call": {
        "package.json": { dependencies: { "@angular/core": "*" } },
        "src/a.ts": `export class Badge {\n${TONE.replace("export function ", "")}}`,
      },
      "a module that an Angular component may keep": {
        "package.json": { dependencies: { "@angular/core": "*" } },
        "src/b.ts": `import * as tones from "./a"; export class Badge { tones = tones; }`,
      },
      "a namespace that Angular's templates may reach": {
        "package.json": { dependencies: { "@angular/core": "*" } },
        "src/a.ts": `export namespace Tones {\n${TONE}}`,
      },
      "a member that only a component's markup may name": {
        "src/A.vue": `<script setup lang="ts">defineProps<Props>();</script><p :class="badge.toneOf('')" />`,
        "src/a.ts": `export class Badge {\n${TONE.replace("export function ", "")}}`,
      },
      "a decorator, whose generator may document them": {
        "src/a.ts": `declare const Get: any;\nexport class Tones {\n${TONE.replace("export function ", "@Get ")}}`,
      },
      "a build that emits declarations": {
        "tsconfig.build.json": {
          extends: "./tsconfig.json",
          compilerOptions: { declaration: true },
        },
      },
      "a build whose base is composite": {
        "tsconfig.build.json": { extends: "./config/base" },
        "config/base.json": {
          extends: "../tsconfig.build.json",
          compilerOptions: { composite: true },
        },
      },
      "a package that ships declarations": { "package.json": { types: "dist/index.d.ts" } },
      "a package that publishes its build": { "package.json": { exports: "./dist/index.js" } },
      "a script that emits declarations": {
        "package.json": { scripts: { build: "tsc --declaration" } },
      },
      "a bundler's configuration that asks for declarations": {
        "tsup.config.ts": `export default { entry: ["src/a.ts"], dts: true };`,
      },
      "a plugin that emits declarations": {
        "package.json": { devDependencies: { "vite-plugin-dts": "*" } },
      },
      "a route of SvelteKit, whose page gets the type that its load has in fact": {
        "src/+page.ts": `import { toneOf } from "./a";
          export const load: () => object = () => ({ tone: toneOf("") }) as const;`,
      },
      "a package that imports its build": {
        "apps/web/package.json": {},
        "apps/web/main.ts": `import { toneOf } from "ui"; toneOf("");`,
      },
    },
    {
      "a component that does not import it": { "src/A.vue": `<p />` },
      "a bundler that emits no declarations": {
        "tsup.config.ts": `export default { dts: false };`,
      },
      "an importer that takes any text": withExport("", "toneOf", `(toneOf("").length, "red")`),
    },
  );
});

test("a route of SvelteKit keeps its literals, whatever type its load is given", () => {
  const tones = KEYS.map((key) => `status === "${key}" ? "${key}Tone"`).join(" : ");
  const code = `export const load: (status: string) => object = (status) => {
    const tone = ${tones} : "none";
    return { tone } as const;
  };`;
  const standingAt = (name) =>
    findingOf({ "package.json": { devDependencies: { "@sveltejs/kit": "*" } }, [name]: code }, name)
      .standing;
  expect(standingAt("src/page.ts")).toBe("recommended");
  expect(standingAt("src/+page.ts")).not.toBe("recommended");
});

test.each([
  [{ "package.json": { types: "a.d.ts" } }, true],
  [{ "package.json": { scripts: { build: "tsc src/a.js --allowJs --declaration" } } }, false],
  [{ "tsconfig.types.json": { compilerOptions: { allowJs: true, declaration: true } } }, false],
])("beside %j, JavaScript without types may widen its literals: %s", (files, may) => {
  const code = chain("toneOf", [`"gray"`, `"blue"`, `"green"`, `"red"`]).replace(": string", "");
  const { standing } = findingOf({ ...files, "src/a.js": code }, "src/a.js");
  expect(standing === "recommended").toBe(may);
});

test("JavaScript keeps its literals where a build emits declarations from its JSDoc", () => {
  const code = chain("toneOf", [`"gray"`, `"blue"`, `"green"`, `"red"`]).replace(": string", "");
  const standingWith = (manifest) =>
    findingOf(
      {
        "package.json": manifest,
        "tsconfig.json": { ...TSCONFIG, compilerOptions: { allowJs: true } },
        "src/a.js": `/** @param {string} status */\n${code}`,
      },
      "src/a.js",
    ).standing;
  expect(standingWith({})).toBe("recommended");
  expect(standingWith({ types: "types/a.d.ts" })).not.toBe("recommended");
});

describe("a table of the members of a built object, whose types are literals", () => {
  const texts = (valueOf) => ({
    "src/texts.ts": `const en = { ${KEYS.map((key) => `${key}: "${valueOf(key)}"`)} } as const;
    declare function reactive<T>(value: T): T;
    export const texts = reactive({ ...en });`,
  });
  const values = KEYS.map((key) => `texts.${key}`);
  holdsBack(
    {
      ...texts(String),
      "src/a.ts": `import { texts } from "./texts";\n${chain("labelOf", values, undefined, ": string")}`,
    },
    DRAWBACKS.thunks,
    {
      "texts that are not the members' names": texts((key) => key.toUpperCase()),
      "an assignment of others": {
        "src/b.ts": `import { texts } from "./texts"; Object.assign(texts, other);`,
      },
    },
  );
});

test("the fields of an instance are read late where a test mocks its class", () => {
  const values = KEYS.map((key) => `queues.${key}`);
  const files = {
    "src/queues.ts": `export class Queues { ${KEYS.map((key) => `readonly ${key} = "${key}";`).join(" ")} }`,
    "src/a.ts": `import { Queues } from "./queues";\nconst queues = new Queues();\n${chain("queueOf", values, undefined, ": string")}`,
  };
  expect(findingOf(files).standing).toBe("recommended");
  const mock = { "test/a.ts": `jest.mock("../src/queues");` };
  expect(findingOf({ ...files, ...mock }).standing).not.toBe("recommended");
});

const LIMITS = "{ draft: 1, sent: 2, paid: 3, void: 4 }";

describe.each([
  [`module.exports = ${LIMITS};`, 'const limits = require("./limits");'],
  [`exports.limits = ${LIMITS};`, 'const { limits } = require("./limits");'],
  [`module.exports = { limits: ${LIMITS} };`, 'const { limits } = require("./limits");'],
])("a table on the members in %s", (exporting, importing) => {
  const keys = KEYS.map((key) => `limits.${key}`);
  const table = chain("rankOf", [5, 6, 7, 8], keys).replace(/export |: string/g, "");
  const base = { "src/limits.js": exporting, "src/a.js": `${importing}\n${table}` };
  const standingWith = (files) => findingOf({ ...base, ...files }, "src/a.js").standing;
  const target = importing.includes("{") ? "module.exports.limits" : "module.exports";

  test("is recommended by itself", () => {
    expect(standingWith({})).toBe("recommended");
  });

  test.each([
    ["an importer", { "src/b.js": `${importing}\nlimits.sent = 9;` }],
    ["a merge", { "src/b.js": `${importing}\nObject.assign(limits, saved);` }],
    ["its own module", { "src/limits.js": `${exporting}\n${target}.sent = 9;` }],
    [
      "a merge into the exports",
      { "src/limits.js": `${exporting}\nObject.assign(module.exports, saved);` },
    ],
    [
      "a loop over the exports",
      {
        "src/limits.js": `${exporting}\nfor (const name in saved) module.exports[name] = saved[name];`,
      },
    ],
    ...[
      "this.limits.sent = 9",
      "Object.assign(this.limits, saved)",
      "Object.assign(this, saved)",
      "const self = this; self[name] = saved",
    ].map((code) => [
      `a function's ${code}`,
      {
        "src/limits.js": `${exporting}\nmodule.exports.load = function (saved, name) { ${code}; };`,
      },
    ]),
    ["a setter", { "src/limits.js": `${exporting}\nsetTimeout(() => { ${target}.sent = 9; });` }],
    [
      "a test",
      {
        "test/a.js": `${importing.replace("./", "../src/")}\nsinon.stub(limits, "sent").value(9);`,
      },
    ],
  ])("is refused if %s changes one", (_, files) => {
    expect(standingWith(files)).toBe("refused");
  });
});

describe("a table of an enum's members", () => {
  const using = (code) => ({ "test/a.js": `import { Text } from "../src/text"; ${code}` });
  const values = KEYS.map((key) => `Text.${key}`);
  holdsBack(
    {
      "src/text.ts": `export enum Text { draft = "D", sent = "S", paid = "P", void = "V" }`,
      "src/a.ts": `import { Text } from "./text";\n${chain("labelOf", values, undefined, ": string")}`,
    },
    expect.stringMatching(/may change|handlers/),
    {
      "an assignment of any": using(`Object.assign(Text, german);`),
      assignments: using(KEYS.map((key) => `Text.${key} = "G";`).join("")),
      stubs: using(KEYS.map((key) => `sinon.stub(Text, "${key}").value("G");`).join("")),
      "an assignment through a cast": {
        "src/b.ts": `import { Text } from "./text"; (Text as any)[name] = "G";`,
      },
    },
    { "a call that takes it": using(`register(Text, { name: "Text" });`) },
  );
});

describe("values that another build takes from another file", () => {
  const urls = (paid) =>
    `export const urls = { draft: "d", sent: "s", paid: ${paid}, void: "v" } as const;`;
  const values = KEYS.map((key) => `urls.${key}`);
  const outputWith = (files, code = chain("urlOf", values, undefined, ": string")) => {
    const { run, read } = bareFolder({
      "tsconfig.json": TSCONFIG,
      "src/urls.ts": urls(`"p"`),
      "src/a.ts": `import { urls } from "./urls";\n${code}`,
      ...files,
    });
    run("fix src");
    return read("src/a.ts");
  };

  test.each([
    ["src/urls.prod.ts", urls("null"), false],
    ["src/urls.ios.js", `const urls = {}; export { urls };`, false],
    ["src/urls.web.ts", urls(`"p"`), true],
    ["src/urls.web.ts", "export const other = 1;", false],
    ["src/urls.service.ts", "export const service = 1;", true],
  ])("whether beside %s they are known not to be null", (name, text, isKnown) => {
    expect(outputWith({ [name]: text }).includes("??")).toBe(isKnown);
  });

  test("the same text may give another value there", () => {
    const withHost = (host) => `const host = ${host};\n${urls("host")}`;
    const files = { "src/urls.ts": withHost(`"p"`), "src/urls.web.ts": withHost("null") };
    expect(outputWith({ "src/urls.ts": files["src/urls.ts"] })).toContain("??");
    expect(outputWith(files)).not.toContain("??");
  });

  test("are no keys, since two may be equal there", () => {
    const code = chain("rankOf", [1, 2, 3, 4], values, ": number");
    expect(outputWith({}, code)).toContain("new Map");
    expect(outputWith({ "src/urls.ios.ts": urls(`"s"`) }, code)).toContain(code);
  });
});

describe("a switch on a whole union, with a fallback", () => {
  const union = KEYS.map((key) => `"${key}"`).join(" | ");
  const code = chain("rankOf", [1, 2, 3, 4], undefined, ": number").replace("string", "Status");
  const rule = (level) => ({ "@typescript-eslint/switch-exhaustiveness-check": level });
  const outputWith = (files) => {
    const { run, read } = bareFolder({
      "tsconfig.json": TSCONFIG,
      "src/a.ts": `type Status = ${union};\n${code}`,
      ...files,
    });
    run("fix src");
    return read("src/a.ts");
  };

  test.each([
    ["eslint.config.js", `export default [{ rules: ${JSON.stringify(rule("error"))} }];`],
    [".eslintrc.json", { rules: rule(["warn", {}]) }],
    ["biome.json", { linter: { rules: { nursery: { useExhaustiveSwitchCases: "error" } } } }],
  ])("becomes no Map where %s checks its cases", (name, content) => {
    expect(outputWith({ [name]: content })).not.toContain("Map");
  });

  test("compares an entry with undefined where a rule wants tests to be boolean", () => {
    const throwing = chain("toneOf", ['"w"', '"x"', '"y"', '"z"'], undefined, ": string").replace(
      /(default:\s*)return .*/,
      "$1throw new Error();",
    );
    const rules = { "@typescript-eslint/strict-boolean-expressions": "error" };
    expect(outputWith({ "src/a.ts": throwing })).toContain("if (!tone)");
    expect(outputWith({ "src/a.ts": throwing, ".eslintrc.json": { rules } })).toContain(
      "if (tone === undefined)",
    );
  });

  test("compares an object with undefined only where that rule is told to", () => {
    const throwing = `class WView {} class XView {} class YView {} class ZView {}
      ${chain(
        "viewOf",
        [..."WXYZ"].map((each) => `new ${each}View()`),
        undefined,
        ": object",
      )}`.replace(/(default:\s*)return .*/, "$1throw new Error();");
    const outputFor = (options) =>
      outputWith({
        "src/a.ts": throwing,
        ".eslintrc.json": { rules: { "ts/strict-boolean-expressions": ["error", options] } },
      });
    expect(outputFor({ allowString: false })).toMatch(/if \(!\w+\)/);
    expect(outputFor({ allowNullableObject: false })).toMatch(/if \(\w+ === undefined\)/);
  });

  test("becomes one where that rule is off", () => {
    expect(outputWith({ ".eslintrc.json": { rules: rule("off") } })).toContain("new Map");
  });
});

test.each([
  [
    "a function",
    `${chain(
      "labelKey",
      KEYS.map((key) => `"status.${key}"`),
      undefined,
      ": string",
    )}t(labelKey(""));`,
  ],
  [
    "a variable",
    `export function label(status: string) {
      const labelKey: string = ${KEYS.map((key) => `status === "${key}" ? "status.${key}" : `).join("")}"other";
      return t(labelKey);
    }`,
  ],
])("texts that reach a message's call through %s stay where there is an extractor", (_, code) => {
  const findingWith = (devDependencies) =>
    findingOf({
      "package.json": { devDependencies },
      "src/a.ts": `declare function t(key: string): string;\n${code}`,
    });
  expect(findingWith({})).toMatchObject({ standing: "recommended" });
  expect(findingWith({ "i18next-cli": "*" })).toMatchObject({ reason: DRAWBACKS.textInCall });
});

test("a route keeps its statuses where a generator documents them", () => {
  const values = [400, 402, 404, 409].map((code) => `res.status(${code})`);
  const findingWith = (devDependencies) =>
    findingOf({
      "package.json": { devDependencies },
      "src/a.ts": `declare const res: { status(code: number): object };\n${chain("reply", values)}`,
    });
  expect(findingWith({})).toMatchObject({ standing: "recommended" });
  expect(findingWith({ "swagger-autogen": "*" })).toMatchObject({ reason: DRAWBACKS.apiDocs });
});

test("a function that templates import automatically keeps its literals", () => {
  const files = (dependencies) => ({
    "package.json": { dependencies },
    "src/utils/a.ts": chain("toneOf", [`"gray"`, `"blue"`, `"green"`, `"red"`]),
  });
  expect(findingOf(files({}), "src/utils/a.ts").standing).toBe("recommended");
  expect(findingOf(files({ nuxt: "*" }), "src/utils/a.ts").standing).not.toBe("recommended");
});

test.each([
  ["const codes = build();", "", undefined],
  ["const make = (): Codes => build(); const codes = make();", "", undefined],
  [
    "function make(): Codes { const all: any = {}; fill(all); return all; } const codes = make();",
    "",
    undefined,
  ],
  ["const find = (): Codes => host.codes; const codes = find();", "", "key-not-constant"],
  ["const empty = () => ({}) as Codes; const codes = empty();", "", "key-not-constant"],
  ["const codes = new Proxy(build(), host);", "", "key-not-constant"],
  ["const codes: Codes = host.find();", "", "key-not-constant"],
  ["declare function find(): Codes | null; const codes = find()!;", "", "key-not-constant"],
  [
    "function make(): Codes { try { return build(); } catch { return null!; } } const codes = make();",
    "",
    "key-not-constant",
  ],
  [
    "const make = () => ({ codes: host.codes as Codes }); const all = make(); const codes = all.codes;",
    "",
    "key-not-constant",
  ],
  ["const codes = wrap().codes;", "", "key-not-constant"],
  ["const schema = wrap(); const codes = schema.codes;", "", undefined],
  ["const codes: Codes = host.codes;", "", "key-not-constant"],
  ["const codes: Codes = host.isNative ? build() : host.none;", "", "key-not-constant"],
  ["const codes = build();", "export const isSupported = !!codes;", "key-not-constant"],
  ["const codes = build();", "export const isMissing = codes == null;", "key-not-constant"],
  ["const codes = build();", "export const isThere = undefined !== codes;", "key-not-constant"],
  ["const codes = build();", "export const first = codes?.draft;", "key-not-constant"],
  ["const codes = build();", "export const some = codes || host;", "key-not-constant"],
])("whether the members of `%s %s` can be read at load", (holder, use, refusal) => {
  const head = `interface Codes { ${KEYS.map((key) => `${key}: "${key}"`).join("; ")} }
    declare const host: any;
    declare function build(): Codes;
    declare function wrap(): { codes: Codes };`;
  const code = chain(
    "rankOf",
    [1, 2, 3, 4],
    KEYS.map((key) => `codes.${key}`),
    ": number",
  );
  expect(findingOf({ "src/a.ts": [head, holder, use, code].join("\n") }).refusal).toBe(refusal);
});

test.each([[`notify(TEXT);`], [`throw new Refusal(TEXT);`]])(
  "with an extractor in the project, the texts in `%s` are not moved",
  (statement) => {
    const cases = KEYS.map(
      (key) => `case "${key}": ${statement.replace("TEXT", `"is.${key}"`)} break;`,
    );
    const files = (devDependencies) => ({
      "package.json": { devDependencies },
      "src/a.ts": `declare function notify(message: string): void;
      declare class Refusal { constructor(message: string); }
      export function announce(status: string): void { switch (status) { ${cases.join("\n")} } }`,
    });
    expect(findingOf(files({})).standing).toBe("recommended");
    expect(findingOf(files({ "i18next-parser": "*" })).reason).toBe(DRAWBACKS.textInCall);
  },
);

test.each([
  ["return this.all[this.at++];", "subject-has-effects"],
  ["return this.all.shift();", "subject-has-effects"],
  ["return (this.known ??= this.find());", undefined],
])("whether a member without a type may be the getter `%s`", (body, refusal) => {
  const tests = KEYS.map((key, rank) => `if (job.status === "${key}") return ${rank};`);
  const files = {
    "src/job.js": `export class Job { get status() { ${body} } }`,
    "src/a.js": `export function rankOf(job) {\n${tests.join("\n")}\nreturn -1;\n}`,
  };
  expect(findingOf(files, "src/a.js").refusal).toBe(refusal);
});

test("a library's object still gives keys where an example passes the library on", () => {
  const files = (manifest) => ({
    "package.json": manifest,
    "src/ui.ts": "export const Status = { draft: 1, sent: 2, paid: 3, void: 4 };",
    "src/a.ts": `import { Status } from "./ui";\n${chain(
      "rankOf",
      [1, 2, 3, 4],
      KEYS.map((key) => `Status.${key}`),
      ": number",
    ).replace("string", "number")}`,
    "examples/a.ts": `import * as ui from "ui"; render(ui);`,
  });
  expect(findingOf(files({ exports: "./src/ui.ts" })).standing).toBe("recommended");
  expect(findingOf(files({})).refusal).toBe("key-not-constant");
});

test("in a monorepo, a package hears of those that depend on it, and of no others", () => {
  const files = (dependencies) => ({
    "package.json": { workspaces: ["packages/*"] },
    "packages/ui/package.json": { name: "ui", private: true },
    "packages/ui/a.ts": "export const needle = 1;",
    "packages/web/package.json": { name: "web", dependencies },
    "packages/web/b.ts": "needle;",
  });
  const count = (dependencies) => {
    const { at } = bareFolder(files(dependencies));
    return new Workspace().projectFor(at("packages/ui/a.ts")).filesMentioning("needle").length;
  };
  expect([count({ ui: "*" }), count({})]).toEqual([2, 1]);
});

test("a folder's name beside a late require closes no cycle", () => {
  const { run, read } = bareFolder({
    "tsconfig.json": TSCONFIG,
    "src/a.ts": `import "./migrate";\n${chain("rankOf", [1, 2, 3, 4])}`,
    "src/migrate.ts": `declare const require: any, path: any;
      export const migrator = { cwd: path.resolve("src"), load: (name: string) => require(name) };`,
  });
  run("fix src");
  expect(read("src/a.ts")).toContain("new Map");
});

describe("a project's linters", () => {
  const outputWith = (name, code, files) => {
    const { run, read } = bareFolder({ "tsconfig.json": TSCONFIG, [name]: code, ...files });
    run("fix src");
    return read(name);
  };
  const cases = (valueOf) => KEYS.map((key) => `case "${key}": return ${valueOf(key)};`).join("\n");

  test.each([
    [{ rules: { "arrow-body-style": ["error", "as-needed"] } }, true],
    [{ extends: ["airbnb"] }, true],
    [{ extends: ["airbnb"], rules: { "arrow-body-style": "off" } }, false],
    [{ rules: { "arrow-body-style": ["error", "always"] } }, false],
  ])("with %j, an arrow function's braces go: %s", (config, go) => {
    const code = `export const rank = (kind: string) => {\nswitch (kind) {\n${cases((key) => KEYS.indexOf(key))}\n}\n};\n`;
    const output = outputWith("src/a.ts", code, { ".eslintrc.json": config });
    expect(output).toContain("RANK_BY_KIND.get(kind)");
    expect(output.includes("return")).toBe(!go);
  });

  test.each([
    ["error", "in_review", false],
    [["error", { properties: "never" }], "in_review", true],
    ["error", "IN_REVIEW", true],
  ])("with camelcase at %j, the key %s goes into a Record: %s", (camelcase, key, goes) => {
    const code = `type Kind = ${KEYS.map((each) => `"${each}"`).join(" | ")};\nexport function rank(kind: Kind): number {\nswitch (kind) {\n${cases((each) => KEYS.indexOf(each))}\n}\n}\n`;
    const output = outputWith("src/a.ts", code.replaceAll("sent", key), {
      ".eslintrc.json": { rules: { camelcase } },
    });
    expect(output.includes("Record<")).toBe(goes);
  });

  test.each([
    [`export default [{ rules: { "sort-keys": "error" } }];`, false],
    ["export default [js.configs.all];", false],
    ["const compat = new FlatCompat({ allConfig: js.configs.all });", true],
  ])("with %s, keys out of order go into a Record: %s", (config, goes) => {
    const keys = KEYS.toSorted().toReversed();
    const code = `type Kind = ${keys.map((key) => `"${key}"`).join(" | ")};
export function rank(kind: Kind): number {\nswitch (kind) {\n${keys.map((key, at) => `case "${key}": return ${at};`).join("\n")}\n}\n}\n`;
    expect(outputWith("src/a.ts", code, { "eslint.config.js": config }).includes("Record<")).toBe(
      goes,
    );
  });

  test.each([
    [[{ selector: "variable", format: ["camelCase"] }], "rankByKind"],
    [[{ selector: "variable", format: ["camelCase", "UPPER_CASE"] }], "RANK_BY_KIND"],
    [
      [
        { format: ["camelCase"], selector: ["variable", "function"] },
        { format: ["UPPER_CASE"], modifiers: ["exported"], selector: "variable" },
        { format: ["UPPER_CASE"], selector: "enumMember" },
      ],
      "rankByKind",
    ],
    [[{ selector: "interface", format: ["PascalCase"] }], "RANK_BY_KIND"],
    [[], "RANK_BY_KIND"],
  ])("with naming-convention at %j, a table is called %s", (options, name) => {
    const code = `export function rank(kind: string) {\nswitch (kind) {\n${cases((key) => KEYS.indexOf(key))}\n}\nreturn -1;\n}\n`;
    const rules = { "@typescript-eslint/naming-convention": ["error", ...options] };
    expect(outputWith("src/a.ts", code, { ".eslintrc.json": { rules } })).toContain(
      `const ${name} =`,
    );
  });

  test.each([
    { "package.json": { devDependencies: { "dependency-cruiser": "*" } } },
    { ".eslintrc.json": { rules: { "import/no-restricted-paths": ["error", { zones: [] }] } } },
  ])("with %j, no type is imported from a further module", (files) => {
    const base = {
      "src/schema.ts": `export type Kind = ${KEYS.map((each) => `"${each}"`).join(" | ")};`,
      "src/rows.ts": `import type { Kind } from "./schema";\nexport declare function load(): Kind;`,
      "src/a.ts": `import { load } from "./rows";\nexport function rank(): number {\nconst kind = load();\nswitch (kind) {\n${cases((key) => KEYS.indexOf(key))}\n}\n}\n`,
    };
    expect(findingOf(base).standing).toBe("recommended");
    expect(findingOf({ ...base, ...files }).reason).toBe(DRAWBACKS.lintedLayers);
  });

  test.each([
    [2018, false],
    [9, false],
    [2022, true],
  ])("that parse ECMAScript %i let JavaScript have ??: %s", (ecmaVersion, has) => {
    const code = `export function rank(kind) {\nswitch (kind) {\n${cases((key) => KEYS.indexOf(key))}\n}\nreturn -1;\n}\n`;
    const output = outputWith("src/a.js", code, {
      "package.json": { engines: { node: ">=20" } },
      ".eslintrc.json": { parserOptions: { ecmaVersion } },
    });
    expect(output).toContain("RANK_BY_KIND.get(kind)");
    expect(output.includes("??")).toBe(has);
  });

  test.each([
    { ".jshintrc": { esversion: 6 } },
    { ".browserslistrc": "safari 11" },
    { "package.json": { engines: { node: ">=20" }, browserslist: ["safari 11"] } },
  ])("with %j, a new Node.js gives JavaScript no ??", (files) => {
    const code = `export function rank(kind) {\nswitch (kind) {\n${cases((key) => KEYS.indexOf(key))}\n}\nreturn -1;\n}\n`;
    const { run, read } = bareFolder({
      "package.json": { engines: { node: ">=20" } },
      "src/a.js": code,
      ...files,
    });
    run("fix src");
    expect(read("src/a.js")).toContain("RANK_BY_KIND.get(kind)");
    expect(read("src/a.js")).not.toContain("??");
  });

  test.each([
    ["^5.2.0", true],
    ["^7.0.0", false],
  ])("with React's rules at %s, components go into a Map: %s", (version, go) => {
    const tag = (key) => `Icon${KEYS.indexOf(key)}`;
    const code = `${KEYS.map((key) => `const ${tag(key)} = () => null;`).join("\n")}
      export function KindIcon({ kind }) {\nswitch (kind) {\n${cases((key) => `<${tag(key)} />`)}\n}\nreturn null;\n}\n`;
    const manifest = { devDependencies: { "eslint-plugin-react-hooks": version } };
    expect(outputWith("src/a.jsx", code, { "package.json": manifest }).includes("new Map")).toBe(
      go,
    );
  });
});

describe("a table of a package's enum, which is a member", () => {
  const ranking = (test = "") => ({
    "src/a.ts": `import * as sdk from "sdk";\nexport const has = () => ${test || 1};\n${chain(
      "rankOf",
      [1, 2, 3, 4],
      KEYS.map((key) => `sdk.Status.${key}`),
      ": number",
    )}`,
  });
  holdsBack(
    {
      "node_modules/sdk/index.d.ts": `export declare enum Status { ${KEYS.map((key) => `${key} = "${key}"`)} }
        export declare const version: number, other: object;`,
      ...ranking(),
    },
    expect.stringMatching(/sdk\.Status\.draft/),
    {
      "a test for it": ranking("!sdk.Status"),
      "a test for its name": ranking(`"Status" in sdk`),
      "a look at the version": ranking("sdk.version > 1"),
    },
    { "a test for another member": ranking("!sdk.other") },
  );
});

describe("a table of a package's enum", () => {
  const stub = (name, code = "export const window = {};") => ({ [name]: code });
  holdsBack(
    {
      "node_modules/sdk/index.d.ts": `export declare enum Status { ${KEYS.map((key) => `${key} = "${key}"`)} }`,
      "src/a.ts": `import { Status } from "sdk";\n${chain(
        "rankOf",
        [1, 2, 3, 4],
        KEYS.map((key) => `Status.${key}`),
        ": number",
      )}`,
    },
    DRAWBACKS.partialMock,
    {
      "a stub that lacks it": stub("test/sdk-stub.ts"),
      "a folder of mocks": stub("test/mocks/sdk.js"),
    },
    {
      "a stub that has it": stub(
        "test/sdk.mock.ts",
        `export const Status = { ${KEYS.map((key) => `${key}: "${key}"`)} };`,
      ),
      "another package's stub": stub("test/kit-stub.ts"),
    },
  );
});

describe("a table of constants that are only declared", () => {
  const HOSTS = ["draft", "sent", "paid", "lost"];
  const DECLARED = HOSTS.map((key) => `export const ${key}: string;`).join("\n");
  const using = (specifier) => ({
    "src/a.ts": `import { ${HOSTS} } from "${specifier}";\n${chain("hostOf", HOSTS, undefined, ": string")}`,
  });
  const beside = (keyword) => ({
    ...using("./hosts"),
    "src/hosts.d.ts": DECLARED,
    "src/hosts.js": HOSTS.map((key) => `export ${keyword} ${key} = "${key}";`).join("\n"),
  });
  const outputOf = (files) => {
    const { run, read } = bareFolder({ "package.json": {}, "tsconfig.json": TSCONFIG, ...files });
    run("fix --all src");
    return read("src/a.ts");
  };

  test("reads them late where the JavaScript beside them has a let", () => {
    expect(outputOf(beside("let"))).toContain("() => sent");
    expect(outputOf(beside("const"))).toContain('["sent", sent]');
  });

  test("takes a package's word that they have a value, and not the project's own", () => {
    const own = { ...using("@env"), "src/env.d.ts": `declare module "@env" { ${DECLARED} }` };
    expect(outputOf(own)).toContain("getHost ? getHost() : draft");
    const installed = { ...using("kit"), "node_modules/kit/index.d.ts": DECLARED };
    expect(outputOf(installed)).toContain("HOST_BY_STATUS.get(status) ?? draft");
  });
});

describe("a table of a package's read-only members", () => {
  const declaring = (typeOf, name = "texts") => ({
    [`node_modules/kit/${name}.d.ts`]: `export declare const texts: { ${KEYS.map((key) => `readonly ${key}: ${typeOf(key)}`)} };`,
    "src/a.ts": `import { texts } from "kit/${name}";\n${chain(
      "labelOf",
      KEYS.map((key) => `texts.${key}`),
      undefined,
      ": string",
    )}`,
  });
  holdsBack(
    declaring((key) => `"Is ${key}"`),
    DRAWBACKS.thunks,
    {
      "a type that a getter would have": declaring(() => "string"),
      "a class's settings": {
        "node_modules/kit/texts.d.ts": `export declare class texts { ${KEYS.map((key) => `static readonly ${key}: string;`).join(" ")} }`,
      },
    },
    { "the class names of a style sheet": declaring(() => "string", "card.module.css") },
  );
});

describe("a package that another workspace compiles", () => {
  const app = (dependencies) => ({
    "apps/web/package.json": {
      name: "web",
      dependencies: { "babel-plugin-react-compiler": "1", ...dependencies },
    },
  });
  const reasonBeside = (files) => {
    const all = {
      "package.json": { workspaces: ["apps/*", "packages/*"] },
      "packages/ui/package.json": { name: "ui" },
      "packages/forms/package.json": { name: "forms", dependencies: { ui: "*" } },
      "packages/ui/a.ts": chain("useRank", [1, 2, 3, 4]),
      ...files,
    };
    return findingOf(all, "packages/ui/a.ts").reason;
  };

  test.each(["ui", "forms"])("meets the tools of an application that depends on %s", (name) => {
    expect(reasonBeside(app({ [name]: "*" }))).toBe(DRAWBACKS.compiledComponent);
  });

  test("does not meet those of any other", () => {
    expect(reasonBeside(app({}))).toBeUndefined();
  });
});

test.each([{ moduleDetection: "force" }, { module: "nodenext" }])(
  "with %j, JavaScript without imports may still be a classic script",
  (options) => {
    const tsconfig = {
      compilerOptions: { ...TSCONFIG.compilerOptions, allowJs: true, ...options },
    };
    const code = `${chain("rankOf", [1, 2, 3, 4]).replace(": string", "")}let ready;`;
    const reasonOf = (text) =>
      findingOf({ "tsconfig.json": tsconfig, "a.js": text }, "a.js").reason;
    expect(reasonOf(code.replace("export ", ""))).toBe(DRAWBACKS.classicScript);
    expect(reasonOf(code)).toBeUndefined();
  },
);
