// Runs in the extension host, on a workspace with the roots `app` and `library`.
import "./actions";
import "./on-save";
import "./released";
import "./settings";
import "./status";
import "./workspaces";
import "./view";
import "./review";

export { run } from "./runner";
