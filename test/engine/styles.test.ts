// Indentation, width and quotes change how a rewrite looks, and never what it is.
import { expect, test } from "vitest";
import { ts } from "../../src/syntax/compiler";
import { childrenOf, ownText } from "../../src/syntax/nodes";
import type { FormatOptions } from "../../src/types";
import { batchesOf } from "../generated/batches";
import { RUNTIME_TYPES } from "../generated/oracle/runtime";
import { memoryProject, type Files } from "./support/memory-project";
import { fix } from "./support/run";

const STYLES: { indent: string; format: FormatOptions }[] = [
  { indent: "  ", format: { printWidth: 100, singleQuote: false } },
  { indent: "\t", format: { printWidth: 20, singleQuote: true } },
  { indent: "        ", format: { printWidth: 400, singleQuote: true } },
];

/** Every node on a line of its own. Parentheses and braces are nodes, and so must agree too. */
function treeOf(node: ts.Node, depth = 0): string {
  const own = `${" ".repeat(depth)}${ts.SyntaxKind[node.kind]} ${ownText(node) ?? ""}`;
  const text = ts.isTemplateLiteralToken(node) ? own.replace(/\n\s*/g, "\n") : own;
  return [text, ...childrenOf(node).map((child) => treeOf(child, depth + 1))].join("\n");
}

function reindented(text: string, indent: string) {
  const step = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
  return text.replace(new RegExp(`^(?:${step})+`, "gm"), (all) =>
    indent.repeat(all.length / step.length),
  );
}

test.each([...batchesOf(100, 7)])(
  "programs from $start on get one tree in every style",
  (batch) => {
    const mains = batch.programs.map(({ main }, index) => `p${index}/${main}`);
    const [first, ...others] = STYLES.map(({ indent, format }) => {
      const files: Files = { "runtime.d.ts": RUNTIME_TYPES };
      batch.programs.forEach((program, index) => {
        for (const [name, text] of Object.entries(program.files))
          files[`p${index}/${name}`] = reindented(text, indent);
      });
      const { results } = fix(memoryProject(files, batch.compilerOptions), mains, {
        merge: true,
        options: { format },
      });
      expect(results.filter(({ edits }) => edits.length > 0).length).toBeGreaterThan(
        mains.length / 3,
      );
      return results.map(({ fileName, text }) =>
        treeOf(ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true)),
      );
    });
    for (const trees of others) expect(trees).toEqual(first);
  },
);
