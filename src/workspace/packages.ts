import { isRecord, readJsonFile } from "./json-file";
import { cached } from "./memo";
import { absolutePath, foldersAbove, kindOf, namesIn } from "./paths";

export interface Version {
  major: number;
  minor: number;
}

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

  /** Whether a package.json above the file has `name` among its dependencies. */
  declares(name: string, fileName: string): boolean {
    return [...foldersAbove(fileName)].some((folder) => this.rangesOf(name, folder).length > 0);
  }

  /** The dependencies of every package.json above the file. */
  declaredAbove(fileName: string): string[] {
    return [...foldersAbove(fileName)].flatMap((folder) => this.declaredIn(folder));
  }

  declaredIn(folder: string): string[] {
    const { dependencies, devDependencies, peerDependencies, optionalDependencies } =
      this.in(folder)?.manifest ?? {};
    return [dependencies, devDependencies, peerDependencies, optionalDependencies]
      .filter(isRecord)
      .flatMap(Object.keys);
  }

  /** Whether strangers load the file's package: it has an entry, and is not private. */
  isPublished(fileName: string): boolean {
    const { manifest = {} } = this.nearest(fileName) ?? {};
    return !manifest.private && !!(manifest.exports ?? manifest.main ?? manifest.module);
  }

  /** The range of `engines.node` in the nearest package.json that has one. */
  nodeRangeAbove(fileName: string): string | undefined {
    for (const folder of foldersAbove(fileName)) {
      const { engines } = this.in(folder)?.manifest ?? {};
      if (isRecord(engines) && typeof engines.node === "string") return engines.node;
    }
    return undefined;
  }

  /** Whether a package above the file names the browsers that its code runs in. */
  namesBrowsers(fileName: string): boolean {
    return [...foldersAbove(fileName)].some((folder) => {
      const found = this.in(folder);
      return (
        !!found &&
        (!!found.manifest.browserslist || namesIn(folder, /^\.browserslistrc$/).length > 0)
      );
    });
  }

  majorVersionOf(name: string, fileName: string): number | undefined {
    return this.versionOf(name, fileName)?.major;
  }

  /** The version of a package that is installed above a file, or else declared there. */
  versionOf(name: string, fileName: string): Version | undefined {
    const leadingNumbers = new RegExp(`^(?:npm:${name}@)?[\\s^~>=v]*(\\d+)(?:\\.(\\d+))?`);
    for (const folder of foldersAbove(fileName)) {
      const installed = this.in(absolutePath(folder, "node_modules", name))?.manifest;
      for (const version of [installed?.version, ...this.rangesOf(name, folder)]) {
        const parts = typeof version === "string" && leadingNumbers.exec(version);
        if (parts) return { major: Number(parts[1]), minor: Number(parts[2] ?? 0) };
      }
    }
    return undefined;
  }

  private rangesOf(name: string, folder: string): unknown[] {
    const { devDependencies, dependencies } = this.in(folder)?.manifest ?? {};
    return [devDependencies, dependencies].filter(isRecord).flatMap((all) => all[name] ?? []);
  }
}
