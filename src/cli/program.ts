// The command line's grammar. A command's code is loaded when it runs, so that --help is quick.
import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import type { CheckFlags } from "./commands/check";
import type { ExplainFlags } from "./commands/explain";
import type { FixFlags } from "./commands/fix";
import type { MapFlags } from "./commands/map";
import type { FormatName } from "./formats";
import { output } from "./terminal";

const FORMAT_NAMES: readonly FormatName[] = ["pretty", "json", "sarif", "github", "gitlab"];
const MAP_FORMAT_NAMES: readonly MapFlags["format"][] = ["pretty", "json", "markdown"];
const EXIT_CODES = `
Exit codes:
  0  no findings, or fix finished
  1  findings, or a diff from fix --diff
  2  the job could not be done, or not for every file`;

const wholeNumberFrom =
  (minimum: number) =>
  (text: string): number => {
    if (/^-?\d+$/.test(text) && Number(text) >= minimum) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${minimum} or more.`);
  };

function addGlob(glob: string, earlier: string[] = []): string[] {
  if (/^[!/\\]*$/.test(glob)) throw new InvalidArgumentError("It must be a path or a glob.");
  return [...earlier, glob];
}

function withSettings(command: Command): Command {
  return command
    .option(
      "--min-branches <n>",
      "the fewest branches that count as a long chain",
      wholeNumberFrom(2),
    )
    .option("--config <file>", "use this configuration in place of the nearest one");
}

function withInputs(command: Command): Command {
  return withSettings(command)
    .argument("[paths...]", 'files, folders and globs (default: ".")')
    .option("--since <git-ref>", "only chains that changed since the branch left this ref")
    .addOption(new Option("--staged", "only files that are staged in git").conflicts("since"))
    .option("--exclude <glob>", "also leave these files alone; may be repeated", addGlob)
    .option("--quiet", "print findings, diffs and errors, and nothing else")
    .on("option:quiet", () => (output.quiet = true))
    .addOption(
      new Option(
        "--stdin-filename <file>",
        "read standard input as if it were this file",
      ).conflicts(["since", "staged"]),
    );
}

export function createProgram(): Command {
  const program = new Command("dispatchify")
    .description("Rewrites long switch and if/else chains as lookup tables and strategy maps.")
    .usage("[command] [paths...] [options]")
    .version(version)
    .option("--no-color", "print no colours")
    .on("option:no-color", () => (output.color = false))
    .configureHelp({ showGlobalOptions: true })
    .addHelpText("afterAll", EXIT_CODES)
    .exitOverride();

  withInputs(program.command("check"))
    .description("report the chains that should be tables; the default, given a path")
    .option("--all", "also list chains whose rewrite is only available, or is refused")
    .addOption(
      new Option("--fix", "rewrite what would be reported, then report what is left").conflicts([
        "stdinFilename",
        "writeBaseline",
      ]),
    )
    .addOption(
      new Option("--format <name>", "the report's format").choices(FORMAT_NAMES).default("pretty"),
    )
    .option("--output-file <file>", "write the report to this file")
    .option(
      "--max-warnings <n>",
      "pass with up to this many warnings; -1 for any",
      wholeNumberFrom(-1),
      0,
    )
    .option("--baseline <file>", "accept the findings that this file lists")
    .addOption(
      new Option(
        "--write-baseline",
        "record today's findings in the baseline (default: dispatchify-baseline.json)",
      ).conflicts(["since", "staged", "stdinFilename", "outputFile", "format"]),
    )
    .option("--report-unused-disables", "report dispatchify-disable comments that suppress nothing")
    .option("--no-cache", "neither use nor keep the results of earlier runs")
    .option("--cache-location <folder>", "keep the results there, and not in the user's cache")
    .action(async (paths: string[], flags: CheckFlags) => {
      process.exitCode = await (await import("./commands/check")).check(paths, flags);
    });

  withInputs(program.command("fix"))
    .description("rewrite the chains, after compiling each rewrite in memory")
    .option("--all", "also apply rewrites that are only available")
    .option("--merge", "merge the chains of a file that share a key into strategy objects")
    .addOption(
      new Option(
        "--as <name>",
        "apply this one rewrite at FILE:LINE; explain lists the names",
      ).conflicts(["all", "merge", "since", "staged", "exclude", "stdinFilename"]),
    )
    .option("--dry-run", "print a unified diff and write nothing")
    .option("--diff", "as --dry-run, but exit with 1 if there is a diff")
    .action(async (paths: string[], flags: FixFlags) => {
      process.exitCode = await (await import("./commands/fix")).fix(paths, flags);
    });

  withSettings(program.command("explain"))
    .description("show one chain's rewrite or why it is refused, or describe a rule or a refusal")
    .argument("<file:line|name>", "any line of the chain, or the name of a rule or a refusal")
    .option("--all", "show every rewrite that is offered, and not only the best")
    .action(async (place: string, flags: ExplainFlags) => {
      process.exitCode = await (await import("./commands/explain")).explain(place, flags);
    });

  program
    .command("map")
    .description("list the types that are dispatched on, or show one's keys by places")
    .argument("[type]", "an enum, union or constant, as NAME or FILE:NAME")
    .option(
      "--in <path>",
      'search this file, folder or glob; may be repeated (default: ".")',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option("--exclude <glob>", "also leave these files out; may be repeated", addGlob)
    .option("--config <file>", "use this configuration in place of the nearest one")
    .addOption(
      new Option("--format <name>", "the map's format").choices(MAP_FORMAT_NAMES).default("pretty"),
    )
    .action(async (type: string | undefined, flags: MapFlags) => {
      process.exitCode = await (await import("./commands/map")).map(type, flags);
    });

  program
    .command("lsp")
    .description("run the language server, for any editor that speaks LSP")
    .option("--stdio", "talk on standard input and output, which is also the default")
    // The protocol recommends this argument, and the server's library reads it by itself.
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(async () => {
      await import("../server/main");
    });

  return program;
}
