// What holds the routines. Each container exports a function for each routine, under its name.
import type { Ability } from "./bodies";
import { callOf, PARAMETER_TYPES, STATE, type Routine } from "./routine";
import { block, capitalised, indent, lines, neededBy, paragraphs } from "./text";

export const FLAVOURS = {
  plain: { abilities: [], prefix: "", star: "", wrap: (type: string) => type },
  async: {
    abilities: ["async"],
    prefix: "async ",
    star: "",
    wrap: (type: string) => `Promise<${type}>`,
  },
  generator: {
    abilities: ["generator"],
    prefix: "",
    star: "*",
    wrap: (type: string) => `Generator<unknown, ${type}>`,
  },
  "async generator": {
    abilities: ["async", "generator"],
    prefix: "async ",
    star: "*",
    wrap: (type: string) => `AsyncGenerator<unknown, ${type}>`,
  },
} as const;

type Flavour = (typeof FLAVOURS)[keyof typeof FLAVOURS];

/** What a container may need to know about the program around it. */
interface Circumstances {
  /** A call of the first routine. */
  call: string;
  /** The routines need nothing of their file but the runtime. */
  areSelfContained: boolean;
}

interface Container {
  abilities: Ability[];
  inheritsState?: boolean;
  /** The flavours that it cannot have. */
  lacks?: Ability[];
  text: (routines: Routine[], flavour: Flavour, circumstances: Circumstances) => string;
}

const parameterList = ({ parameters }: Routine) =>
  `(${parameters.map((name) => `${name}«: ${PARAMETER_TYPES[name]}»`).join(", ")})`;

const signature = (routine: Routine, { wrap }: Flavour) =>
  parameterList(routine) + (routine.returnType ? `«: ${wrap(routine.returnType)}»` : "");

const declared = (routine: Routine, flavour: Flavour, name = routine.name) =>
  block(
    `${flavour.prefix}function${flavour.star} ${name}${signature(routine, flavour)}`,
    routine.body,
  );

function arrow(routine: Routine, flavour: Flavour) {
  const head = `${flavour.prefix}${signature(routine, flavour)} =>`;
  const expression = /^return ([^;]*);$/.exec(routine.body)?.[1];
  return expression ? lines(head, indent(expression)) : block(head, routine.body);
}

const method = (routine: Routine, flavour: Flavour, modifier = "") =>
  block(
    modifier + flavour.prefix + flavour.star + routine.name + signature(routine, flavour),
    routine.body,
  );

const entries = (routines: Routine[], receiver: string) =>
  routines.map((routine) =>
    block(
      `export function ${routine.name}${parameterList(routine)}`,
      `return ${receiver}.${callOf(routine)};`,
    ),
  );

const each =
  (text: (routine: Routine, flavour: Flavour) => string) =>
  (routines: Routine[], flavour: Flavour) =>
    paragraphs(...routines.map((routine) => text(routine, flavour)));

const MEMBERS = {
  "this.count": "count = 0;",
  "this.state": "state«: Key» = pass«<any>»(0);",
  "this.hidden": "hidden = 7;",
  "this.#": "#secret = 5;",
};

/** A class whose routines are called on a subclass, so that a wrong receiver shows. */
function classOf(methods: string[], modifier: string, prefix = "") {
  const code = methods.join();
  const fields = Object.entries(MEMBERS)
    .filter(([use]) => code.includes(use))
    .map(([use, field]) => (use === "this.hidden" ? "«private »" : "") + modifier + field);
  const peek = code.includes("#peek") && `${modifier}#peek() { return this.#secret; }`;
  const step = (offset: number, override = "") =>
    `${modifier}${override}step(by«: number») { return by + ${offset}; }`;
  return paragraphs(
    block("class Base", step(1)),
    block(`${prefix}class Machine extends Base`, paragraphs(...methods, peek, fields)),
    block("class Special extends Machine", step(2, "«override »")),
  );
}

function withMembers(modifier: string, receiver: string, member = method) {
  return (routines: Routine[], flavour: Flavour) =>
    paragraphs(
      classOf(
        routines.map((routine) => member(routine, flavour, modifier)),
        modifier,
      ),
      ...entries(routines, receiver),
    );
}

const exported = each((routine, flavour) => `export ${declared(routine, flavour)}`);

/** Routines whose text is run elsewhere. `send` gives the statements that do so. */
const sentAsText =
  (send: (routine: Routine, flavour: Flavour) => string): Container["text"] =>
  (routines, flavour, { areSelfContained }) =>
    (areSelfContained ? each(send) : exported)(routines, flavour);

const FUNCTION: Ability[] = ["return", "arguments"];

const atTopLevel = (wrap: (body: string) => string): Container => ({
  abilities: [],
  lacks: ["async", "generator"],
  text: each(({ parameters, body }) =>
    lines(
      parameters.map((name) => `let ${name} = input«<${PARAMETER_TYPES[name]}>»("${name}");`),
      wrap(body),
    ),
  ),
});

