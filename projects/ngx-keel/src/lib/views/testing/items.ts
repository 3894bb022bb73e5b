import { TestBed } from '@angular/core/testing';
import { ObjList, View } from 'ngx-keel';
import { runsOf } from '../../change/testing/observe';

export interface Item {
  id: string;
  n: any;
  tag?: any;
}

/** A list whose rows a, b, c… have these values of `n`. */
export function listOf(...ns: unknown[]) {
  const rows = ns.map((n, i) => ({ id: String.fromCharCode(97 + i), n }));
  return new ObjList<Item>(rows, 'id');
}

/** A list whose row `i` has `i` as its id and its `n`. */
export function longList(length: number) {
  const rows = Array.from({ length }, (_, n) => ({ id: `${n}`, n }));
  return new ObjList<Item>(rows, 'id');
}

export const byN = (item: Item) => item.n;

/** The ids of a view as one word, after checking that all its readers agree. */
export function spell(view: View<Item>) {
  expect(view.value().map((item) => item.id)).toEqual(view.ids());
  expect(view.slice()).toEqual(view.value());
  expect(view.length()).toBe(view.ids().length);
  return view.ids().join('');
}

/** Names the readers whose effects run again after `write`. */
export function woken(readers: Record<string, () => unknown>, write: () => void) {
  const runs = Object.entries(readers).map(([name, read]) => ({ name, values: runsOf(read) }));
  write();
  TestBed.tick();
  return runs.filter(({ values }) => values.length > 1).map(({ name }) => name);
}
