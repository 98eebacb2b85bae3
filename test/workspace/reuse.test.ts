// What a warm workspace keeps across edits must give the answers of a new one.
import { expect, test } from "vitest";
import { contextOf } from "../../src/engine/contexts";
import { exportMentions } from "../../src/analysis/mentions";
import { parametersFor } from "../../src/analysis/parameters";
import { identifiersIn, symbolOf } from "../../src/analysis/references";
import { importsWithoutFile, ts } from "../../src/syntax/compiler";
import { indexOfNodes } from "../../src/syntax/node-index";
import { walk } from "../../src/syntax/nodes";
import { Workspace } from "../../src/workspace/workspace";
import { project } from "../cli/support";

const FILES = {
  "tsconfig.json": { compilerOptions: { lib: ["es5"] } },
  "a.ts": 'import { b } from "./b";\nexport const a = b;\n',
  "b.ts": 'export { b } from "./c";\n',
};

test("the imports without a file follow edits and new files", () => {
  const { at } = project(FILES);
  const workspace = new Workspace();
  const missingAfter = (name: string, text: string): string[] => {
    workspace.setOverlay(at(name), text);
    const program = workspace.projectFor(at("a.ts")).program();
    return program
      .getSourceFiles()
      .flatMap((file) => importsWithoutFile(program, file))
      .map((specifier) => specifier.text);
  };
  expect(missingAfter("a.ts", FILES["a.ts"])).toEqual(["./c"]);
  expect(missingAfter("a.ts", ` ${FILES["a.ts"]}`)).toEqual(["./c"]);
  expect(missingAfter("a.ts", `${FILES["a.ts"]}import "./d";`)).toEqual(["./c", "./d"]);
  expect(missingAfter("c.ts", "export const b = 1;")).toEqual(["./d"]);
});

test("the mentions of an export follow an edit to another file", () => {
  const { at } = project(FILES);
  const workspace = new Workspace();
  const count = (): number => exportMentions(workspace.projectFor(at("a.ts")), "b").length;
  expect(count()).toBe(2);
  workspace.setOverlay(at("b.ts"), "export const b = 1;");
  expect(count()).toBe(1);
});

test("the functions of a name follow an edit to another file", () => {
  const { at } = project({ ...FILES, "a.ts": "take(1);" });
  const workspace = new Workspace();
  for (const parameter of ["first", "second"]) {
    workspace.setOverlay(at("b.ts"), `function take(${parameter}) {}`);
    const opened = workspace.projectFor(at("a.ts"));
    const [callee] = identifiersIn(opened.sourceFile(at("a.ts"))).get("take") ?? [];
    const namesAt = (index: number) =>
      parametersFor(opened, callee, index).map((each) => each.getText());
    expect([namesAt(0), namesAt(1), namesAt(0)]).toEqual([[parameter], [], [parameter]]);
  }
});

test("a name in an unchanged file has the symbol of the program in hand", () => {
  const { at } = project({ ...FILES, "a.ts": "export const a = shared;", "b.ts": "var shared;" });
  const workspace = new Workspace();
  for (const text of ["var shared = 1;", "var shared = 2;"]) {
    workspace.setOverlay(at("b.ts"), text);
    const context = contextOf(workspace.projectFor(at("a.ts")), at("a.ts"));
    const [name] = identifiersIn(context.file).get("shared") ?? [];
    const declared = () => symbolOf(context, name)?.valueDeclaration?.getSourceFile().text;
    expect([declared(), declared()]).toEqual([text, text]);
  }
});

test("the index of a file lists what a walk finds, in its order", () => {
  const text = 'f(g(a.b["c"]), `x${f(1)}y`, /z/, <p q="r">s{a}</p>); type T = typeof a.b | "t";';
  const file = ts.createSourceFile("a.tsx", text, ts.ScriptTarget.Latest, true);
  const { identifiers, calls, accesses, literals } = indexOfNodes(file);
  const found = (isWanted: (node: ts.Node) => boolean): number[] => {
    const positions: number[] = [];
    walk(file, (node) => void (isWanted(node) && positions.push(node.pos)));
    return positions;
  };
  expect(calls.map(({ pos }) => pos)).toEqual(found(ts.isCallExpression));
  expect(identifiers.get("a")?.map(({ pos }) => pos)).toEqual(
    found((node) => ts.isIdentifier(node) && node.text === "a"),
  );
  expect(accesses.map((node) => node.getText())).toEqual(['a.b["c"]', "a.b"]);
  expect(literals.map((node) => node.text).join(" ")).toBe("c x 1 y /z/ r s t");
});
