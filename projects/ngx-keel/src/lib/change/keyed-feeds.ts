import { Observable } from 'rxjs';
import { Target } from './edits';
import { Feed } from './feed';

/** A feed for each key that has subscribers, and nothing for the others. */
export class KeyedFeeds<K, V> {
  readonly #feeds = new Map<K, Feed<V>>();
  readonly #read: (key: K) => V;
  readonly #source: (key: K) => Target | undefined;
  #closed = false;

  constructor(read: (key: K) => V, source: (key: K) => Target | undefined) {
    this.#source = source;
    this.#read = read;
  }

  get size(): number {
    return this.#feeds.size;
  }

  stream(key: K): Observable<V> {
    return new Observable((subscriber) => {
      const feed =
        this.#feeds.get(key) ??
        new Feed(
          () => this.#read(key),
          () => this.#source(key),
        );
      this.#feeds.set(key, feed);
      if (this.#closed) feed.close();
      feed.subscribe(subscriber);
      return () => {
        if (!feed.watchers.size && this.#feeds.get(key) === feed) this.#feeds.delete(key);
      };
    });
  }

  fire(key: K): void {
    if (this.#feeds.size) this.#feeds.get(key)?.fire();
  }

  fireAll(): void {
    for (const feed of this.#feeds.values()) feed.fire();
  }

  close(): void {
    this.#closed = true;
    for (const feed of this.#feeds.values()) feed.close();
  }
}
