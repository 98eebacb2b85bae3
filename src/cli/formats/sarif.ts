// SARIF 2.1.0, with the properties that GitHub code scanning requires.
import { version } from "../../../package.json";
import { RULE_NAMES, type Location } from "../../types";
import { describeRule } from "../../workspace/config/schema";
import { UNUSED_DISABLE, type Problem, type ProblemRule, type Severity } from "../problems";
import { byCause } from "../skips";
import { asJson, fullMessage, type Report } from "./report";
import { fingerprintOf, repositoryPath } from "./repository";

const RULES: readonly ProblemRule[] = [...RULE_NAMES, UNUSED_DISABLE];
const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", info: "note" };

const SEE_AND_FIX = "Run `dispatchify explain FILE:LINE` to see the rewrite, and";
const HELP: Record<ProblemRule, string> = {
  "prefer-lookup-table": `${SEE_AND_FIX} \`dispatchify fix\` to apply it.`,
  "prefer-strategy-map": `${SEE_AND_FIX} \`dispatchify fix\` to apply it.`,
  "repeated-dispatch": `${SEE_AND_FIX} \`dispatchify fix --merge\` to apply it.`,
  "duplicate-key": "Correct the key, or remove the branch. This is never fixed automatically.",
  [UNUSED_DISABLE]: "Remove the comment.",
};

export function sarif({ problems, skipped }: Report): string {
  const invocation = {
    executionSuccessful: skipped.every((file) => file.pastLimit),
    toolExecutionNotifications: byCause(skipped).map(({ fileName, reason, pastLimit }) => ({
      level: pastLimit ? "warning" : "error",
      message: messageOf(`Skipped: ${reason}`),
      locations: [locationOf(fileName)],
    })),
  };
  const run = {
    tool: { driver: { name: "Dispatchify", semanticVersion: version, rules: RULES.map(ruleOf) } },
    invocations: [invocation],
    columnKind: "utf16CodeUnits",
    results: problems.map(resultOf),
  };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return asJson({ $schema, version: "2.1.0", runs: [run] });
}

function ruleOf(id: ProblemRule): object {
  const text =
    id === UNUSED_DISABLE ? "A dispatchify-disable comment suppresses nothing." : describeRule(id);
  return {
    id,
    shortDescription: { text },
    fullDescription: { text: `${text} ${HELP[id]}` },
    help: { text: HELP[id], markdown: HELP[id] },
    defaultConfiguration: { level: "warning" },
  };
}

function resultOf(problem: Problem): object {
  const { fileName, rule, standing, branches } = problem;
  const related = problem.related.map((other, index) => ({
    id: index + 1,
    ...locationOf(fileName, other),
    message: messageOf(other.message),
  }));
  // A viewer shows a related location where the message links to it.
  const links = problem.related.map(({ line }, index) => `[line ${line}](${index + 1})`);
  const { text } = messageOf(fullMessage(problem));
  return {
    ruleId: rule,
    ruleIndex: RULES.indexOf(rule),
    level: LEVELS[problem.severity],
    message: { text: links.length > 0 ? `${text} See ${links.join(", ")}.` : text },
    locations: [locationOf(fileName, problem)],
    relatedLocations: related.length > 0 ? related : undefined,
    // GitHub's upload action computes `primaryLocationLineHash` itself, and warns of any other.
    partialFingerprints: { "dispatchifyChain/v1": fingerprintOf(problem) },
    properties: { standing, branches },
  };
}

/** In SARIF's plain text, braces mark an argument and `[text](target)` is a link. */
function messageOf(plain: string): { text: string } {
  const text = plain.replace(/[{}]/g, "$&$&");
  return { text: text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text };
}

function locationOf(fileName: string, at?: Location): object {
  const uri = repositoryPath(fileName).split("/").map(encodeURIComponent).join("/");
  const region = at && {
    startLine: at.line,
    startColumn: at.column,
    endLine: at.endLine,
    endColumn: at.endColumn,
  };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}
