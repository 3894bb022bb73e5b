import { computed, signal, Signal, untracked } from '@angular/core';
import { KeelError, State, ɵObservedHolder } from 'ngx-keel';
import { open } from './format';
import { Item } from './item';
import { migrate } from './migrate';
import { Settings } from './options';
import { attempt, log } from './problems';
import { storedTextOf } from './stored-text';

/** Lets `transferState` find out that a holder is persisted too. */
export const keepers = /* @__PURE__ */ new WeakMap<object, Pick<Keeper<unknown>, 'setDefault'>>();

const NO_VALUE = /* @__PURE__ */ Symbol();

/** What a stored text turned out to be. */
type Verdict =
  | 'ours' // The holder saved or loaded it.
  | 'outdated' // The holder loaded it, but it has an earlier version or the other format.
  | 'foreign' // It is readable, but the holder never had it.
  | 'unreadable'
  | 'newer';

/** The holder as it was when it last had nothing to save. */
interface Settled {
  readonly revision: number;
  readonly value: unknown;
  /** What it would be stored as, given `toStored`: another value may then come to the same text. */
  readonly text?: string;
}

/** Moves a value between a holder and its item, and overwrites nothing that it has not looked at. */
export class Keeper<T> {
  readonly #holder: State<T>;
  readonly #observed: ɵObservedHolder;
  readonly #item: Item;
  readonly #settings: Settings<T>;
  /** Of the latest load or save. */
  readonly #failure = signal<Error | undefined>(undefined);
  /** It outlasts good saves, which do not bring the data back. */
  readonly #unreadable = signal<Error | undefined>(undefined);
  #seen: { text: string; verdict: Verdict } = { text: '', verdict: 'ours' };
  #settled!: Settled;

