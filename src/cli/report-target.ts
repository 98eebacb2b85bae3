// Where --output-file sends a report.
import fs from "node:fs";
import { causeOf, InputError } from "../workspace/errors";
import { absolutePath, isSourceName, parentOf } from "../workspace/paths";
import { writeAtomically } from "../workspace/writing";

const STDOUT = /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/;
const STDERR = /^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/;
/** A descriptor may lead to a log that holds other output, and Windows cannot rename to a device. */
const DEVICE = /^\/(dev|proc\/\w+)\/fd\/\d+$/;
const WINDOWS_DEVICE = /^(nul|con)$|^\\\\\.\\/i;

/** One of our own streams, if that is what the name means. */
export function streamNamed(outputFile: string): NodeJS.WriteStream | undefined {
  if (STDOUT.test(outputFile)) return process.stdout;
  return STDERR.test(outputFile) ? process.stderr : undefined;
}

/** `--output-file src/*.ts` is an easy slip, and would replace the first file with the report. */
export function refuseSourceFile(outputFile: string | undefined): void {
  if (outputFile === undefined || !isSourceName(outputFile)) return;
  throw new InputError("--output-file would replace a source file", absolutePath(outputFile));
}

export function writeReport(outputFile: string, text: string): void {
  const fileName = absolutePath(outputFile);
  const isDevice = (process.platform === "win32" ? WINDOWS_DEVICE : DEVICE).test(outputFile);
  try {
    if (isDevice) return fs.appendFileSync(outputFile, text);
    fs.mkdirSync(parentOf(fileName), { recursive: true });
  } catch (error) {
    throw new InputError(`cannot be written: ${causeOf(error)}`, fileName);
  }
  writeAtomically(fileName, Buffer.from(text));
}
