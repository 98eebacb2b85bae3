import { TextDocuments, type Connection } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { absolutePath } from "../workspace/paths";
import { untitledFileName } from "../workspace/workspace";

/** Besides LSP's own names, those that Helix uses. */
const EXTENSION_BY_LANGUAGE = new Map([
  ["typescriptreact", "tsx"],
  ["tsx", "tsx"],
  ["javascript", "js"],
  ["javascriptreact", "jsx"],
  ["jsx", "jsx"],
]);

/** The file name of a URI that is on the disk. */
export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? absolutePath(parsed.fsPath) : undefined;
}

export function fileNameOf({ uri, languageId }: TextDocument): string {
  return pathOf(uri) ?? untitledFileName(uri, EXTENSION_BY_LANGUAGE.get(languageId) ?? "ts");
}

/** The open documents, which also know the URI that the client uses for a file. */
export class Documents extends TextDocuments<TextDocument> {
  readonly #uriByFileName = new Map<string, string>();

  constructor(connection: Connection) {
    super(TextDocument);
    this.onDidOpen(({ document }) => this.#uriByFileName.set(fileNameOf(document), document.uri));
    this.onDidClose(({ document }) => this.#uriByFileName.delete(fileNameOf(document)));
    this.listen(connection);
  }

  uriOf(fileName: string): string {
    return this.#uriByFileName.get(fileName) ?? URI.file(fileName).toString();
  }
}
