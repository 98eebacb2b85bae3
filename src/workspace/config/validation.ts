import type * as z from "zod/mini";
import { InputError } from "../errors";
import { meantName } from "./near-miss";

/** The value if it fits the schema. Else it throws, naming the file and each key that is wrong. */
export function validate<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  fileName: string,
  parentKeys: readonly string[] = [],
): z.output<Schema> {
  const result = schema.safeParse(value, { reportInput: true, error: (issue) => explain(issue) });
  if (result.success) return result.data;
  const faults = result.error.issues.flatMap((issue) => {
    const keys = [...parentKeys, ...issue.path];
    if (issue.code !== "unrecognized_keys") return `${nameOf(keys)} ${issue.message}`;
    const known = keysAt(schema, issue.path);
    const choices = ` The keys here are ${known.join(", ")}.`;
    return issue.keys.map(
      (key) => `unknown key ${nameOf([...keys, key])}.${hint(key, known) ?? choices}`,
    );
  });
  throw new InputError(faults.join("; "), fileName);
}

const TYPE_NAMES: Record<string, string> = {
  object: "an object",
  array: "a list",
  int: "a whole number",
};

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is missing";
  const found = `not ${shorten(JSON.stringify(issue.input))}`;
  if (issue.code === "invalid_type") {
    return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, ${found}`;
  }
  if (issue.code === "too_small") {
    return issue.origin === "string" ? "is empty" : `must be at least ${issue.minimum}, ${found}`;
  }
  if (issue.code !== "invalid_value") return `is not valid`;
  const choices = issue.values.map((choice) => JSON.stringify(choice)).join(", ");
  const nearest =
    typeof issue.input === "string" ? hint(issue.input, issue.values.map(String)) : "";
  return `must be one of ${choices}, ${found}.${nearest ?? ""}`;
}

const shorten = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

function hint(typo: string, known: string[]): string | undefined {
  const meant = meantName(typo, known);
  return meant && ` Did you mean "${meant}"?`;
}

function nameOf(keys: readonly PropertyKey[]): string {
  const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return keys.length === 0 ? "the content" : `"${steps.join("").replace(/^\./, "")}"`;
}

/** The keys that the object at `path` may have. */
function keysAt(schema: z.core.$ZodType, path: readonly PropertyKey[]): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === "optional") return keysAt(def.innerType, path);
  if (def.type === "array") return keysAt(def.element, path.slice(1));
  if (def.type !== "object") return [];
  const child = path.length > 0 && def.shape[String(path[0])];
  return child ? keysAt(child, path.slice(1)) : Object.keys(def.shape);
}
