import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { chain, project, ROOT } from "./support";

function codeBlocks(page, language) {
  const text = fs.readFileSync(path.join(ROOT, "docs", page), "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(
    ([, code]) => code,
  );
}

const stringsIn = (data) =>
  typeof data === "object" ? Object.values(data ?? {}).flatMap(stringsIn) : [String(data)];

test.each(
  codeBlocks("ci.md", "yaml").map((snippet, index) => [index + 1, stringsIn(parse(snippet))]),
)(
  "the command of CI snippet %i reports a new chain where the snippet looks for it",
  (_, strings) => {
    const { git, write, run, read } = project({ "old.ts": "export {};\n" });
    git("init");
    git("add", "--all");
    git("commit", "--message=Start");
    git("update-ref", "refs/remotes/origin/main", "HEAD");
    write({ "new.ts": chain() });

    const command = strings.find((text) => text.startsWith("npx dispatchify "));
    const args = command
      .replace("$GITHUB_BASE_REF", "main")
      .replaceAll('"', "")
      .split(" ")
      .slice(2);
    const { status, stdout } = run(args);
    const uploaded = strings.find((text) => /^\S+\.(json|sarif)$/.test(text));
    expect(status).toBe(1);
    expect(uploaded ? read(uploaded) : stdout).toContain("new.ts");
  },
);

test("the manual's configuration is valid, and takes effect", () => {
  const [config] = codeBlocks("configuration.md", "jsonc");
  const long = chain("label", { branches: 5 });
  const files = {
    "dispatchify.json": config,
    "long.ts": long,
    "short.ts": chain(),
    "a.stories.tsx": long,
  };
  expect(project(files).check().files).toEqual(["long.ts"]);
});
