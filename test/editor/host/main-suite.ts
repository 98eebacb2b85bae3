// Runs in the extension host, on a workspace with the roots `app` and `library`.
import "./actions";
import "./settings";
import "./workspaces";
import "./view";

export { run } from "./runner";
