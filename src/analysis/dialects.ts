// Code that parses as JavaScript or TypeScript, and whose types another tool checks.
import type { ts } from "../syntax/compiler";
import { isJavaScript, isPrologue } from "../syntax/nodes";
import type { Context } from "./context";

export function isCheckedByFlow(file: ts.SourceFile): boolean {
  const header = file.text.slice(0, file.statements.find((each) => !isPrologue(each))?.getStart());
  return isJavaScript(file) && /@flow\b/.test(header);
}

const WASM_TYPE = /\b([iu](8|16|32|64|size)|f32|f64)\b/;

/** It looks like TypeScript, and has another compiler, with another `Map` and no `??`. */
export function isAssemblyScript({ declaredPackages = [], file }: Context): boolean {
  if (!file.fileName.endsWith(".ts")) return false;
  if (declaredPackages.includes("@graphprotocol/graph-ts")) return true;
  const isMarked = file.fileName.includes("/assembly/") || WASM_TYPE.test(file.text);
  return declaredPackages.includes("assemblyscript") && isMarked;
}
