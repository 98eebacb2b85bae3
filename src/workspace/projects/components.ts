// Vue, Svelte, Astro, MDX and HTML files are never rewritten, but they import and change what is.

const COMPONENT = /\.(vue|svelte|astro|mdx|html)$/;
const SCRIPT = /<script\b(?:[^>"']|"[^"]*"|'[^']*')*>([^]*?)<\/script\s*>/gi;
const MODULE_SCRIPT = /<script\b[^>]*\btype=["']?module\b[^>]*>([^]*?)<\/script\s*>/gi;
const FRONT_MATTER = /^\s*---\r?\n([^]*?)\n---/g;
const MODULE_PARAGRAPH = /^((?:import|export)\s[^]*?)(?=\r?\n\s*\n|$(?![^]))/gm;
const QUOTED_CODE = /^ *(`{3,}|~{3,})[^]*?^ *\1|`[^`\n]*`/gm;
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

const OUTSIDE_SCRIPT = /<script\b[^>]*\ssrc=["']([^"'\\\r\n]+)["']/g;
/** `<FormField` or `<form-field`, which no element of HTML is called. */
const COMPONENT_TAG = /<([A-Z]\w*|[a-z]\w*(?:-\w+)+)/g;

export const isComponentName = (fileName: string): boolean => COMPONENT.test(fileName);

function codePatternOf(fileName: string): RegExp {
  if (fileName.endsWith(".mdx")) return MODULE_PARAGRAPH;
  if (fileName.endsWith(".html")) return MODULE_SCRIPT;
  return fileName.endsWith(".astro") ? FRONT_MATTER : SCRIPT;
}

/** What Vue's markup loads without an import: a script in another file, and components that a plugin finds by their tags. */
function loadsOfVue(text: string): string[] {
  const tags = [...text.replace(SCRIPT, "").matchAll(COMPONENT_TAG)].map(([, tag = ""]) =>
    tag.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
  );
  return [
    ...[...text.matchAll(OUTSIDE_SCRIPT)].map(([, path]) => `import "${path}";\n`),
    ...[...new Set(tags)].map((name) => `() => typeof ${name};\n`),
  ];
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
  const loads = fileName.endsWith(".vue") ? loadsOfVue(text) : [];
  return `${code}\n;export {};\n${[...uses, ...loads].join("")}`;
}
