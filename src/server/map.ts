// The requests of the dispatch map.
import type { CancellationToken } from "vscode-languageserver";
import { keySetsAt } from "../engine/map";
import type { KeySet } from "../map/types";
import { mapSteps } from "../workspace/batch/mapping";
import { Batch } from "./batch";
import { fileNameOf, pathOf } from "./documents";
import type { ChainParams, FilesParams, MapResponse } from "./protocol";
import { catchUp, type Session } from "./session";
import { attempt } from "./sources";

export async function map(
  session: Session,
  params: FilesParams,
  token: CancellationToken,
): Promise<MapResponse> {
  const batch = new Batch(session, params, token);
  const fileNames = await batch.readableFiles();
  const steps = mapSteps(session.workspace, fileNames);
  let done = 0;
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    done += step.value;
    await batch.report({ stage: "analysed", done, total: fileNames.length });
  }
  const { maps, skipped, notes } = step.value;
  for (const { fileName, reason } of skipped) batch.skip(fileName, reason);
  for (const { fileName, message } of notes) session.log.note(fileName, message);
  return { maps, problems: batch.problems };
}

export async function keySets(
  session: Session,
  { uri, position }: ChainParams,
  token: CancellationToken,
): Promise<KeySet[]> {
  await catchUp(session, token);
  const { documents, workspace, log } = session;
  const document = documents.get(uri);
  if (!document || !pathOf(uri)) return [];
  const fileName = fileNameOf(document);
  const find = (): KeySet[] =>
    keySetsAt(workspace.projectFor(fileName), fileName, document.offsetAt(position));
  return attempt(fileName, (name, error) => log.fault(name, error), find) ?? [];
}
