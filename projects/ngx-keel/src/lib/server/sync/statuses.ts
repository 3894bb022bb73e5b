import { computed, signal } from '@angular/core';
import { Trigger } from '../../change/trigger';
import { ObjList } from '../../holders/obj-list';
import { Fields } from '../../values/objects';
import { Sync } from './api';
import { Draft } from './draft';
import { Ledger } from './ledger';

type Status = ReturnType<Sync['statusOf']>;

/** What a screen shows of the drafts, as signals. */
export class Statuses {
  readonly unsaved = signal(0);
  readonly #list: ObjList<Fields, unknown>;
  readonly #ledger: Ledger;
  readonly #unsaved = new Map<Draft, Status>();
  /** By row, so that a change wakes the readers of that row alone. */
  readonly #triggers = new WeakMap<object, Trigger>();
  readonly #keys = new WeakMap<object, string>();
  #keyCount = 0;

  constructor(list: ObjList<Fields, unknown>, ledger: Ledger) {
    this.#list = list;
    this.#ledger = ledger;
  }

  get count(): number {
    return this.#unsaved.size;
  }

  set(draft: Draft, status: Status): void {
    if (status === (this.#unsaved.get(draft) ?? 'saved')) return;
    if (status === 'saved') this.#unsaved.delete(draft);
    else this.#unsaved.set(draft, status);
    this.unsaved.set(this.#unsaved.size);
    this.#triggers.get(draft.row)?.fire();
    this.#triggers.get(this)?.fire();
  }

  statusOf(id: unknown): Status {
    const { rows, drafts } = this.#ledger;
    return computed(() => {
      // Read only to follow which row, if any, has this id.
      this.#list.findById(id);
      const key = rows.index.resolve(id);
      // The readers of rows that are not in the list share one trigger.
      const subject = rows.index.first(key) ?? this;
      if (!this.#triggers.has(subject)) this.#triggers.set(subject, new Trigger());
      this.#triggers.get(subject)!.track();
      return this.#unsaved.get(drafts.get(key)!) ?? 'saved';
    })();
  }

  keyOf(id: unknown): unknown {
    const { index } = this.#ledger.rows;
    const row = index.first(index.resolve(id));
    if (!row) return id;
    if (!this.#keys.has(row)) this.#keys.set(row, `row ${this.#keyCount++}`);
    return this.#keys.get(row);
  }
}
