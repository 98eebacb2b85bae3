import { isRecord, readJsonFile } from "./json-file";
import { cached } from "./memo";
import { absolutePath, foldersAbove, kindOf } from "./paths";

export interface Package {
  folder: string;
  fileName: string;
  manifest: Record<string, unknown>;
  /** Why `manifest` is empty, if the file could not be read. */
  fault?: Error;
}

/** Reads each package.json once. */
export class Packages {
  private readonly byFolder = new Map<string, Package | undefined>();

  in(folder: string): Package | undefined {
    return cached(this.byFolder, folder, () => {
      const fileName = absolutePath(folder, "package.json");
      if (kindOf(fileName) !== "file") return undefined;
      try {
        const manifest = readJsonFile(fileName);
        return { folder, fileName, manifest: isRecord(manifest) ? manifest : {} };
      } catch (fault) {
        return { folder, fileName, manifest: {}, fault: fault as Error };
      }
    });
  }

  nearest(fileName: string): Package | undefined {
    for (const folder of foldersAbove(fileName)) {
      const found = this.in(folder);
      if (found) return found;
    }
    return undefined;
  }
}
