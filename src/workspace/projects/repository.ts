// The user's files that may load a project's, whatever its tsconfig includes: tests, components,
// and the other packages of a monorepo.
import { findFiles } from "../discovery";
import { cached } from "../memo";
import type { Package, Packages } from "../packages";
import { absolutePath, foldersInRepository, kindOf, relativePath } from "../paths";

const MEMBER_PATH = /^(packages|apps|libs)\/[^/]+$/;

function hasWorkspaces({ folder, manifest }: Package): boolean {
  return !!manifest.workspaces || !!kindOf(absolutePath(folder, "pnpm-workspace.yaml"));
}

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
      // What is at the root may test any package. Without workspaces, no dependency is declared.
      const members = home === root || !hasWorkspaces(root) ? all : [...tied.add(root)];
      return members.flatMap((each) => filesOf.get(each) ?? []);
    });
  }

  private areTied(a: Package, b: Package): boolean {
    const needs = ({ folder }: Package, { manifest: { name } }: Package): boolean =>
      typeof name === "string" && this.packages.declaredIn(folder).includes(name);
    return needs(a, b) || needs(b, a);
  }

  /** The outermost package that `home` is a part of. Outside git, one above it may be a stranger. */
  private rootOf(home: Package): Package {
    const folders = [...foldersInRepository(home.fileName)];
    const isInGit = !!kindOf(absolutePath(folders.at(-1) ?? home.folder, ".git"));
    const holdsHome = (each: Package): boolean =>
      isInGit || hasWorkspaces(each) || MEMBER_PATH.test(relativePath(each.folder, home.folder));
    return folders.flatMap((folder) => this.packages.in(folder) ?? []).findLast(holdsHome) ?? home;
  }

  private listAt(root: string): Map<Package | undefined, string[]> {
    return cached(this.filesByRoot, root, () => {
      const filesOf = new Map<Package | undefined, string[]>();
      for (const fileName of findFiles([root], "/", { components: true }).files) {
        cached(filesOf, this.packages.nearest(fileName), () => []).push(fileName);
      }
      return filesOf;
    });
  }
}
