// The packages of a repository that its own files import by name, whether they are installed or not.
import { observe } from "./disk-journal";
import { isRecord } from "./json-file";
import { cached } from "./memo";
import type { Package, Packages } from "./packages";
import { absolutePath, foldersInRepository, kindOf, realPathOf } from "./paths";
import { textIfReadable } from "./reading";

const YAML_ITEM = /^\s*-\s*["']?([^\s"'#]+)/gm;
const BUILD_FOLDER = /^(\.\/)?(dist|lib|build|out)\//;

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(textsIn) : [];
}

/** What `exports` gives for a subpath such as `./base`, under any condition. */
function exportedAt(exports: unknown, subpath: string): string[] {
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  return Object.entries(hasSubpaths ? exports : { ".": exports }).flatMap(([key, targets]) => {
    const [start = "", end] = key.split("*");
    if (end === undefined) return key === subpath ? textsIn(targets) : [];
    if (!subpath.startsWith(start) || !subpath.endsWith(end)) return [];
    const rest = subpath.slice(start.length, subpath.length - end.length);
    return textsIn(targets).map((target) => target.replaceAll("*", () => rest));
  });
}

function foldersIn(folder: string): string[] {
  const entries = observe("entries", folder);
  return (typeof entries === "string" ? [] : entries)
    .filter(({ kind, name }) => kind === "folder" && !/^(\.|node_modules$)/.test(name))
    .map(({ name }) => absolutePath(folder, name));
}

/** It caches what it reads, so a change needs a new one. */
export class OwnPackages {
  private readonly membersByRoot = new Map<string, Package[]>();

  constructor(private readonly packages: Packages) {}

  /** The paths that a specifier may stand for. They may lack an ending, and need not exist. */
  entriesFor(specifier: string, importer: string): string[] {
    const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const found = this.named(name, importer);
    if (!found) return [];
    const { exports, main } = found.manifest;
    const exported = exportedAt(exports, `.${rest}`);
    const entries = exported.length > 0 ? exported : rest ? [`.${rest}`] : textsIn(main ?? "index");
    // A build may be missing or stale.
    const sources = entries.map((entry) => entry.replace(BUILD_FOLDER, "src/"));
    return [...entries, ...sources].map((entry) => absolutePath(found.folder, entry));
  }

  /** The workspaces that depend on the file's package, also by way of others. */
  usersOf(fileName: string): Package[] {
    const home = this.packages.nearest(fileName);
    const members = [...foldersInRepository(fileName)].flatMap((folder) => this.membersAt(folder));
    const reached = new Set(home ? [home] : []);
    for (const { manifest } of reached) {
      for (const member of members) {
        if (this.packages.declaredIn(member.folder).includes(String(manifest.name)))
          reached.add(member);
      }
    }
    return [...reached].slice(1);
  }

  private named(name: string, importer: string): Package | undefined {
    for (const folder of foldersInRepository(importer)) {
      const { dependencies, devDependencies } = this.packages.in(folder)?.manifest ?? {};
      const [range] = [devDependencies, dependencies]
        .filter(isRecord)
        .flatMap((all) => textsIn(all[name]));
      const [, path] = /^(?:file|link|portal):(.+)/.exec(range ?? "") ?? [];
      if (path) return this.packages.in(absolutePath(folder, path));
      const installed = absolutePath(folder, "node_modules", name);
      if (kindOf(installed)) {
        const real = realPathOf(installed);
        return real.includes("/node_modules/") ? undefined : this.packages.in(real);
      }
      const member = this.membersAt(folder).find(({ manifest }) => manifest.name === name);
      if (member) return member;
    }
    return undefined;
  }

  /** The package in `root`, and its workspaces. */
  private membersAt(root: string): Package[] {
    return cached(this.membersByRoot, root, () => {
      const home = this.packages.in(root);
      if (!home) return [];
      const pnpm = textIfReadable(absolutePath(root, "pnpm-workspace.yaml"), "layout") ?? "";
      const patterns = [
        ...textsIn(home.manifest.workspaces),
        ...[...pnpm.matchAll(YAML_ITEM)].map(([, pattern = ""]) => pattern),
      ].filter((pattern) => !/^(!|\*\*\/)/.test(pattern));
      return [home, ...patterns.flatMap((pattern) => this.matching(root, pattern.split("/")))];
    });
  }

  /** It may find too much: a part with a wildcard takes every folder. */
  private matching(folder: string, [part, ...rest]: readonly string[]): Package[] {
    if (part === undefined) return [this.packages.in(folder) ?? []].flat();
    if (!/[*{]/.test(part)) return this.matching(absolutePath(folder, part), rest);
    return foldersIn(folder).flatMap((each) =>
      part === "**"
        ? (this.packages.in(each) ?? this.matching(each, [part]))
        : this.matching(each, rest),
    );
  }
}
