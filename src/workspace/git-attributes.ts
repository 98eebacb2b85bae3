import picomatch from "picomatch";
import { cached } from "./memo";
import { absolutePath, foldersInRepository, parentOf, relativePath } from "./paths";
import { textIfReadable } from "./reading";

interface Line {
  matches: (relativeName: string) => boolean;
  attributes: string[];
}

/** A pattern, which is quoted if it has a space, and the rest of its line. */
const LINE = /^[ \t]*(?:"([^"\r\n]+)"|([^\s#!"]\S*))[ \t]+(.*linguist-.*)$/gm;
const GIT_GLOB = { dot: true, nobrace: true, noextglob: true, nonegate: true };

/** `*.js linguist-vendored` is how people take a language out of GitHub's statistics. */
const WHOLE_LANGUAGE = /^[*/]*(\.\w+)?$/;

function linesIn(text: string): Line[] {
  return [...text.matchAll(LINE)].flatMap(([, quoted, bare = "", rest = ""]) => {
    const glob = (quoted ?? bare).replace(/(?<!\\)[()|]/g, "\\$&");
    if (WHOLE_LANGUAGE.test(glob)) return [];
    // Unlike in .gitignore, a folder does not stand for what it holds.
    const rooted = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
    return { matches: picomatch(rooted, GIT_GLOB), attributes: rest.trim().split(/\s+/) };
  });
}

/** The marks that GitHub reads from the .gitattributes files of a repository. */
export class GitAttributes {
  private readonly linesByFolder = new Map<string, Line[]>();
  private readonly foldersByFolder = new Map<string, string[]>();

  marksAsGenerated(fileName: string): boolean {
    const attributes = this.attributesOf(fileName);
    return ["linguist-generated", "linguist-vendored"].some((name) => {
      const last = attributes.findLast((each) => each.replace(/^[-!]|=.*/g, "") === name);
      return !!last && !/^[-!]|=false$/.test(last);
    });
  }

  /** A later one overrides an earlier one. */
  private attributesOf(fileName: string): string[] {
    const folders = cached(this.foldersByFolder, parentOf(fileName), () =>
      [...foldersInRepository(fileName)].reverse(),
    );
    return folders.flatMap((folder) =>
      this.linesOf(folder)
        .filter(({ matches }) => matches(relativePath(folder, fileName)))
        .flatMap(({ attributes }) => attributes),
    );
  }

  private linesOf(folder: string): Line[] {
    return cached(this.linesByFolder, folder, () =>
      linesIn(textIfReadable(absolutePath(folder, ".gitattributes")) ?? ""),
    );
  }
}
