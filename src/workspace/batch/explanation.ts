import { analyzeFile, offersAt, rewriteChain } from "../../engine";
import type { Finding, RewriteOffer, RewriteResult } from "../../types";
import { InputError } from "../errors";
import type { Workspace } from "../workspace";
import type { BatchFile } from "./types";

export interface ExplainedChain {
  finding: Finding;
  /** Best first. One that was not tried has no result. */
  rewrites: (RewriteOffer & { result?: RewriteResult })[];
}

export interface Explanation {
  text: string;
  chains: ExplainedChain[];
}

/** The chains at a line. Rewrites are verified until one passes, or with `all` to the last. */
export function explainLine(
  workspace: Workspace,
  { fileName, options }: BatchFile,
  line: number,
  all: boolean,
): Explanation {
  const project = workspace.projectFor(fileName);
  const chains = offersAt(project, fileName, line, options, true).map(({ finding, offers }) => {
    let isSettled = false;
    const rewrites = offers.map((offer) => {
      if (isSettled) return offer;
      const result = rewriteChain(project, fileName, finding.offset, options, offer.id);
      isSettled = result.ok && !all;
      return { ...offer, result };
    });
    return { finding, rewrites };
  });
  const skipped = chains.length === 0 && analyzeFile(project, fileName, options).skipped;
  if (skipped) throw new InputError(skipped, fileName);
  return { text: project.sourceFile(fileName).text, chains };
}
