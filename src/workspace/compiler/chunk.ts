// The entry of dist/compiler.js, the one copy of the compiler that all other bundles share.
// This `ts` is the object that ts-morph exports; taking it here leaves ts-morph's wrappers out.
export { getLibFiles, ts } from "@ts-morph/common";
