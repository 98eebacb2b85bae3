export function format(style: string, value: number, locale: string): string {
  if (style === "integer") return Math.round(value).toLocaleString(locale);
  if (style === "percent") return `${(value * 100).toLocaleString(locale)}%`;
  if (style === "hex") return `0x${value.toString(16)}`;
  if (style === "date") return new Date(value).toLocaleDateString(locale);
  throw new Error(`unknown style ${style}`);
}
