import path from "node:path";
import manifest from "../../package.json";

export const VSIX_PATH = path.resolve(`${manifest.name}-${manifest.version}.vsix`);
