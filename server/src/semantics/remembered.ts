interface Memo<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The map's value for the key, which is computed on first use. */
export function remembered<Key, Value>(memo: Memo<Key, Value>, key: Key, compute: () => Value): Value {
  if (!memo.has(key)) memo.set(key, compute());
  return memo.get(key) as Value;
}
