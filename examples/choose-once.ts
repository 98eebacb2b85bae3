export type Operation = "sum" | "product" | "min" | "max";

export function fold(operation: Operation, values: number[], start: number): number {
  let total = start;
  for (const value of values) {
    if (operation === "sum") total = total + value;
    else if (operation === "product") total = total * value;
    else if (operation === "min") total = Math.min(total, value);
    else if (operation === "max") total = Math.max(total, value);
  }
  return total;
}