  readonly error: Signal<Error | undefined> = computed(() => this.#failure() ?? this.#unreadable());

  constructor(holder: State<T>, observed: ɵObservedHolder, item: Item, settings: Settings<T>) {
    this.#holder = holder;
    this.#observed = observed;
    this.#item = item;
    this.#settings = settings;
    this.#settle();
    keepers.set(holder, this);
  }

  /** Cheap, and true after a change that was taken back too. */
  get mayHaveChanged(): boolean {
    return this.#observed.revision() !== this.#settled.revision;
  }

  /** Gives the holder what is stored, if that is news. */
  load(): void {
    this.#guard(() => this.#look((value) => this.#adopt(value)));
  }

  /** Follows another tab, unless this one has a change of its own that would be lost. */
  sync(): void {
    if (this.#hasChanged()) this.save();
    else this.load();
  }

  /** Saves a change. With `upgrade`, having been migrated counts as one. */
  save(upgrade = false): void {
    const isUpgrade = upgrade && this.#seen.verdict === 'outdated';
    if (this.#hasChanged() || isUpgrade) this.#write(isUpgrade);
    else if (this.mayHaveChanged && this.#failure()) this.#recover();
  }

  /** Writes a value that is not the user's: it neither replaces theirs nor is saved. */
  setDefault(write: () => void): void {
    const { text, verdict } = this.#seen;
    if (this.#hasChanged() || (text && (verdict === 'ours' || verdict === 'outdated'))) return;
    write();
    this.#settle();
  }

  clear(): void {
    // Whatever is written from now on is a change, even if it ends in the present value.
    this.#settled = { revision: this.#observed.revision(), value: {} };
    this.#guard(() => {
      this.#look();
      this.#item.remove();
      this.#seen = { text: '', verdict: 'ours' };
    });
  }

  /** The change that could not be saved has been undone. */
  #recover(): void {
    this.#settle();
    if (this.#settings.syncTabs) this.load();
    else this.#guard(() => this.#look());
  }

  #write(isUpgrade: boolean): void {
    this.#guard(() => {
      this.#look();
      const text = this.#text();
      if (isUpgrade || text !== this.#settled.text) return this.#replace(text);
      // Only what `toStored` leaves out has changed, so there is nothing to set against another tab.
      this.#settle(text);
      if (this.#settings.syncTabs) this.#look((value) => this.#adopt(value));
    });
  }

  /** Puts `text` in the place of what was last seen in the item. */
  #replace(text: string): void {
    const isNews = text !== this.#seen.text;
    const isConflict = isNews && this.#seen.verdict === 'foreign';
    if (isConflict) this.#item.keepConflict(this.#seen.text);
    if (isNews && text) this.#item.write(text);
    else if (isNews) this.#item.remove();
    this.#seen = { text, verdict: 'ours' };
    this.#settle(text);
    if (isConflict && this.#settings.syncTabs) throw conflict(this.#settings.key);
  }

  /**
   * Reads the item anew, since a storage event may be late or never come. If this returns, the text
   * is readable or has been kept aside.
   */
  #look(adopt?: (value: T) => void): void {
    const text = this.#item.read();
    if (text !== this.#seen.text || (adopt && this.#seen.verdict === 'foreign')) {
      this.#seen = { text, verdict: text ? this.#judge(text, adopt) : 'ours' };
    }
    if (this.#seen.verdict === 'newer') throw newer(this.#settings.key);
    if (this.#seen.verdict === 'unreadable') this.#item.keepUnreadable(text);
  }

  #judge(text: string, adopt?: (value: T) => void): Verdict {
    const { key, version, format, restore } = this.#settings;
    const read = (): Verdict => {
      const stored = open(text);
      if (stored.version > version) return 'newer';
      const current = this.#value();
      const migrated = migrate(stored, this.#settings);
      const value = restore(migrated, (current === NO_VALUE ? undefined : current) as T);
      if (!adopt) return 'foreign';
      adopt(value);
      return stored.version === (format === 'json' ? 0 : version) ? 'ours' : 'outdated';
    };
    try {
      const advice = `It is kept under "${key}:unreadable" before anything overwrites it.`;
      return attempt(read, 'UNREADABLE', `What is stored as "${key}" cannot be read`, advice);
    } catch (error) {
      this.#unreadable.set(error as Error);
      log(error);
      return 'unreadable';
    }
  }

  #adopt(value: T): void {
    const work = (): void => {
      this.#holder.set(value);
      this.#settle();
    };
    // Otherwise the default that comes back would be saved over the stored value.
    const loadAgain = (): void => {
      this.#seen = { text: '', verdict: 'ours' };
      this.load();
    };
    this.#observed.load(work, `load ${this.#settings.key}`, loadAgain);
  }

  #guard(work: () => void): void {
    try {
      work();
      this.#failure.set(undefined);
    } catch (error) {
      if ((error as Error).message === this.#failure()?.message) return;
      this.#failure.set(error as Error);
      log(error);
    }
  }

  #hasChanged(): boolean {
    return this.mayHaveChanged && !Object.is(this.#value(), this.#settled.value);
  }

  #settle(knownText?: string): void {
    const text = this.#settings.toStored && (knownText ?? this.#textIfEncodable());
    this.#settled = { revision: this.#observed.revision(), value: this.#value(), text };
  }

  #text(): string {
    if (this.#value() === NO_VALUE) return '';
    return storedTextOf(this.#observed.readOwn() as T, this.#settings);
  }

  #textIfEncodable(): string | undefined {
    try {
      return this.#text();
    } catch {
      // That is no problem until the value has to be saved.
      return undefined;
    }
  }

  #value(): T | typeof NO_VALUE {
    return untracked(() => (this.#holder.hasValue() ? this.#holder.value() : NO_VALUE));
  }
}

function newer(key: string): KeelError {
  return new KeelError(
    'NEWER_VERSION',
    `"${key}" was saved by a newer release, and is neither loaded nor overwritten. Reload the page.`,
  );
}

function conflict(key: string): KeelError {
  return new KeelError(
    'TAB_CONFLICT',
    `Two tabs changed "${key}" at once. This one's value is saved, and the other's is kept under "${key}:conflict".`,
  );
}
