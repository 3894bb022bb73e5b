import { computed, signal } from '@angular/core';
import { Trigger } from '../../change/trigger';
import { ObjList } from '../../holders/obj-list';
import { equal } from '../../values/equal';
import { Fields } from '../../values/objects';
import { Sync } from './api';
import { Failure } from './failures';
import { Ledger, TrackedRow } from './ledger';

type Status = ReturnType<Sync['statusOf']>;

interface UnsavedRow {
  readonly id: unknown;
  readonly status: Status;
  readonly failure: Failure | undefined;
}

/** The signals behind `statusOf`, `errorOf`, `stalled` and `unsaved`, and the keys of `keyOf`. */
export class Statuses {
  readonly unsaved = signal(0);
  readonly stalled = computed(
    () => {
      this.#triggerOfStalled.track();
      return [...this.#unsaved.values()]
        .filter((one) => one.status === 'stalled')
        .map(({ id }) => id);
    },
    { equal },
  );
  readonly #list: ObjList<Fields, unknown>;
  readonly #ledger: Ledger;
  readonly #onUnsaved: (isAny: boolean) => void;
  readonly #unsaved = new Map<TrackedRow, UnsavedRow>();
  /** By row, so that a change notifies only the readers of that row. */
  readonly #triggers = new WeakMap<object, Trigger>();
  /** For the readers of ids that no row of the list has. */
  readonly #triggerOfAbsent = new Trigger();
  readonly #triggerOfStalled = new Trigger();
  readonly #keys = new WeakMap<object, string>();
  #keyCount = 0;

  /** `onUnsaved` is called whenever the first row becomes unsaved, or the last one is saved. */
  constructor(list: ObjList<Fields, unknown>, ledger: Ledger, onUnsaved: (isAny: boolean) => void) {
    this.#onUnsaved = onUnsaved;
    this.#list = list;
    this.#ledger = ledger;
  }

  set(tracked: TrackedRow, status: Status, failure?: Failure): void {
    const { id } = tracked.draft;
    const before = this.#unsaved.get(tracked);
    const isSame = before?.status === status && before.failure === failure && before.id === id;
    if (isSame || (!before && status === 'saved')) return;
    const wasAny = this.#unsaved.size > 0;
    if (status === 'saved') this.#unsaved.delete(tracked);
    else this.#unsaved.set(tracked, { id, status, failure });
    if (!wasAny || !this.#unsaved.size) this.#onUnsaved(!wasAny);
    this.unsaved.set(this.#unsaved.size);
    if (status === 'stalled' || before?.status === 'stalled') this.#triggerOfStalled.fire();
    this.#triggers.get(tracked.row)?.fire();
    this.#triggerOfAbsent.fire();
  }

  statusOf(id: unknown): Status {
    return computed(() => this.#read(id)?.status ?? 'saved')();
  }

  errorOf(id: unknown): unknown {
    return computed(() => this.#read(id)?.failure?.error)();
  }

  keyOf(id: unknown): unknown {
    const row = this.#ledger.findInList(id);
    if (!row) return id;
    if (!this.#keys.has(row)) this.#keys.set(row, `row ${this.#keyCount++}`);
    return this.#keys.get(row);
  }

  /**
   * Call it in a `computed` made for this one read, so that a template or an effect is notified
   * only of a new result.
   */
  #read(id: unknown): UnsavedRow | undefined {
    // This makes the `computed` depend on which row, if any, has this id.
    this.#list.findById(id);
    const row = this.#ledger.findInList(id);
    if (row && !this.#triggers.has(row)) this.#triggers.set(row, new Trigger());
    (row ? this.#triggers.get(row)! : this.#triggerOfAbsent).track();
    return this.#unsaved.get(this.#ledger.find(id)!);
  }
}
