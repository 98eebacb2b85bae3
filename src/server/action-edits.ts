// The edit of an action that was chosen.
import type { WorkspaceEdit } from "vscode-languageserver";
import type { Change } from "./action-list";
import type { ClientFeatures } from "./features";
import { fixSources } from "./fixing";
import type { ActionTarget, Failure, FileEdits, TableName } from "./protocol";
import type { Source } from "./source";
import { disableFile, disableLine } from "./suppression";

export type Outcome = ({ ok: true; table?: TableName } & FileEdits) | Failure;

export function outcomeOf(source: Source, change: Change): Outcome {
  switch (change.type) {
    case "rewrite":
      return source.rewrite(change.offset, change.offerId);
    case "disableLine": {
      const edit = disableLine(source.syntax, change.offset, change.rule);
      if (edit) return { ok: true, ...source.fileEdits([edit]) };
      return { ok: false, reason: "This line starts inside text, where no comment can go." };
    }
    case "disableFile":
      return { ok: true, ...source.fileEdits([disableFile(source.syntax)]) };
    case "fixAll":
      return {
        ok: true,
        ...source.fileEdits(fixSources(source.project, [source])[0]?.edits ?? []),
      };
  }
}

export function toWorkspaceEdit(
  { edits }: FileEdits,
  { uri, version }: ActionTarget,
  features: ClientFeatures,
): WorkspaceEdit {
  if (!features.versionedEdits) return { changes: { [uri]: edits } };
  return { documentChanges: [{ textDocument: { uri, version }, edits }] };
}
