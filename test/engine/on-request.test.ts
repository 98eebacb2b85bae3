// A rewrite on request needs only its line in the list, even where it starts from no chain.
import { beforeEach, expect, test, vi } from "vitest";
import {
  analyzeFile,
  applyEdits,
  needsTypes,
  offersAt,
  rewriteAs,
  rewriteChain,
} from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { memoryProject, ROOT } from "./support/memory-project";
import { fix } from "./support/run";

const asked = vi.hoisted(() => vi.fn());

vi.mock("../../src/rewrites", async (original) => {
  const { REWRITES } = await original<typeof import("../../src/rewrites")>();
  const { refuse } = await import("../../src/proposals/refusals");
  const { ts } = await import("../../src/syntax/compiler");
  const { spanOf } = await import("../../src/syntax/spans");
  const { js } = await import("../../src/code/js");
  const startAt = (file, node) => {
    const subject = node.argumentExpression;
    const anchor = { file, node, last: node, span: spanOf(node), subject, noun: "lookup" };
    const propose = () => {
      if (!ts.isStringLiteral(subject)) refuse("key-not-constant", subject);
      const expression = js.member(js.name(node.expression.text), subject.text);
      const build = () => ({ changes: [{ kind: "replace-expression", node, expression }] });
      return [{ anchors: [anchor], style: "object", narrowsUnion: false, alsoApplies: [], build }];
    };
    return { anchor, branches: 9, propose };
  };
  const dotted = {
    id: "dot",
    rule: "prefer-lookup-table",
    title: "a member",
    isOnRequest: true,
    startsIn(file) {
      asked();
      const starts: object[] = [];
      const visit = (node) => {
        if (ts.isElementAccessExpression(node)) starts.push(startAt(file, node));
        node.forEachChild(visit);
      };
      visit(file);
      return starts;
    },
  };
  return { REWRITES: [...REWRITES, dotted] };
});

const FILE = `${ROOT}a.ts`;
const LOOKUPS = `const SIZES: Record<string, number> = { a: 1 };
export const first = SIZES["a"];
export const sizeOf = (key: string) => SIZES[key];
`;
const CHAIN = `export function rank(key: string): number {
  if (key === "a") return 1;
  if (key === "b") return SIZES[key];
  if (key === "c") return SIZES["a"];
  if (key === "d") return 4;
  return 0;
}
`;
const projectOf = (text: string) => memoryProject({ "a.ts": text });

beforeEach(() => void asked.mockClear());

test("no report and no fix asks it anything", () => {
  expect(needsTypes(projectOf(LOOKUPS), FILE, DEFAULT_OPTIONS)).toBe(false);
  const project = projectOf(LOOKUPS + CHAIN);
  expect(analyzeFile(project, FILE, DEFAULT_OPTIONS).findings).toHaveLength(1);
  expect(fix(project, ["a.ts"], { merge: true }).files["a.ts"]).toContain('first = SIZES["a"]');
  expect(asked).not.toHaveBeenCalled();
});

test("it is offered as available, and applied by its offer or its name", () => {
  const project = projectOf(LOOKUPS);
  const [{ finding, offers }] = offersAt(project, FILE, 2, DEFAULT_OPTIONS);
  expect(finding).toMatchObject({ standing: "available", message: "This lookup can be a member." });
  expect(offers).toMatchObject([{ name: "dot", title: "Rewrite as a member" }]);
  const result = rewriteChain(project, FILE, finding.offset, DEFAULT_OPTIONS, offers[0].id);
  expect(result.ok && applyEdits(LOOKUPS, result.edits)).toContain("first = SIZES.a;");
  expect(rewriteAs(project, FILE, 2, DEFAULT_OPTIONS, "dot")).toEqual(result);
});

test("its refusal has its reason", () => {
  const project = projectOf(LOOKUPS);
  const reason = expect.stringContaining("is not a constant");
  expect(offersAt(project, FILE, 3, DEFAULT_OPTIONS)).toMatchObject([
    { finding: { standing: "refused", reason }, offers: [], goal: "a member" },
  ]);
  expect(rewriteAs(project, FILE, 3, DEFAULT_OPTIONS, "dot")).toEqual({ ok: false, reason });
});

test("inside a chain, the name tells which is meant", () => {
  const project = projectOf(LOOKUPS + CHAIN);
  const after = (name: string) => {
    const result = rewriteAs(project, FILE, 7, DEFAULT_OPTIONS, name);
    return result?.ok && applyEdits(LOOKUPS + CHAIN, result.edits);
  };
  expect(after("dot")).toContain('if (key === "c") return SIZES.a;');
  expect(after("strategy")).not.toContain("key ===");
  expect(offersAt(project, FILE, 6, DEFAULT_OPTIONS, true)).toMatchObject([
    { finding: { line: 5 } },
  ]);
});
