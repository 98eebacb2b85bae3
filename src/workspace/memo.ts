/** The value that `cache` holds for `key`, computed on first use. `undefined` is a value too. */
export function cached<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (cache.has(key)) return cache.get(key) as Value;
  const value = compute();
  cache.set(key, value);
  return value;
}

/** Like `cached`, but it keeps only the `limit` entries that were used last. */
export function recentlyUsed<Key, Value>(
  cache: Map<Key, Value>,
  limit: number,
  key: Key,
  compute: () => Value,
): Value {
  const value = cached(cache, key, compute);
  cache.delete(key);
  cache.set(key, value);
  for (const oldest of [...cache.keys()].slice(0, -limit)) cache.delete(oldest);
  return value;
}
