import * as vscode from "vscode";

/** Read-only texts under one scheme, for the right side of a diff. */
export class VirtualDocuments implements vscode.Disposable {
  readonly #textByUri = new Map<string, string>();
  readonly #changed = new vscode.EventEmitter<vscode.Uri>();
  readonly #registration: vscode.Disposable;
  #made = 0;

  constructor(readonly scheme: string) {
    this.#registration = vscode.workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: this.#changed.event,
      provideTextDocumentContent: (uri) => this.#textByUri.get(uri.toString()),
    });
  }

  /** A new URI with the same path, since a diff of two paths reads as a rename. */
  twinOf(original: vscode.Uri): vscode.Uri {
    return vscode.Uri.from({ scheme: this.scheme, path: original.path, query: `${++this.#made}` });
  }

  set(uri: vscode.Uri, text: string): void {
    this.#textByUri.set(uri.toString(), text);
    this.#changed.fire(uri);
  }

  delete(uri: vscode.Uri): void {
    this.#textByUri.delete(uri.toString());
  }

  dispose(): void {
    this.#registration.dispose();
    this.#changed.dispose();
  }
}
