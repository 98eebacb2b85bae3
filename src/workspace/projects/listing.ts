// Folders as the compiler wants them listed, in a way that the journal sees.
import { matchFiles, type FolderListing, type ts } from "../../syntax/compiler";
import { observe } from "../disk-journal";
import { absolutePath, kindOf } from "../paths";

export function listingOf(folder: string): FolderListing {
  const entries = observe("entries", absolutePath(folder));
  const followed = (typeof entries === "string" ? [] : entries).map(({ name, kind }) => ({
    name,
    kind: kind === "link" ? kindOf(absolutePath(folder, name)) : kind,
  }));
  const namesOf = (wanted: string): string[] =>
    followed.flatMap(({ name, kind }) => (kind === wanted ? name : [])).sort();
  return { files: namesOf("file"), directories: namesOf("folder") };
}

export const nativePathOf = (name: string): string => observe("nativePath", name) ?? name;

export const readDirectory: ts.ParseConfigHost["readDirectory"] = (...query) =>
  matchFiles(query, listingOf, nativePathOf);
