/** What ES2026 has and our compiler's `esnext` lacks. Without it, these calls would be `any`. */
export const LATER_DECLARATIONS = `
interface Math {
  sumPrecise(numbers: Iterable<number>): number;
}
interface JSON {
  rawJSON(text: string): { readonly rawJSON: string };
  isRawJSON(value: unknown): value is { readonly rawJSON: string };
}
interface IteratorConstructor {
  concat<T>(...iterables: Iterable<T>[]): IteratorObject<T, undefined, unknown>;
}
`;
