// Markup in which every value is text, unless it was itself made with `html`.

class Html {
  constructor(readonly source: string) {}
}

export type { Html };

type Content = Html | string | number | false | readonly Content[];

// Control characters, and the marks that would reorder the text around them.
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  return String(content === false ? "" : content)
    .replace(UNPRINTABLE, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(String.raw({ raw: parts }, ...values.map(sourceOf)));
}
