import { computed, Injectable, Signal } from '@angular/core';
import { Observable } from 'rxjs';
import { Feed, oneShot } from '../change/feed';
import { batch } from '../change/notifications';
import { CONTENT, holderSignal } from './content';
import { guardSignal } from './guard-signal';
import { ListContent } from './list/list-content';
import { noIdField } from './list/row-ids';
import { State } from './state';

declare const ngDevMode: unknown;

/** A row as it is handed to a list: whole, or without the one field that is to get its id. */
export type NewRow<T, ID = string> =
  | T
  | (T extends object
      ? {
          [K in keyof T]-?: [ID] extends [T[K]]
            ? Omit<T, K> & Partial<Record<K, ID | null>>
            : never;
        }[keyof T]
      : never);

/**
 * A list of objects or literals. A write costs what it changes, and wakes only its own readers.
 *
 * ```ts
 * const todos = new ObjList<{ id: string; title: string }>([], 'id');
 * const { id } = todos.add({ title: 'Pack' });
 * todos.updateById(id, { title: 'Pack light' });
 * ```
 */
@Injectable()
export class ObjList<T, ID = string> extends State<T[]> {
  readonly #list: ListContent<T>;

  /** The number of rows, then each change of it. */
  readonly length$ = new Observable<number>((subscriber) =>
    this.#list.rows.readers.lengthFeed.subscribe(subscriber),
  );

  /** The number of rows. */
  readonly length: Signal<number> = holderSignal(this, () => {
    this.#list.rows.readers.lengthFeed.track();
    return this.#list.length;
  });

  /** The ids in order, then each change of them. */
  readonly ids$ = new Observable<ID[]>((subscriber) =>
    (this.#byId.rows.readers.idsFeed as Feed<ID[]>).subscribe(subscriber),
  );

  /** The ids in order. */
  readonly ids: Signal<ID[]> = holderSignal(this, () => {
    const { readers } = this.#byId.rows;
    readers.idsFeed.track();
    return readers.ids.read() as ID[];
  });

  // eslint-disable-next-line @angular-eslint/prefer-inject -- these are for plain `new`
  constructor(initialContent?: readonly NewRow<T, ID>[], idField?: string, idGenerator?: () => ID);
  // Angular would try to inject declared parameters.
  constructor() {
    super();
    // eslint-disable-next-line prefer-rest-params
    const [initialContent = [], idField, idGenerator] = arguments;
    this[CONTENT] = this.#list = new ListContent<T>(initialContent, idField, idGenerator);
    if (typeof ngDevMode === 'undefined' || ngDevMode) guardSignal(this, 'ids');
  }

  /** The row at a position, then each change of what stands there. */
  get$(position: number): Observable<T | undefined> {
    return this.#list.rows.readers.byPosition.stream(position);
  }

  /** The row at a position. */
  get(position: number): T | undefined {
    return (
      this.#list.rows.readers.trackPosition(position) ?? this.#trackMiss('trackPosition', position)
    );
  }

  /** The first row with this id, then each change of it. */
  findById$(id: ID): Observable<T | undefined> {
    return this.#byId.rows.readers.byKey.stream(id);
  }

  /** The first row with this id. */
  findById(id: ID): T | undefined {
    return this.#byId.rows.readers.trackKey(id) ?? this.#trackMiss('trackKey', id);
  }

  /** Appends a row now, and gives the new length. */
  add$1(element: NewRow<T, ID>): Observable<number> {
    return this.#lengthAfter(() => this.add(element));
  }

  /** The same as `add$1`. */
  push$1(element: NewRow<T, ID>): Observable<number> {
    return this.add$1(element);
  }

  /**
   * The same as `add$1`.
   * @deprecated Use `add$1`, whose name says that it is a one-shot.
   */
  add$(element: NewRow<T, ID>): Observable<number> {
    return this.add$1(element);
  }

  /** Puts a row at the front now, and gives the new length. */
  unshift$1(element: NewRow<T, ID>): Observable<number> {
    return this.#lengthAfter(() => this.insert(0, element));
  }

  /** Removes the last row now, and gives it. */
  pop$1(): Observable<T | undefined> {
    return oneShot(this.pop());
  }

  /** Removes the last row, and returns it. */
  pop(): T | undefined {
    return this.#list.removeAt(this.#list.length - 1);
  }

  /** Removes the first row now, and gives it. */
  shift$1(): Observable<T | undefined> {
    return oneShot(this.shift());
  }

  /** Removes the first row, and returns it. */
  shift(): T | undefined {
    return this.#list.removeAt(0);
  }

  /** Appends a row, and returns it as the list holds it, with its id. */
  add(element: NewRow<T, ID>): T {
    return this.#list.append([element as T])[0];
  }

  /** Appends rows, and returns them as the list holds them. */
  addMany(elements: readonly NewRow<T, ID>[]): T[] {
    return this.#list.append(elements as T[]);
  }

  /** Puts a row in at a position, or at the nearer end, and returns it as the list holds it. */
  insert(position: number, element: NewRow<T, ID>): T {
    return this.#list.insert(position, element as T);
  }

  /** Merges fields into the row with their id, or else appends them as a row. Returns the row. */
  upsert(element: NewRow<T, ID> | Partial<T>): T {
    return this.#byId.upsert([element as T])[0];
  }

  /** Upserts each in turn, and returns the rows. */
  upsertMany(elements: readonly (NewRow<T, ID> | Partial<T>)[]): T[] {
    return this.#byId.upsert(elements as T[]);
  }

  /** Changes the first row with this id, by a patch or an updater. False if there is none. */
  updateById(id: ID, change: Partial<T> | ((row: T) => T)): boolean {
    return this.#byId.updateById(id, change);
  }

  /** Moves a row so that it ends at position `to`, as the CDK's `moveItemInArray` does. */
  move(from: number, to: number): void {
    this.#list.move(from, to);
  }

  /** Removes the row at a position, if there is one. */
  remove(position: number): void {
    this.#list.removeAt(position);
  }

  /** Removes every row with this id. */
  removeById(id: ID): void {
    this.#byId.remove(({ index }) => index.all(index.resolve(id)));
  }

  /** Removes the rows that match, and returns how many. */
  removeWhere(predicate: (row: T) => boolean): number {
    return this.#list.remove(({ order }) => order.rows.filter((row) => predicate(row.value)));
  }

  /** Removes every row. */
  clear(): void {
    this.#list.remove(({ order }) => order.rows);
  }

  /** Replaces the content. Rows that are as they were stay, and their readers are not woken. */
  override set(value: readonly NewRow<T, ID>[]): void {
    super.set(value as T[]);
  }

  /** Replaces the content with an array, or with what an updater makes of a copy of it. */
  override update(
    change: ((current: T[]) => readonly NewRow<T, ID>[]) | readonly NewRow<T, ID>[],
  ): void {
    super.update(change as T[]);
  }

  get #byId(): ListContent<T> {
    if (this.#list.rows.idField) return this.#list;
    throw noIdField();
  }

  /** The closure is made here, so that a read that finds its row allocates nothing for it. */
  #trackMiss(method: 'trackKey' | 'trackPosition', argument: unknown): T | undefined {
    const read = (): T | undefined => this.#list.rows.readers[method](argument as number);
    return (this.#list.latestMiss = computed(read))() as T | undefined;
  }

  /** The length is read before subscribers are notified, since they may write too. */
  #lengthAfter(work: () => void): Observable<number> {
    return batch(() => {
      work();
      return oneShot(this.#list.length);
    });
  }
}
