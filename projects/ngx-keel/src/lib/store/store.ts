import {
  forwardRef,
  Inject,
  Injectable,
  OnDestroy,
  Optional,
  Signal,
  untracked,
} from '@angular/core';
import { Observable, Subject } from 'rxjs';
import { KeelError } from '../change/errors';
import { oneShot } from '../change/feed';
import { atomically, onAbort } from '../change/journal';
import { batch } from '../change/notifications';
import { Sink } from '../change/sink';
import { settledComputed } from '../change/settled-computed';
import { CONTENT } from '../holders/content';
import { StateUpdateFn } from '../holders/holder';
import { State } from '../holders/state';
import { History } from './history';
import { Members, MEMBERS } from './members';
import { StoreKey } from './store-key';
import { STORE_OPTIONS, type StoreOptions } from './store-options';

declare const ngDevMode: unknown;

/** What `Store.updater$s` takes. */
export interface StoreUpdate {
  /** A registered name. */
  name: string;
  /** A value or an updater. */
  data: unknown;
}

/**
 * Named holders with one history. Injecting it gives the application's `StoreService`.
 *
 * ```ts
 * const store = new Store();
 * const count = store.register('count', 0);
 * count.set(1);
 * store.rollback(); // count.value() is 0
 * ```
 */
@Injectable({ providedIn: 'root', useExisting: forwardRef(() => StoreService) })
export class Store implements OnDestroy {
  /** @internal */
  readonly [MEMBERS]: Members;
  readonly #sinks: Pick<Sink<never>, 'close'>[] = [];

