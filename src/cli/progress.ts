import { output } from "./terminal";

const ERASE_LINE = "\r\x1b[K";
const REDRAW_MS = 100;

/** One line on stderr that counts the files done. It shows only on a terminal. */
export class ProgressLine {
  private readonly timer: NodeJS.Timeout | undefined;
  private done = 0;
  private shown = "";

  constructor(private readonly total: number) {
    if (output.quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    this.timer = setInterval(() => this.draw(), REDRAW_MS);
    this.draw();
  }

  advance(files: number): void {
    this.done += files;
  }

  clear(): void {
    clearInterval(this.timer);
    if (this.shown) process.stderr.write(ERASE_LINE);
  }

  private draw(): void {
    const line = `Analysing: ${this.done} of ${this.total}`;
    if (line !== this.shown) process.stderr.write(ERASE_LINE + line);
    this.shown = line;
  }
}
