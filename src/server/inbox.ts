import { setImmediate as nextTurn } from "node:timers/promises";
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type MessageStrategy,
} from "vscode-languageserver";

/** A message takes a turn of the event loop each to be read, decoded and dispatched. */
const QUIET_TURNS = 4;

/**
 * The engine cannot be interrupted. So before each piece of work the server handles the messages
 * that are waiting, and learns from them whether the work is still wanted.
 */
export class Inbox {
  #received = 0;

  readonly strategy: MessageStrategy = {
    handleMessage: (message, next) => {
      this.#received++;
      return next(message);
    },
  };

  /** Throws once the client has cancelled the request of `token`. */
  async drain(token?: CancellationToken): Promise<void> {
    for (let quiet = 0; quiet < QUIET_TURNS;) {
      const before = this.#received;
      await nextTurn();
      quiet = this.#received === before ? quiet + 1 : 0;
    }
    if (token?.isCancellationRequested) {
      throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
    }
  }
}
