import type { Context } from "./context";

/** A library's build may emit them by other options than those that check its source. */
export function emitsDeclarations({ compilerOptions, shipsTypes, isChecked }: Context): boolean {
  return (
    !!(compilerOptions.declaration ?? compilerOptions.composite) || (!!shipsTypes && isChecked)
  );
}
