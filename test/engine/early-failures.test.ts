// An async handler may not put off a `catch` that the caller would have seen act.
import { expect, test } from "vitest";
import { analyzeFile } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { memoryProject, ROOT } from "./support/memory-project";

const ACTS = "catch (error) { log.push(String(error)); }";

function refusalOf(first: string, guard = ACTS, after = "") {
  const text = `const log: string[] = [];
declare function post(body: unknown): Promise<void>;
declare function validate(text: string): void;
function checked(text: string) { if (!text) throw new Error("empty"); return post(text); }
export async function send(mode: string, text: string): Promise<string> {
  try {
    switch (mode) {
      case "a": ${first} log.push("sent"); break;
      case "b": await post(1); await post(2); break;
      case "c": log.push("c"); break;
      case "d": validate(text); break;
    }
  } ${guard}
  return "ok";
}
${after}`;
  const project = memoryProject({ "a.ts": text });
  const [finding] = analyzeFile(project, `${ROOT}a.ts`, DEFAULT_OPTIONS).findings;
  return finding.refusal ?? finding.standing;
}

test.each([
  ["validate(text); await post(text);", ACTS, ""],
  ["await post(JSON.parse(text));", ACTS, ""],
  ["await checked(text);", ACTS, ""],
  ["validate(text); await post(text);", 'finally { log.push("done"); }', ""],
  ["await post(LIMIT);", ACTS, 'void send("a", "");\nconst LIMIT = 1;'],
])("%s is refused before %s", (first, guard, after) => {
  expect(refusalOf(first, guard, after)).toBe("throws-before-await");
});

test.each([
  ["await post(text); validate(text);", ACTS],
  ["log.push(text.trim()); await post(text);", ACTS],
  ["validate(text); await post(text);", "catch (error) { return String(error); }"],
])("%s is available before %s", (first, guard) => {
  expect(refusalOf(first, guard)).toBe("available");
});
