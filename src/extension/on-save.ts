import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { FIX_ALL_KIND } from "../server/protocol";

type ActionsOnSave = string[] | Record<string, string | boolean>;

const FIX_ALL = vscode.CodeActionKind.Empty.append(FIX_ALL_KIND);

/**
 * The server rewrites a file only when it is asked for our kind by name. Where the settings name
 * both ours and a plain `source.fixAll`, VS Code asks only for the plain one, so this narrows it.
 */
export const withNamedFixAll: Middleware["provideCodeActions"] = (
  document,
  range,
  context,
  token,
  next,
) => {
  const isOnSave =
    context.triggerKind === vscode.CodeActionTriggerKind.Automatic &&
    context.only?.contains(FIX_ALL);
  const asked = isOnSave && isNamedOnSave(document) ? { ...context, only: FIX_ALL } : context;
  return next(document, range, asked, token);
};

function isNamedOnSave(document: vscode.TextDocument): boolean {
  const actions = vscode.workspace
    .getConfiguration("editor", document)
    .get<ActionsOnSave | null>("codeActionsOnSave");
  if (Array.isArray(actions)) return actions.includes(FIX_ALL_KIND);
  const when = actions?.[FIX_ALL_KIND];
  return Boolean(when) && when !== "never";
}