  /** A sink for `update`. */
  readonly updater$s: Subject<StoreUpdate> = this.#sink(({ name, data }) =>
    this.update(name, data),
  );
  /** A sink for `rollback`. */
  readonly rollback$s: Subject<void> = this.#sink(() => this.rollback());
  /** A sink for `redo`. */
  readonly redo$s: Subject<void> = this.#sink(() => this.redo());
  /** A sink for `commit`. */
  readonly commit$s: Subject<void> = this.#sink(() => this.commit());
  /** A sink for `flush`. */
  readonly flush$s: Subject<void> = this.#sink(() => this.flush());

  /** Whether there is a step to undo. */
  readonly canRollback: Signal<boolean> = settledComputed(() => this.#hasNextStep(true));
  /** Whether there is a step to redo. */
  readonly canRedo: Signal<boolean> = settledComputed(() => this.#hasNextStep(false));

  // eslint-disable-next-line @angular-eslint/prefer-inject -- plain `new` has to work too
  constructor(@Optional() @Inject(STORE_OPTIONS) options?: StoreOptions) {
    const limit = options?.historyLimit ?? 1000;
    if (!(limit >= 0 && Math.floor(limit) === limit)) {
      throw new KeelError(
        'BAD_HISTORY_LIMIT',
        `historyLimit is ${limit}. Give a whole number from 0 up, or Infinity.`,
      );
    }
    this[MEMBERS] = new Members(new History(limit));
  }

  /**
   * Makes a name with no value yet, and gives `true`; or `false` if the name is taken.
   * `onRestore` runs when the store itself changes the value, as a rollback does.
   */
  register$1<T>(name: StoreKey<T>, onRestore: (data: T) => void): Observable<boolean> {
    const members = this[MEMBERS];
    if (members.byName.has(name)) {
      if (typeof ngDevMode === 'undefined' || ngDevMode) console.warn(nameTaken(name).message);
      return oneShot(false);
    }
    members.add(name, new State(), true, onRestore as (data: unknown) => void);
    return oneShot(!members.destroyed);
  }

  /** Makes a name with a value, and returns its holder. */
  register<T>(name: StoreKey<T>, initial: T): State<T> {
    return this.#join(name, new State(initial), true);
  }

  /** Gives an existing `State` or `ObjList` a name here, and returns it. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a State<T> is no State<unknown>
  attach<H extends State<any>>(name: string, holder: H): H {
    const { owner, destroyed } = holder[CONTENT];
    if (owner) {
      throw new KeelError(
        'ALREADY_ATTACHED',
        `This holder is in a store as "${owner.name}". Unregister it there first.`,
      );
    }
    if (destroyed) {
      throw new KeelError('DESTROYED', `The holder for "${name}" is destroyed. Attach a new one.`);
    }
    return this.#join(name, holder, false);
  }

  /** Removes a name and its part of the history. Its holder goes on working by itself. */
  unregister(name: string): void {
    this[MEMBERS].remove(name);
  }

  /** Whether a name is registered. */
  has(name: string): boolean {
    return this[MEMBERS].readName(name, () => this.#trackNames().has(name));
  }

  /** The value of a name, `undefined` while it has none, then each change. */
  select$<T>(name: StoreKey<T>): Observable<T | undefined> {
    return this[MEMBERS].feeds.stream(name) as Observable<T | undefined>;
  }

  /** The value of a name, or `undefined` while it has none. */
  select<T>(name: StoreKey<T>): T | undefined {
    return this[MEMBERS].readName(name, () => this.#trackValue(name) as T | undefined);
  }

  /** Writes a value, or what an updater makes of the current one. */
  update<T>(name: StoreKey<T>, data: T | StateUpdateFn<T>): void {
    this.#holderToWrite(name)?.update(data);
  }

  /** Writes a value as it is, a function too. */
  set<T>(name: StoreKey<T>, data: T): void {
    this.#holderToWrite(name)?.set(data);
  }

  /** Undoes the latest step, if there is one. */
  rollback(): void {
    this[MEMBERS].history.undo();
  }

  /** Makes the latest undone step again, if there is one. */
  redo(): void {
    this[MEMBERS].history.redo();
  }

  /** Keeps the values and forgets the history. */
  commit(): void {
    const members = this[MEMBERS];
    batch(() => {
      members.byName.forEach((member) => members.forget(member));
      members.history.cleared();
    });
  }

  /** Puts every holder back to what it was constructed with, and forgets the history. */
  flush(): void {
    const work = (): void => {
      for (const member of this[MEMBERS].byName.values()) {
        member.restoring();
        const content = member.holder[CONTENT];
        const { flushedAt } = content;
        onAbort(() => (content.flushedAt = flushedAt));
        content.flushedAt = content.writeCount;
        content.flush();
      }
      this.commit();
    };
    if (!this[MEMBERS].destroyed) atomically(work, { history: false, label: 'flush' });
  }

  /** Flushes, and unregisters every name. */
  reset(): void {
    batch(() => {
      this.flush();
      for (const name of this[MEMBERS].byName.keys()) this.unregister(name);
    });
  }

  /** Every name with its value. */
  snapshot(): Record<string, unknown> {
    const names = [...this.#trackNames().keys()];
    return Object.fromEntries(names.map((name) => [name, this.select(name)]));
  }

  /** Shows the snapshot on the console. */
  dump(): void {
    console.log(untracked(() => this.snapshot()));
  }

  /** Completes every stream, destroys the holders that it made and lets go of attached ones. */
  destroy(): void {
    batch(() => {
      this[MEMBERS].destroy();
      for (const sink of this.#sinks) sink.close();
    });
  }

  /** Called by the injector that made it. */
  ngOnDestroy(): void {
    this.destroy();
  }

  #sink<T>(act: (value: T) => void): Subject<T> {
    const sink = new Sink(act);
    this.#sinks.push(sink);
    return sink;
  }

  #join<H>(name: string, holder: H, isOwn: boolean): H {
    if (this[MEMBERS].byName.has(name)) throw nameTaken(name);
    this[MEMBERS].add(name, holder as State<unknown>, isOwn);
    return holder;
  }

  #holderToWrite(name: string): State<unknown> | undefined {
    const { byName, destroyed } = this[MEMBERS];
    if (destroyed) return undefined;
    const member = byName.get(name);
    if (member) return member.holder;
    throw new KeelError('UNKNOWN_NAME', `The store has no "${name}". Register it before writing.`);
  }

  #hasNextStep(backward: boolean): boolean {
    const { history } = this[MEMBERS];
    history.track();
    return !!history.steps.next(backward);
  }

  #trackNames(): Members['byName'] {
    this[MEMBERS].track();
    return this[MEMBERS].byName;
  }

  #trackValue(name: string): unknown {
    const content = this.#trackNames().get(name)?.holder[CONTENT];
    content?.feed.track();
    return content?.peek();
  }
}

/**
 * The application's store. In a component's `providers`, it is that component's own.
 *
 * ```ts
 * const count = inject(StoreService).register('count', 0);
 * ```
 */
// It shares this file because Store's provider has to name it.
@Injectable({ providedIn: 'root' })
export class StoreService extends Store {}

function nameTaken(name: string): KeelError {
  return new KeelError(
    'NAME_TAKEN',
    `The store has a "${name}" already. If a component registers it each time it is made, ` +
      'move that to a service, or give the component providers: [StoreService]. ' +
      'Otherwise choose another name.',
  );
}
