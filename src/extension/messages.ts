import * as vscode from "vscode";
import { withoutLinks } from "../server/text";

export const SHOW_LOG_COMMAND = "dispatchify.showLog";

export function inform(message: string): void {
  void vscode.window.showInformationMessage(withoutLinks(message));
}

export function warn(message: string): void {
  void vscode.window.showWarningMessage(withoutLinks(message));
}

export function warnWithLog(message: string): void {
  void vscode.window.showWarningMessage(withoutLinks(message), "Show Log").then((choice) => {
    if (choice) void vscode.commands.executeCommand(SHOW_LOG_COMMAND);
  });
}
