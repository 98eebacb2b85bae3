import { Repository, spellingOnDisk } from "./repository";

/** Tells whether a file has changes that are staged for the next commit. */
export function stagedFiles(): (fileName: string) => boolean {
  const repository = new Repository("--staged");
  const paths = repository.list(["diff", "--cached", "-z", "--name-only", "--diff-filter=d"]);
  const staged = new Set(paths.map((path) => repository.fileNameOf(path)));
  return (fileName) => staged.has(spellingOnDisk(fileName));
}