export const CONTAINERS = {
  function: {
    abilities: FUNCTION,
    text: exported,
  },
  "local helper": {
    abilities: FUNCTION,
    text: each((routine, flavour) =>
      block(
        `export function ${routine.name}${parameterList(routine)}`,
        declared({ ...routine, parameters: [] }, flavour, "decide"),
        "return decide();",
      ),
    ),
  },
  "function exported apart": {
    abilities: FUNCTION,
    text: each((routine, flavour) =>
      paragraphs(declared(routine, flavour), `export { ${routine.name} };`),
    ),
  },
  "generic function": {
    abilities: FUNCTION,
    text: each((routine, flavour) =>
      `export ${declared(routine, flavour, `${routine.name}«<K extends Key>»`)}`.replace(
        "key«: Key»",
        "key«: K»",
      ),
    ),
  },
  arrow: {
    abilities: ["return"],
    lacks: ["generator"],
    text: each((routine, flavour) => `export const ${routine.name} = ${arrow(routine, flavour)};`),
  },
  method: { abilities: [...FUNCTION, "this"], text: withMembers("", "inspected(new Special())") },
  "static method": {
    abilities: [...FUNCTION, "this"],
    text: withMembers("static ", "pass(Special)"),
  },
  "arrow field": {
    abilities: ["return", "this"],
    lacks: ["generator"],
    text: withMembers(
      "",
      "inspected(new Special())",
      (routine, flavour) => `${routine.name} = ${arrow(routine, flavour)};`,
    ),
  },
  "exported class": {
    abilities: [...FUNCTION, "this"],
    text: (routines, flavour) =>
      paragraphs(
        classOf(
          routines.map((routine) => method(routine, flavour)),
          "",
          "export ",
        ),
        ...entries(routines, "pass(new Special(), inspected(Machine))"),
      ),
  },
  "decorated class": {
    abilities: [...FUNCTION, "this"],
    text: (routines, flavour, { call }) => {
      const methods = routines.map((routine) => method(routine, flavour));
      return paragraphs(
        classOf([...methods, `warmUp() { observe(this.${call}); }`], "", "@registered\n"),
        ...entries(routines, "new Special()"),
      );
    },
  },
  "function joined into a string": {
    abilities: FUNCTION,
    text: sentAsText((routine, flavour) =>
      paragraphs(
        declared(routine, flavour, `${routine.name}Task`),
        block(
          `export function ${routine.name}${parameterList(routine)}`,
          `return ${callOf({ ...routine, name: `fromText("(" + ${routine.name}Task + ")")` })};`,
        ),
      ),
    ),
  },
  "function in a script's options": {
    abilities: FUNCTION,
    text: sentAsText((routine, flavour) =>
      block(
        `export function ${routine.name}${parameterList(routine)}`,
        "return executeScript({",
        indent(
          `args: [${routine.parameters.join(", ")}],`,
          `func: ${declared(routine, flavour, "")},`,
        ),
        "});",
      ),
    ),
  },
  "class constructor": {
    abilities: ["arguments"],
    lacks: ["async", "generator"],
    text: each((routine) => {
      const name = capitalised(routine.name);
      return paragraphs(
        block(`class ${name}`, block(`constructor${parameterList(routine)}`, routine.body)),
        block(
          `export function ${routine.name}${parameterList(routine)}`,
          `inspected(new ${callOf({ ...routine, name })});`,
        ),
      );
    }),
  },
  "object method": {
    abilities: FUNCTION,
    text: (routines, flavour) =>
      paragraphs(
        `${block(
          "const service =",
          routines.map((routine) => `${method(routine, flavour)},`),
        )};`,
        ...entries(routines, "service"),
      ),
  },
  factory: {
    abilities: FUNCTION,
    inheritsState: true,
    text: (routines, flavour) => {
      const inner = routines.map((routine) => declared(routine, flavour));
      const made = `return { ${routines.map(({ name }) => name).join(", ")} };`;
      // A function may be hoisted above the `return` that hands it out.
      const body = flavour.star ? [made, inner] : [inner, made];
      return paragraphs(
        block("function create()", neededBy(inner.join(), STATE), body),
        ...entries(routines, "create()"),
      );
    },
  },
  callback: {
    abilities: ["return"],
    inheritsState: true,
    lacks: ["generator"],
    text: each((routine, flavour) =>
      block(
        `export function ${routine.name}${parameterList(routine)}`,
        neededBy(routine.body, STATE),
        `return invoke(${flavour.prefix}() => {`,
        indent(routine.body),
        "});",
      ),
    ),
  },
  "top level": atTopLevel((body) => body),
  "top level, in a list's callback": atTopLevel((body) =>
    lines("[0].forEach(() => {", indent(body), "});"),
  ),
} satisfies Record<string, Container>;

export function containerFor(name: keyof typeof CONTAINERS, wanted: keyof typeof FLAVOURS) {
  const container: Container = CONTAINERS[name];
  const isLacking = FLAVOURS[wanted].abilities.some((ability) =>
    container.lacks?.includes(ability),
  );
  const flavour = isLacking ? "plain" : wanted;
  return {
    flavour,
    abilities: [...container.abilities, ...FLAVOURS[flavour].abilities],
    inheritsState: !!container.inheritsState,
    text: (routines: Routine[], circumstances: Circumstances) =>
      container.text(routines, FLAVOURS[flavour], circumstances),
  };
}
