/**
 * A file that relies on the type that `run` returns. A line may not compile to begin with, as the
 * first does not where `run` is declared to return `string`. One that does must go on compiling.
 */
export const IMPORTER = `import type { run } from "./main";

type Result = Awaited<ReturnType<typeof run>>;

export const isLiteral: string extends Extract<Result, string> ? false : true = true;
export const isDefined: undefined extends Result ? false : true = true;
export const labelOf = (result: Extract<Result, object>) => result.label;
`;
