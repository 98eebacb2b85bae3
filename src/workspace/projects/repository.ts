// The user's files that may load a project's, whatever its tsconfig includes: tests, components,
// and the other packages of a monorepo.
import { findFiles } from "../discovery";
import { observe } from "../disk-journal";
import { cached } from "../memo";
import type { Package, Packages } from "../packages";
import { absolutePath, foldersInRepository, kindOf } from "../paths";

/** It caches what it reads, so a change needs a new one. */
export class Repositories {
  private readonly filesByRoot = new Map<string, Map<Package | undefined, string[]>>();
  private readonly filesByPackage = new Map<Package, string[]>();

  constructor(private readonly packages: Packages) {}

  /** The files of the package that `folder` is in, and of those that dependencies tie to it. */
  filesAround(folder: string): readonly string[] {
    const home = this.packages.nearest(absolutePath(folder, "package.json"));
    if (!home) return this.listAt(folder).get(undefined) ?? [];
    return cached(this.filesByPackage, home, () => {
      const root = this.rootOf(home);
      const filesOf = this.listAt(root.folder);
      const all = [...filesOf.keys()].filter((each) => !!each);
      const tied = new Set([home]);
      for (const each of tied) {
        for (const other of all) if (this.areTied(each, other)) tied.add(other);
      }
      // What is at the root may test any package, and any package may be built into the root's.
      const members = home === root ? all : [...tied.add(root)];
      return members.flatMap((each) => filesOf.get(each) ?? []);
    });
  }

  private areTied(a: Package, b: Package): boolean {
    const needs = ({ folder }: Package, { manifest: { name } }: Package): boolean =>
      typeof name === "string" && this.packages.declaredIn(folder).includes(name);
    return needs(a, b) || needs(b, a);
  }

  /** The outermost package that has workspaces, or else `home`. */
  private rootOf(home: Package): Package {
    const hasWorkspaces = ({ folder, manifest }: Package): boolean =>
      !!manifest.workspaces ||
      ["pnpm-workspace.yaml", "lerna.json", "nx.json"].some((name) =>
        kindOf(absolutePath(folder, name)),
      );
    const above = [...foldersInRepository(home.fileName)].flatMap(
      (folder) => this.packages.in(folder) ?? [],
    );
    return above.findLast(hasWorkspaces) ?? home;
  }

  private listAt(root: string): Map<Package | undefined, string[]> {
    return cached(this.filesByRoot, root, () => {
      const list = (): string[] => findFiles([root], "/", { components: true }).files;
      const filesOf = new Map<Package | undefined, string[]>();
      for (const fileName of observe("repository", root, list)) {
        cached(filesOf, this.packages.nearest(fileName), () => []).push(fileName);
      }
      return filesOf;
    });
  }
}
