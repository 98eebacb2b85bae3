/** Adds `value` to the list that `map` holds for `key`. */
export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** The one item of a list that has exactly one. */
export function soleItem<Item>(items: readonly Item[] | undefined): Item | undefined {
  return items?.length === 1 ? items[0] : undefined;
}

/** `map`, for a list that is known not to be empty. */
export function mapAll<Item, Result>(
  [first, ...rest]: readonly [Item, ...Item[]],
  change: (item: Item) => Result,
): [Result, ...Result[]] {
  return [change(first), ...rest.map(change)];
}
