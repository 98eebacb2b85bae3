// Puts text that holds users' code into Markdown, where it must stay text.

const QUOTED_CODE = /(?<=^|\s)(`[^`]+`)(?!`)/;
const PUNCTUATION = /[!-/:-@[-`{-~]/g;

/** A message as one paragraph. What it quotes in backticks is code, and nothing else is markup. */
export function paragraph(message: string): string {
  const parts = message.replace(/\s+/g, " ").trim().split(QUOTED_CODE);
  return parts
    .map((part, index) => (index % 2 ? part : part.replace(PUNCTUATION, "\\$&")))
    .join("");
}

export function codeBlock(code: string, language: string): string {
  const longestRun = Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

export function link(label: string, uri: string): string {
  return `[${paragraph(label)}](${uri.replaceAll("(", "%28").replaceAll(")", "%29")})`;
}
