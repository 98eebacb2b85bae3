// What `explain` says of a rule or a refusal. The build takes the texts from the manual.
import { readFileSync } from "node:fs";
import path from "node:path";
import { meantName } from "../workspace/config/near-miss";
import { InputError } from "../workspace/errors";
import { colorsOf } from "./terminal";

export interface Topic {
  kind: "rule" | "refusal";
  name: string;
  /** Markdown. */
  text: string;
}

export function printTopic(given: string): void {
  const topics = JSON.parse(readFileSync(path.join(__dirname, "topics.json"), "utf8")) as Topic[];
  // ESLint shows a rule with the plugin's name before it.
  const wanted = given.replace(/^dispatchify\//, "");
  const found = topics.filter(({ name }) => name === wanted);
  if (found.length === 0) {
    const meant = meantName(
      wanted,
      topics.map(({ name }) => name),
    );
    const hint = meant === undefined ? "" : `. Did you mean "${meant}"?`;
    throw new InputError(
      `"${given}" is not FILE:LINE, such as src/app.ts:12, a rule or a refusal${hint}`,
    );
  }
  const { bold } = colorsOf(process.stdout);
  const sections = found.map(({ kind, name, text }) => `${bold(`${name} (${kind})`)}\n\n${text}\n`);
  process.stdout.write(sections.join("\n"));
}
