import { getSystemErrorMap } from "node:util";

/** A fault in the user's input and not in this program, so it is shown without a stack. */
export class InputError extends Error {
  constructor(
    readonly reason: string,
    readonly fileName?: string,
  ) {
    super(fileName === undefined ? reason : `${fileName}: ${reason}`);
  }
}

/** The input is sound, but past a limit of this program. */
export class LimitError extends InputError {}

/** An error in a few words, without the file's name, such as "permission denied (EACCES)". */
export function causeOf(error: unknown): string {
  if (error instanceof InputError) return error.reason;
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  const system = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  return system ? `${system[1]} (${system[0]})` : error.message;
}

export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
