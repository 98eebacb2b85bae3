// Reads one comment. A comment that tries to suppress us always does, however it is misspelt.
import { closest, distance } from "fastest-levenshtein";
import { RULE_NAMES } from "../types";

export interface Directive {
  reach: "file" | "region" | "line" | "next-line" | "unclear" | "enable";
  /** Empty for every rule. */
  rules: string[];
  problem?: string;
}

const REACH_BY_DIRECTIVE = new Map<string, Directive["reach"]>([
  ["dispatchify-disable-next-line", "next-line"],
  ["dispatchify-disable-line", "line"],
  ["dispatchify-disable-file", "file"],
  ["dispatchify-disable", "region"],
  ["dispatchify-enable", "enable"],
]);

/** Our name at the start of a line of the comment, a verb, and any words that give a reach. */
const ATTEMPT =
  /^[\s/*]*(@?dispatchi?fy([-_:/ ]+)([a-z]+)(?:[-_][a-z]+| (?:next|line|file)\b(?=\s*(?:line|--|\*\/|$)))*)([^]*)/im;
const OTHER_VERBS = ["ignore", "off", "skip", "suppress", "nocheck", "allow"];
const MAX_SLIPS = 2;

export function directiveIn(comment: string): Directive | undefined {
  const [, name = "", joint = "", verb = "", rest = ""] = ATTEMPT.exec(comment) ?? [];
  const reach = REACH_BY_DIRECTIVE.get(name);
  if (reach) return { reach, ...rulesIn(rest) };
  if (!triesToSuppress(verb.toLowerCase(), joint)) return undefined;
  const isForFile = /(file|all|nocheck)$/i.test(name);
  const meant = `dispatchify-disable-${isForFile ? "file" : "next-line"}`;
  const problem = `"${name}" is not a directive. Write ${meant}.`;
  return { reach: isForFile ? "file" : "unclear", rules: [], problem };
}

/** After a space, a word that is only like "disable" is prose: "Dispatchify disables this". */
function triesToSuppress(verb: string, joint: string): boolean {
  const slips = joint === " " ? 0 : MAX_SLIPS;
  return OTHER_VERBS.includes(verb) || distance(verb, "disable") <= slips;
}

function rulesIn(rest: string): Omit<Directive, "reach"> {
  const list = rest.replace(/\*\/$/, "").replace(/(^|\s)--[^]*|:(\s[^]*|$)/, "");
  const words = (list.match(/[^\s,*:]+/g) ?? []).map((word) => word.replace(/^dispatchify\//, ""));
  const isRule = (word: string): boolean => RULE_NAMES.some((rule) => rule === word);
  const strangers = words.filter((word) => !isRule(word));
  if (strangers.length === 0) return { rules: words };

  const misspelt = strangers.find((word) => nearestRule(word) !== undefined);
  if (misspelt !== undefined) {
    const problem = `"${misspelt}" is not a rule. Did you mean "${nearestRule(misspelt)}"?`;
    return { rules: [], problem };
  }
  const problem = `"${strangers[0]}" is not a rule. If it starts a reason, put -- before it.`;
  // Rules that come first are a list. One that comes later is only mentioned by the reason.
  return { rules: isRule(words[0] ?? "") ? words.filter(isRule) : [], problem };
}

function nearestRule(word: string): string | undefined {
  const rule = closest(word.toLowerCase(), RULE_NAMES);
  const isPart = word.includes("-") && word.length > 5 && rule.includes(word);
  return isPart || distance(word.toLowerCase(), rule) <= rule.length / 4 ? rule : undefined;
}
