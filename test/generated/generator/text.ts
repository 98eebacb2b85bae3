// Generated code is written once for both languages: what stands in «…» is TypeScript only.

type Part = string | false | undefined | Part[];

export function lines(...parts: Part[]): string {
  return parts
    .map((part) => (Array.isArray(part) ? lines(...part) : part))
    .filter(Boolean)
    .join("\n");
}

export const paragraphs = (...parts: Part[]) =>
  parts
    .map((part) => lines(part))
    .filter(Boolean)
    .join("\n\n");

export const indent = (...parts: Part[]) => lines(...parts).replace(/^(?=.)/gm, "  ");

export const block = (head: string, ...body: Part[]) => lines(`${head} {`, indent(...body), "}");

export const mentions = (text: string, name: string) =>
  new RegExp(`(?<![\\w"#]|[^.]\\.)${name}\\b`).test(text);

export const hasJsx = (text: string) => /\/>|<\/\w/.test(text);

export const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

export const cyclic = <T>(items: readonly T[], index: number) => items[index % items.length] as T;

export const unionOf = (types: string[]) =>
  [...new Set(types.flatMap((type) => type.split(" | ")))].join(" | ");

/** The declarations that `code` needs. One may need an earlier one, but not a later one. */
export function neededBy(code: string, declarations: Record<string, string>) {
  return Object.entries(declarations).reduceRight<string[]>(
    (needed, [name, text]) => (mentions(lines(code, needed), name) ? [text, ...needed] : needed),
    [],
  );
}
