import type { Context } from "./context";

export function emitsDeclarations({ compilerOptions }: Context): boolean {
  return !!(compilerOptions.declaration ?? compilerOptions.composite);
}
