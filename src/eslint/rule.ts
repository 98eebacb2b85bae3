import type { AST, Rule } from "eslint";
import { mayHoldChain } from "../chains/prefilter";
import type { Location, RuleName, TextEdit } from "../types";
import { describeRule } from "../workspace/config/schema";
import { absolutePath, isSourceName } from "../workspace/paths";
import { joinPass } from "./pass";
import type { LintFinding } from "./protocol";

// A user's text goes in as data, since ESLint would fill in any `{{…}}` of a message.
const MESSAGES = { finding: "{{text}}", fault: "{{text}}", rewrite: "{{text}}" };

const OPTIONS = {
  type: "object",
  properties: {
    autofix: { type: "boolean", description: "Apply the rewrite with --fix, and not on request." },
  },
  additionalProperties: false,
} as const;

export function createRule(rule: RuleName): Rule.RuleModule {
  const rewrites = rule !== "duplicate-key";
  return {
    meta: {
      type: rewrites ? "suggestion" : "problem",
      docs: { description: describeRule(rule), recommended: true },
      messages: MESSAGES,
      schema: rewrites ? [OPTIONS] : [],
      ...(rewrites && { hasSuggestions: true, fixable: "code" }),
    },
    create(context) {
      // A block that a processor cut out of another file has no project, and `check` never sees it.
      if (context.filename !== context.physicalFilename) return {};
      const cwd = absolutePath(context.cwd);
      const [fileName, { text }] = [absolutePath(cwd, context.filename), context.sourceCode];
      if (!isSourceName(fileName) || !mayHoldChain(text)) return {};
      const pass = joinPass({ fileName, text, cwd }, rule);
      return {
        Program() {
          for (const { message, ...place } of pass.takeFaults()) {
            context.report({ loc: locOf(place), messageId: "fault", data: { text: message } });
          }
          for (const finding of pass.findingsOf(rule)) report(context, finding);
        },
      };
    },
  };
}

function report(context: Rule.RuleContext, finding: LintFinding): void {
  const [{ autofix = false } = {}] = context.options as [{ autofix?: boolean }?];
  const problem = { loc: locOf(finding), messageId: "finding", data: { text: finding.message } };
  const { rewrite } = finding;
  if (!rewrite) return context.report(problem);
  if (autofix) return context.report({ ...problem, fix: fixerOf(rewrite.exclusive) });
  const suggestion = { messageId: "rewrite", data: { text: rewrite.title } };
  context.report({ ...problem, suggest: [{ ...suggestion, fix: fixerOf(rewrite.least) }] });
}

function fixerOf({ start, end, text }: TextEdit): Rule.ReportFixer {
  return (fixer) => fixer.replaceTextRange([start, end], text);
}

function locOf({ line, column, endLine, endColumn }: Location): AST.SourceLocation {
  return { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } };
}
