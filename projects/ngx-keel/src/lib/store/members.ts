import { computed, Signal } from '@angular/core';
import { Owner } from '../change/edits';
import { atomically, onAbort } from '../change/journal';
import { KeyedFeeds } from '../change/keyed-feeds';
import { enqueue, noteChange } from '../change/notifications';
import { Trigger } from '../change/trigger';
import { Content, CONTENT } from '../holders/content';
import { State } from '../holders/state';
import { History } from './history';

/** The key of a store's members: a symbol, so that no member of a user's subclass can clash. */
export const MEMBERS = /* @__PURE__ */ Symbol();

export interface Member extends Owner {
  readonly holder: State<unknown>;
  /** The store made the holder, and so destroys it. */
  readonly isOwn: boolean;
}

/** The named holders of a store. As a `Trigger`, it fires when a name comes or goes. */
export class Members extends Trigger {
  readonly byName = new Map<string, Member>();
  readonly feeds = new KeyedFeeds(
    (name: string) => this.contentOf(name)?.peek(),
    (name) => this.contentOf(name),
  );
  destroyed = false;
  /**
   * The latest read of a name that was missing, since its reader may go on to register that name.
   */
  #latestMiss: Signal<unknown> | undefined;

  constructor(readonly history: History) {
    super();
  }

  contentOf(name: string): Content<unknown> | undefined {
    return this.byName.get(name)?.holder[CONTENT];
  }

  /**
   * Calls `read` in a `computed` of its own, so that the reader runs again only for a new answer.
   */
  readName<T>(name: string, read: () => T): T {
    const answer = computed(read);
    if (!this.byName.has(name)) this.#latestMiss = answer;
    return answer();
  }

  add(
    name: string,
    holder: State<unknown>,
    isOwn: boolean,
    onRestore?: (data: unknown) => void,
  ): void {
    const content = holder[CONTENT];
    if (this.destroyed) return isOwn ? holder.destroy() : undefined;
    const member: Member = {
      name,
      holder,
      isOwn,
      recorder: this.history,
      joinedAt: content.writeCount,
      unsavedAt: -1,
      changed: () => this.feeds.fire(name),
      restoring: onRestore ? restoreNotifier(content, onRestore) : () => undefined,
      leave: () => this.remove(name),
    };
    atomically(() => {
      content.historyStart = content.writeCount;
      this.#link(member);
      onAbort(() => this.#unlink(member));
    });
  }

  remove(name: string): void {
    const member = this.byName.get(name);
    if (!member || this.destroyed) return;
    atomically(() => {
      this.forget(member);
      this.#unlink(member);
      onAbort(() => this.#link(member));
    });
  }

  /** Drops a member's part of the history. */
  forget({ holder }: Member): void {
    const content = holder[CONTENT];
    const startAt = (serial: number): void => {
      content.historyStart = serial;
      this.history.review();
    };
    const { historyStart } = content;
    onAbort(() => startAt(content.destroyed ? content.writeCount : historyStart));
    startAt(content.writeCount);
  }

  /** Lets go of every holder, and keeps a stand-in with its last value for later reads. */
  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    for (const [name, member] of this.byName) {
      const content = member.holder[CONTENT];
      const keepLast = (): unknown =>
        this.byName.set(name, { ...member, holder: new State(content.peek()) });
      keepLast();
      onAbort(keepLast);
      content.owner = undefined;
      content.historyStart = content.writeCount;
      if (member.isOwn) member.holder.destroy();
    }
    this.history.cleared();
    this.feeds.close();
    this.fire();
  }

  #link(member: Member): void {
    const content = member.holder[CONTENT];
    // Destroying is the one thing that a failed transaction does not take back.
    if (content.destroyed || this.destroyed) return;
    content.owner = member;
    this.byName.set(member.name, member);
    this.#namesChanged(member, 'register');
    noteChange({ feed: content.feed, signalsInUse: [], latestMiss: this.#latestMiss });
    this.#latestMiss = undefined;
  }

  #unlink(member: Member): void {
    if (this.byName.get(member.name) !== member) return;
    member.holder[CONTENT].owner = undefined;
    this.byName.delete(member.name);
    this.#namesChanged(member, 'unregister');
  }

  #namesChanged({ name, holder }: Member, verb: string): void {
    this.feeds.fire(name);
    this.fire();
    this.history.inspector?.(`${verb} ${name}`, [holder[CONTENT]]);
  }
}

/** Calls `onRestore` once the store has finished changing the value, if it did change. */
function restoreNotifier(
  content: Content<unknown>,
  onRestore: (data: unknown) => void,
): () => void {
  let before: unknown;
  let isDue = false;
  const notice = {
    queued: false,
    deliver: (): void => {
      const changed = isDue && !Object.is(before, content.read());
      isDue = false;
      before = undefined;
      if (changed) onRestore(content.peek());
    },
  };
  return () => {
    if (isDue) return;
    isDue = true;
    before = content.read();
    onAbort(() => (isDue = false));
    enqueue(notice);
  };
}
