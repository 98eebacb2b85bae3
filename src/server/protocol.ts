// What the server and the VS Code extension say to each other beyond standard LSP.
// The extension bundles this file, so it imports only types.
import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { RuleName, Standing } from "../types";

/** The diagnostics' source, and the section of the settings. */
export const NAME = "dispatchify";

export interface InitializationOptions {
  /** The client implements `CLIENT_COMMANDS`. */
  clientCommands?: boolean;
  /** How long the server waits after an edit before it analyses the document. */
  debounceMs?: number;
}

export const CLIENT_COMMANDS = {
  /** Takes `RewriteParams`. */
  previewRewrite: "dispatchify.previewRewrite",
  /** Takes the reason why an action that was offered has no edit. */
  showRefusal: "dispatchify.showRefusal",
  /** Takes a `RuleName`. */
  explainRule: "dispatchify.explainRule",
} as const;

/** The part of a code action's `data` that tells which text it was offered for. */
export interface ActionTarget {
  uri: string;
  version: number;
  /** The table that the edit declares, once a rewrite is resolved. */
  table?: TableName;
}

export interface RewriteParams {
  uri: string;
  /** Where the chain starts. */
  position: Position;
  /** If left out, the best offer of `rule`, or else the best of all. */
  offerId?: string;
  rule?: RuleName;
}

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
  table: TableName;
}

export type RewriteResponse = ({ ok: true } & Rewrite) | { ok: false; reason: string };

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

export interface FixResponse {
  files: FileEdits[];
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

export interface ChainSummary {
  range: Range;
  rule: RuleName;
  standing: Standing;
  branches: number;
  subject: string;
  container: string;
  message: string;
  reason?: string;
}

export interface FileChains {
  uri: string;
  chains: ChainSummary[];
}

/** Carries `FileChains`. Sent during a scan, and after each analysis of an open document. */
export const CHAINS_NOTIFICATION = "dispatchify/chains";

/** Carries `FilesParams`: the files for which the last scan no longer holds. */
export const OUTDATED_NOTIFICATION = "dispatchify/outdated";
