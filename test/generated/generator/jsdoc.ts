// Says in JSDoc what the «…» parts of a template say in TypeScript, where JSDoc can.

const TRANSLATIONS: [pattern: RegExp, replacement: string][] = [
  [/«(?:export )?type (\w+) =\s*([^»]*);»/g, "/** @typedef {$2} $1 */"],
  [/«: K»/g, "«: Key»"],
  [/^( *)(state)«: ([^»]*)»/gm, "$1/** @type {$3} */ $2"],
  [/(static state)«: ([^»]*)»/g, "/** @type {$2} */ $1"],
  [/(\w+)«: ([^»]*)»/g, "/** @type {$2} */ $1"],
  [/(pass|input)«<([^»]*)>»/g, "/** @type {typeof $1<$2>} */ ($1)"],
  [/= (\{.*\}|\[.*\])« as const»/g, "= /** @type {const} */ ($1)"],
  [/(static )?«override »/g, "/** @override */ $1"],
];

/** `import { «type Key, »A } from "./a"` gets `@import { Key } from "./a"` above it. */
function withTypeImports(text: string) {
  return text.replace(/^import \{.*«type .* from (".*");$/gm, (line, specifier: string) => {
    const names = [...line.matchAll(/«type (\w+)/g)].map(([, name]) => name);
    return `/** @import { ${names.join(", ")} } from ${specifier} */\n${line}`;
  });
}

export const withJsDoc = (template: string) =>
  TRANSLATIONS.reduce(
    (text, [pattern, replacement]) => text.replace(pattern, replacement),
    `// @ts-check\n${withTypeImports(template)}`,
  );
