/**
 * A file that relies on the type that `getLabel` returns. A line may not compile to begin with, as the
 * first does not where `getLabel` is declared to return `string`. One that does must go on compiling.
 */
export const IMPORTER = `import type { getLabel } from "./main";

type Result = Awaited<ReturnType<typeof getLabel>>;

export const isLiteral: string extends Extract<Result, string> ? false : true = true;
export const isDefined: undefined extends Result ? false : true = true;
export const labelOf = (result: Extract<Result, object>) => result.label;
`;
