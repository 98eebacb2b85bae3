// The extension bundles this file too.
import { createHash } from "node:crypto";

/** Identifies a text. Line ends are left out, because an editor unifies them when it opens a file. */
export function digestOf(text: string): string {
  return createHash("sha256").update(text.replace(/\r\n?/g, "\n")).digest("base64");
}

/** VS Code turns `[label](command:…)` in a notification into a link, and messages quote user code. */
export function withoutLinks(message: string): string {
  return message.replace(/\]\((?=[a-z]+:)/gi, "] (");
}

export function countOf(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}
