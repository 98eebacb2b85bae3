import { ts } from "../syntax/compiler";
import { isInStandardLibrary } from "./references";

/** What every host has had since ES2015. `SharedArrayBuffer`, `Intl` and later ones may be missing. */
const ON_EVERY_HOST = new Set(
  `NaN Infinity Object Function Boolean Number String Symbol Date RegExp Math JSON Reflect Proxy
  Promise Array Map Set WeakMap WeakSet ArrayBuffer DataView Int8Array Int16Array Int32Array
  Uint8Array Uint8ClampedArray Uint16Array Uint32Array Float32Array Float64Array Error EvalError
  RangeError ReferenceError SyntaxError TypeError URIError parseInt parseFloat isNaN isFinite
  encodeURI encodeURIComponent decodeURI decodeURIComponent`.split(/\s+/),
);

/** Whether it declares a global that can be read anywhere, at any time. */
export function isOnEveryHost(declaration: ts.Node): boolean {
  if (!isInStandardLibrary(declaration)) return false;
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
  return !!name && ts.isIdentifier(name) && ON_EVERY_HOST.has(name.text);
}
