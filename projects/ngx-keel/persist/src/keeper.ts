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
  | 'newer'; // A later version of the application, or of the format, saved it.

/** The text that was last read from the item or written to it. */
interface Seen {
  readonly text: string;
  readonly verdict: Verdict;
}

const EMPTY_ITEM: Seen = { text: '', verdict: 'ours' };

/** The holder as it was when it last had nothing to save. */
interface Baseline {
  readonly revision: number;
  readonly value: unknown;
  /**
   * The value's stored text, kept only with `toStored`, where another value may give the same text.
   */
  readonly text?: string;
}

/**
 * Loads and saves a holder's value. It reads the stored text before each overwrite, so none is
 * lost.
 */
export class Keeper<T> {
  readonly #holder: State<T>;
  readonly #observed: ɵObservedHolder;
  readonly #item: Item;
  readonly #settings: Settings<T>;
  /** The error of the latest load or save. */
  readonly #failure = signal<Error | undefined>(undefined);
  /**
   * The error of unreadable data. A later successful save does not clear it, as the data stays
   * lost.
   */
  readonly #unreadable = signal<Error | undefined>(undefined);
  #lastSeen = EMPTY_ITEM;
  #baseline!: Baseline;

  readonly error: Signal<Error | undefined> = computed(() => this.#failure() ?? this.#unreadable());

  constructor(holder: State<T>, observed: ɵObservedHolder, item: Item, settings: Settings<T>) {
    this.#holder = holder;
    this.#observed = observed;
    this.#item = item;
    this.#settings = settings;
    this.#markClean();
    keepers.set(holder, this);
  }

  /** A cheap check, which is also true after a change that was undone. */
  get mayHaveChanged(): boolean {
    return this.#observed.revision() !== this.#baseline.revision;
  }

  /** Loads the stored value into the holder, unless the holder has had that value already. */
  load(): void {
    this.#catchFailure(() => this.#readItem((value) => this.#adopt(value)));
  }

  /** Loads what another tab saved. If this tab has an unsaved change, it saves that instead. */
  sync(): void {
    if (this.#hasChanged()) this.save();
    else this.load();
  }

  /**
   * Saves the value if it has changed. With `upgrade`, it also saves a value that was only
   * migrated.
   */
  save(upgrade = false): void {
    const isUpgrade = upgrade && this.#lastSeen.verdict === 'outdated';
    if (this.#hasChanged() || isUpgrade) this.#write(isUpgrade);
    else if (this.mayHaveChanged && this.#failure()) this.#recover();
  }

  /**
   * Writes a default, unless the holder has a changed or a stored value. The default is not saved.
   */
  setDefault(write: () => void): void {
    const { text, verdict } = this.#lastSeen;
    if (this.#hasChanged() || (text && (verdict === 'ours' || verdict === 'outdated'))) return;
    write();
    this.#markClean();
  }

  clear(): void {
    // Whatever is written from now on is a change, even if it ends in the present value.
    this.#baseline = { revision: this.#observed.revision(), value: {} };
    this.#catchFailure(() => {
      this.#readItem();
      this.#item.remove();
      this.#lastSeen = EMPTY_ITEM;
    });
  }

  /** Clears the failure, once the change that could not be saved has been undone. */
  #recover(): void {
    this.#markClean();
    if (this.#settings.syncTabs) this.load();
    else this.#catchFailure(() => this.#readItem());
  }

  #write(isUpgrade: boolean): void {
    this.#catchFailure(() => {
      this.#readItem();
      const text = this.#text();
      if (isUpgrade || text !== this.#baseline.text) return this.#replace(text);
      // Only what `toStored` leaves out has changed, so this cannot conflict with another tab's
      // value.
      this.#markClean(text);
      if (this.#settings.syncTabs) this.#readItem((value) => this.#adopt(value));
    });
  }

  /**
   * Replaces the stored text with `text`. Another tab's text is first copied to `<key>:conflict`.
   */
  #replace(text: string): void {
    const isDifferent = text !== this.#lastSeen.text;
    const isConflict = isDifferent && this.#lastSeen.verdict === 'foreign';
    if (isConflict) this.#item.keepConflict(this.#lastSeen.text);
    if (isDifferent && text) this.#item.write(text);
    else if (isDifferent) this.#item.remove();
    this.#lastSeen = { text, verdict: 'ours' };
    this.#markClean(text);
    if (isConflict && this.#settings.syncTabs) throw conflict(this.#settings.key);
  }

  /**
   * Reads the item again, since a storage event may be late or never come. If this does not throw,
   * the text is readable or has been copied to `<key>:unreadable`.
   */
  #readItem(adopt?: (value: T) => void): void {
    const text = this.#item.read();
    if (text !== this.#lastSeen.text || (adopt && this.#lastSeen.verdict === 'foreign')) {
      this.#lastSeen = { text, verdict: text ? this.#classify(text, adopt) : 'ours' };
    }
    if (this.#lastSeen.verdict === 'newer') throw newer(this.#settings.key);
    if (this.#lastSeen.verdict === 'unreadable') this.#item.keepUnreadable(text);
  }

  #classify(text: string, adopt?: (value: T) => void): Verdict {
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
      this.#markClean();
    };
    // If a surrounding change is rolled back, the default returns, and would overwrite the stored
    // value.
    const loadAgain = (): void => {
      this.#lastSeen = EMPTY_ITEM;
      this.load();
    };
    this.#observed.load(work, `load ${this.#settings.key}`, loadAgain);
  }

  #catchFailure(work: () => void): void {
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
    return this.mayHaveChanged && !Object.is(this.#value(), this.#baseline.value);
  }

  #markClean(knownText?: string): void {
    const text = this.#settings.toStored && (knownText ?? this.#textIfEncodable());
    this.#baseline = { revision: this.#observed.revision(), value: this.#value(), text };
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
