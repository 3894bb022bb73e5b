import { KeelError } from 'ngx-keel';

declare const ngDevMode: unknown;

export type TextStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Where `persist` keeps a value, and how it reads it back. */
export interface PersistOptions<T> {
  /** The key under which the value is stored. */
  key: string;
  /** Where to store the value. The default is `'local'`. A custom storage has to be synchronous. */
  storage?: 'local' | 'session' | Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;
  /** The version of the value's shape. The default is 1. Stored plain JSON counts as version 0. */
  version?: number;
  /** `migrations[n]` converts stored data from version n - 1 to version n. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each declares its own old shape
  migrations?: Record<number, (old: any) => unknown>;
  /**
   * Turns stored data into the value: validate it here, or fill in new defaults. If it throws, the
   * data counts as unreadable.
   */
  restore?: (stored: unknown, current: T) => T;
  /** The counterpart of `restore`: gives what to store, such as the value without some fields. */
  toStored?: (value: T) => unknown;
  /** `'json'` stores plain JSON, for a key that other code reads too. It has no versions. */
  format?: 'json';
  /**
   * Saves after each write or transaction. By default, changes are gathered and saved within 250
   * ms.
   */
  immediate?: boolean;
  /** Whether to load what other tabs save. It is on by default for `'local'`. */
  syncTabs?: boolean;
}

type WithoutDefault = 'toStored' | 'format' | 'immediate';

/** The options, with a default for each that has one. */
export type Settings<T> = Required<Omit<PersistOptions<T>, WithoutDefault>> &
  Pick<PersistOptions<T>, WithoutDefault>;

export function withDefaults<T>(options: PersistOptions<T>): Settings<T> {
  const { key, storage = 'local', version = 1, migrations = {} } = options;
  const { restore = (stored) => stored as T, syncTabs = storage === 'local' } = options;
  const { toStored, format, immediate } = options;
  checkKey(key);
  checkFormat(options);
  if (!Number.isSafeInteger(version) || version < 1) {
    throw new KeelError(
      'BAD_VERSION',
      `The version of "${key}" is ${version}. Give a whole number from 1 up.`,
    );
  }
  if (storage !== 'local' && storage !== 'session' && !isStorage(storage)) {
    throw new KeelError(
      'BAD_STORAGE',
      `"${key}" has no storage. Give 'local', 'session', or getItem, setItem and removeItem.`,
    );
  }
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && migrations[version + 1]) {
    console.warn(`ngx-keel: migrations[${version + 1}] of "${key}" never runs. Raise its version.`);
  }
  return { key, storage, version, migrations, restore, syncTabs, toStored, format, immediate };
}

export function checkKey(key: string): void {
  if (typeof key !== 'string' || !key) {
    throw new KeelError('BAD_KEY', 'The key is missing. Give a string that is not empty.');
  }
}

function checkFormat<T>({ key, format, version, migrations }: PersistOptions<T>): void {
  if (format === undefined) return;
  if (format !== 'json') {
    throw new KeelError('BAD_FORMAT', `The format of "${key}" is ${format}. Give 'json', or none.`);
  }
  if (version !== undefined || migrations) {
    throw new KeelError(
      'BAD_FORMAT',
      `"${key}" is plain JSON, which has no version. Leave version and migrations out, and convert old data in restore.`,
    );
  }
}

function isStorage(storage: TextStorage | null): boolean {
  const methods = [storage?.getItem, storage?.setItem, storage?.removeItem];
  return methods.every((method) => typeof method === 'function');
}
