// Objects, classes and functions that look constant, and the statements that change them later.
// The engine goes by names across a project, so each way to change one has names of its own.
import { block, mentions } from "./text";

const LEVELS = ["low", "mid", "high", "top"];
const FIELDS = LEVELS.map((level, index) => `${level}: ${index}`).join(", ");

export const FILTERS = ["louder", "softer", "higher", "deeper"];

export const membersOfHolder = (holder: string) => LEVELS.map((level) => `${holder}.${level}`);

export const CHANGING_DECLARATIONS = {
  Steady: `const Steady = { ${FIELDS} };`,
  Aliased: `const Aliased = { ${FIELDS} };`,
  Returned: `const Returned = { ${FIELDS} };`,
  current: "function current() { return Returned; }",
  Nested: `const Nested = { ${FIELDS} };`,
  theme: "const theme = { sizes: Nested };",
  Passed: `const Passed = { ${FIELDS} };`,
  Configured: block(
    "class Configured",
    LEVELS.map((level, index) => `static ${level} = ${index};`),
    "static configure(overrides«: object») { Object.assign(this, overrides); }",
  ),
  ...Object.fromEntries(
    FILTERS.map((name, index) => [
      name,
      `function ${name}(by«: number») { return by + ${index}; }`,
    ]),
  ),
};

const CHANGES = {
  Aliased: "for (const alias of [Aliased]) Object.assign(alias, { low: 11 });",
  Returned: "Object.assign(current(), { low: 12 });",
  Nested: "Object.assign(theme.sizes, { low: 13 });",
  Passed: 'overwrite(Passed, "low");',
  Configured: "Configured.configure({ low: 14 });",
  louder: 'spyOn(sharedModule(), "louder");',
};

/** The statements that change what `code` reads. */
export const changesFor = (code: string) =>
  Object.entries(CHANGES).flatMap(([name, change]) => (mentions(code, name) ? change : []));
