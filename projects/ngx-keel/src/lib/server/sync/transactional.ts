import { onAbort } from '../../change/journal';

// During a transaction, `sync` changes its own state only through these, so that an abort restores it.

interface Table<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
  delete(key: K): unknown;
}

/** Sets an entry of a `Map` or a `WeakMap`, or with `undefined` deletes it. */
export function put<K, V>(table: Table<K, V>, key: K, value: NoInfer<V> | undefined): void {
  const write = (entry: V | undefined): unknown =>
    entry === undefined ? table.delete(key) : table.set(key, entry);
  const before = table.get(key);
  if (before === value) return;
  write(value);
  onAbort(() => write(before));
}

export function assign<T, K extends keyof T>(object: T, field: K, value: T[K]): void {
  const before = object[field];
  object[field] = value;
  onAbort(() => (object[field] = before));
}

export function push<T>(items: T[], item: T): void {
  items.push(item);
  onAbort(() => items.pop());
}
