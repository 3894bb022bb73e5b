import { Observable } from 'rxjs';
import { Feed } from './feed';

/** A feed for each key that has subscribers, and nothing for the others. */
export class KeyedFeeds<K, V> {
  readonly #feeds = new Map<K, Feed<V>>();
  readonly #read: (key: K) => V;
  #closed = false;

  constructor(read: (key: K) => V) {
    this.#read = read;
  }

  stream(key: K): Observable<V> {
    return new Observable((subscriber) => {
      const feed = this.#feeds.get(key) ?? new Feed(() => this.#read(key));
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
