// In the bundles, this module stands in for "iconv-lite", whose tables few runs need.
import { createRequire } from "node:module";
import type iconv from "iconv-lite";

const load = (): typeof iconv => createRequire(__filename)("./encodings.js") as typeof iconv;

const onDemand: Pick<typeof iconv, "decode" | "encode"> & {
  encodingExists(name: string): boolean;
} = {
  decode: (...args) => load().decode(...args),
  encode: (...args) => load().encode(...args),
  encodingExists: (name) => load().encodingExists(name),
};

export default onDemand;
