// Plain `fix` leaves this chain. Try: dispatchify fix examples/strategy-classes.ts:5 --as classes --diff
export type Format = "csv" | "json" | "markdown";

export function serialize(format: Format, rows: string[][]): string {
  switch (format) {
    case "csv":
      return rows.map((row) => row.join(",")).join("\n");
    case "json":
      return JSON.stringify(rows, undefined, 2);
    case "markdown": {
      const lines = rows.map((row) => `| ${row.join(" | ")} |`);
      return lines.join("\n");
    }
  }
}
