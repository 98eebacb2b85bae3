// What the server and the VS Code extension say to each other beyond standard LSP.
// The extension bundles this file, so it imports only types.
import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { DispatchMap } from "../map/types";
import type { RewriteOffer, RuleName, Standing } from "../types";

/** The diagnostics' source, and the section of the settings. */
export const NAME = "dispatchify";

/** The kind of the action that rewrites a whole file. */
export const FIX_ALL_KIND = `source.fixAll.${NAME}`;

export interface InitializationOptions {
  /** A URI that opens the rules' page in the client. A rule's name is added as its fragment. */
  rulesUri?: string;
  /** The client implements `CLIENT_COMMANDS`. */
  clientCommands?: boolean;
  /** How long the server waits after an edit before it analyses the document. */
  debounceMs?: number;
}

export const CLIENT_COMMANDS = {
  /** Takes `RewriteParams`. */
  previewRewrite: "dispatchify.previewRewrite",
  /** Takes `ChainParams`. */
  pickRewrite: "dispatchify.pickRewrite",
  /** Takes the reason why an action that was offered has no edit. */
  showRefusal: "dispatchify.showRefusal",
  /** Takes a `RuleName`. */
  explainRule: "dispatchify.explainRule",
  /** Takes a refusal's name. */
  explainRefusal: "dispatchify.explainRefusal",
} as const;

/** The part of a code action's `data` that tells which text it was offered for. */
export interface ActionTarget {
  uri: string;
  version: number;
  /** The table that the edit declares, once a rewrite is resolved. */
  table?: TableName;
}

export interface ChainParams {
  uri: string;
  /** Where the chain starts. */
  position: Position;
}

export interface RewriteParams extends ChainParams {
  /** If left out, the best offer: the one that the lightbulb shows. */
  offerId?: string;
}

export interface Failure {
  ok: false;
  /** It leads with the cause, since a notification shows only its start. */
  reason: string;
}

export interface Offers {
  /** Where the chain starts. */
  position: Position;
  subject: string;
  standing: Standing;
  /** Why the best offer is no more than available. */
  reason?: string;
  /** Best first, and at least one. */
  offers: RewriteOffer[];
}

export type OffersResponse = ({ ok: true } & Offers) | Failure;

/** `ChainParams` in, with a position anywhere in the chain. `OffersResponse` out. */
export const OFFERS_REQUEST = "dispatchify/offers";

export interface DisableParams extends ChainParams {
  rule: RuleName;
}

export type DisableResponse = ({ ok: true } & FileEdits) | Failure;

/** `DisableParams` in, `DisableResponse` out. */
export const DISABLE_REQUEST = "dispatchify/disable";

export interface FileEdits {
  uri: string;
  /** `digestOf` the text that the edits were made for. */
  digest: string;
  edits: TextEdit[];
}

export interface TableName {
  name: string;
  /** Where it is declared, after the edits. */
  position: Position;
}

export interface Rewrite extends FileEdits {
  table?: TableName;
}

export type RewriteResponse = ({ ok: true } & Rewrite) | Failure;

/** `RewriteParams` in, `RewriteResponse` out. */
export const REWRITE_REQUEST = "dispatchify/rewrite";

export interface FilesParams {
  /** Files or folders. Every workspace folder, if left out. */
  uris?: string[];
  /** Receives `FilesProgress`. */
  progressToken?: string;
}

export interface FilesProgress {
  stage: "analysed" | "verified";
  done: number;
  total: number;
}

export interface FileFix extends FileEdits {
  /** How many chains of the file have a squiggle that the edits answer. */
  chains: number;
}

export interface FixResponse {
  files: FileFix[];
  /** The cause of the first problem. */
  firstProblem?: string;
  /** How many files were skipped and chains failed verification. The log has each cause. */
  problems: number;
}

/** `FilesParams` in, `FixResponse` out. */
export const FIX_REQUEST = "dispatchify/fix";

export interface ScanResponse {
  /** The files that hold a chain. Each was sent in a `CHAINS_NOTIFICATION`. */
  uris: string[];
  /** How many files were skipped. The log has each cause. */
  problems: number;
}

/** `FilesParams` in, `ScanResponse` out. */
export const SCAN_REQUEST = "dispatchify/scan";

export interface MapResponse {
  /** Of every type that has a place, in all workspace folders. */
  maps: DispatchMap[];
  /** How many files were skipped. The log has each cause. */
  problems: number;
}

/** `FilesParams` in, `MapResponse` out. */
export const MAP_REQUEST = "dispatchify/map";

/** `ChainParams` in, with any position. The `KeySet`s that it may be about out, the likeliest first. */
export const KEY_SETS_REQUEST = "dispatchify/keySets";

export interface ChainSummary {
  range: Range;
  rule: RuleName;
  standing: Standing;
  branches: number;
  subject: string;
  container: string;
  message: string;
  reason?: string;
  refusal?: string;
  /** The project's baseline accepts it, so it is neither marked nor fixed with its file. */
  isAccepted: boolean;
}

export interface FileChains {
  uri: string;
  chains: ChainSummary[];
}

/** Carries `FileChains`. Sent during a scan, and after each analysis of an open document. */
export const CHAINS_NOTIFICATION = "dispatchify/chains";

/** Carries `FilesParams`: the files for which the last scan no longer holds. */
export const OUTDATED_NOTIFICATION = "dispatchify/outdated";

export interface DocumentStatus {
  uri: string;
  version: number;
  unresolvedImports: string[];
  /** Why the document was not analysed. */
  notChecked?: string;
}

/** Carries `DocumentStatus`. Sent after each analysis of an open document. */
export const STATUS_NOTIFICATION = "dispatchify/status";
