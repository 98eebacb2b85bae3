// The entry of dist/server.js, which the extension starts. It is also the entry of the server's thread.
import { parentPort } from "node:worker_threads";
import { startThread, streamsOf } from "./thread";

const port = parentPort;
// Imported late, so that the main thread loads no compiler.
if (port) void import("./start").then(({ startServer }) => startServer(streamsOf(port)));
else startThread(__filename);
