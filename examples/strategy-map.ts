export type Style = "integer" | "percent" | "hex" | "date";

export function format(style: Style, value: number): string {
  switch (style) {
    case "integer":
      return Math.round(value).toString();
    case "percent":
      return `${value * 100}%`;
    case "hex":
      return `0x${value.toString(16)}`;
    case "date":
      return new Date(value).toISOString();
  }
}
