import { github } from "./github";
import { gitlab } from "./gitlab";
import { json } from "./json";
import { pretty } from "./pretty";
import type { Format } from "./report";
import { sarif } from "./sarif";

export const FORMATS = { pretty, json, sarif, github, gitlab } satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
