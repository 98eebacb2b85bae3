// Vue, Svelte, Astro, MDX and HTML files are never rewritten, but they import and change what is.

const COMPONENT = /\.(vue|svelte|astro|mdx|html)$/;
const SCRIPT = /<script\b(?:[^>"']|"[^"]*"|'[^']*')*>([^]*?)<\/script\s*>/gi;
const MODULE_SCRIPT = /<script\b[^>]*\btype=["']?module\b[^>]*>([^]*?)<\/script\s*>/gi;
const FRONT_MATTER = /^\s*---\r?\n([^]*?)\n---/g;
const MODULE_PARAGRAPH = /^((?:import|export)\s[^]*?)(?=\r?\n\s*\n|$(?![^]))/gm;
const QUOTED_CODE = /^ *(`{3,}|~{3,})[^]*?^ *\1|`[^`\n]*`/gm;
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

export const isComponentName = (fileName: string): boolean => COMPONENT.test(fileName);

function codePatternOf(fileName: string): RegExp {
  if (fileName.endsWith(".mdx")) return MODULE_PARAGRAPH;
  if (fileName.endsWith(".html")) return MODULE_SCRIPT;
  return fileName.endsWith(".astro") ? FRONT_MATTER : SCRIPT;
}

/**
 * A module that stands for the component: its scripts, and then a call of an unknown function with
 * each of their names that the markup has, since markup can do anything with it.
 */
export function moduleOfComponent(fileName: string, whole: string): string {
  const pattern = codePatternOf(fileName);
  const text = fileName.endsWith(".mdx") ? whole.replace(QUOTED_CODE, "") : whole;
  const code = [...text.matchAll(pattern)].map(([, script]) => script).join("\n;\n");
  const inMarkup = new Set(text.replace(pattern, "").match(NAME));
  const shared = [...new Set(code.match(NAME))].filter((name) => inMarkup.has(name));
  const uses = shared.map((name) => `() => useInMarkup(${name});\n`);
  return `${code}\n;export {};\n${uses.join("")}`;
}
