import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { mayHoldChain } from "../chains/prefilter";
import { chainsOf, diagnosticsOf, faultDiagnostics } from "./diagnostics";
import { fileNameOf } from "./documents";
import { describeFault } from "./log";
import { CHAINS_NOTIFICATION, STATUS_NOTIFICATION, type DocumentStatus } from "./protocol";
import { catchUp, type Session } from "./session";
import type { Source } from "./source";
import { attempt, type FaultHandler } from "./sources";

/** The other documents wait for a longer pause, so that they do not delay the next keystroke. */
const OTHERS_DELAY_MS = 600;

const PASSED_OVER = "The file is excluded or minified, or Dispatchify is turned off.";

interface Analysis {
  source?: Source;
  notChecked?: string;
}

class Superseded extends Error {}

/** Keeps the diagnostics of the open documents current. A change abandons the work before it. */
export class Publisher {
  readonly #edited = new Set<string>();
  /** Documents whose own text is as it was, though what they import or their settings may not be. */
  readonly #affected = new Set<string>();
  #generation = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {}

  /** Without a URI, something other than an open document's text has changed. */
  changed(editedUri?: string): void {
    if (editedUri) this.#edited.add(editedUri);
    for (const uri of this.session.documents.keys()) this.#affected.add(uri);
    this.#schedule(this.session.features.debounceMs);
  }

  closed(uri: string): void {
    this.#edited.delete(uri);
    this.#affected.delete(uri);
    void this.session.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.changed();
  }

  #schedule(delayMs: number): void {
    const generation = ++this.#generation;
    const pause = async (): Promise<void> => {
      await catchUp(this.session);
      if (generation !== this.#generation) throw new Superseded();
    };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const work = this.#edited.size > 0 ? this.#publishEdited(pause) : this.#publishOthers(pause);
      work.catch((error: unknown) => {
        if (!(error instanceof Superseded)) this.session.log.fault("diagnostics", error);
      });
    }, delayMs);
  }

  async #publishEdited(pause: () => Promise<void>): Promise<void> {
    for (const document of this.#open(this.#edited).reverse()) {
      await pause();
      attempt(fileNameOf(document), this.#publishFault, () =>
        this.#publishSource(document, this.session.sources.of(document)),
      );
    }
    if (this.#affected.size > 0) this.#schedule(OTHERS_DELAY_MS);
  }

  async #publishOthers(pause: () => Promise<void>): Promise<void> {
    const { documents, sources } = this.session;
    const fileNames = this.#open(this.#affected).map(fileNameOf);
    for await (const project of sources.byProject(fileNames, pause, this.#publishFault)) {
      for (const source of project) {
        await pause();
        const document = documents.get(source.uri);
        if (!document) continue;
        attempt(source.fileName, this.#publishFault, () => this.#publishSource(document, source));
      }
    }
    await pause();
    for (const document of this.#open(this.#affected)) this.#publishSource(document, undefined);
  }

  #open(uris: ReadonlySet<string>): TextDocument[] {
    return [...uris].flatMap((uri) => this.session.documents.get(uri) ?? []);
  }

  #publishSource(document: TextDocument, source: Source | undefined): void {
    if (!source) {
      const isPassedOver = mayHoldChain(document.getText());
      return this.#publish(document, [], { notChecked: isPassedOver ? PASSED_OVER : undefined });
    }
    for (const specifier of source.report.unresolvedImports) {
      this.session.log.note(
        source.fileName,
        `cannot resolve "${specifier}", so its types are unknown`,
      );
    }
    const diagnostics = diagnosticsOf(source, this.session.features);
    this.#publish(document, diagnostics, { source, notChecked: source.report.skipped });
  }

  readonly #publishFault: FaultHandler = (fileName, error) => {
    const { documents, log } = this.session;
    log.fault(fileName, error);
    const document = documents.get(documents.uriOf(fileName));
    if (!document) return;
    this.#publish(
      document,
      mayHoldChain(document.getText()) ? faultDiagnostics(fileName, error) : [],
      { notChecked: describeFault(fileName, error) },
    );
  };

  #publish(
    { uri, version }: TextDocument,
    diagnostics: Diagnostic[],
    { source, notChecked }: Analysis,
  ): void {
    const { connection, features } = this.session;
    this.#edited.delete(uri);
    this.#affected.delete(uri);
    void connection.sendDiagnostics({ uri, version, diagnostics });
    if (!features.clientCommands) return;
    void connection.sendNotification(
      CHAINS_NOTIFICATION,
      source ? chainsOf(source) : { uri, chains: [] },
    );
    const unresolvedImports = source?.report.unresolvedImports ?? [];
    const status: DocumentStatus = { uri, version, unresolvedImports, notChecked };
    void connection.sendNotification(STATUS_NOTIFICATION, status);
  }
}
