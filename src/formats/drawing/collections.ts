export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** `flatMap`, which is many times slower than this on long lists. */
export function gather<T, U>(values: readonly T[], expand: (value: T, index: number) => readonly U[]): U[] {
  const all: U[] = [];
  values.forEach((value, index) => {
    for (const item of expand(value, index)) all.push(item);
  });
  return all;
}

export const sumOf = <T>(values: readonly T[], measure: (value: T) => number): number =>
  values.reduce((sum, value) => sum + measure(value), 0);

/** The first of those with the highest score. The list is not empty. */
export const bestOf = <T>(values: readonly T[], score: (value: T) => number): T =>
  values.reduce((best, value) => (score(value) > score(best) ? value : best));
