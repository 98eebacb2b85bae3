/** V8 keeps an object of about a thousand members or more as a hash table. */
const MEMBERS_PER_LAYER = 500;

/**
 * An object that reads as `exports` does, with each getter read once. The members lie in a chain of
 * small prototypes, where V8 takes them for constants and can inline a call such as `ts.isBlock(node)`.
 */
export function fastCopy<Exports extends object>(exports: Exports): Exports {
  const members = Object.entries(exports);
  let copy = {};
  for (let start = 0; start < members.length; start += MEMBERS_PER_LAYER) {
    const layer = Object.fromEntries(members.slice(start, start + MEMBERS_PER_LAYER));
    copy = Object.create(Object.assign(copy, layer)) as object;
  }
  return copy as Exports;
}
