// The entry of dist/server.js, which the extension starts.
import { startServer } from "./start";

startServer();
