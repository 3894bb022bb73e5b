// Reads and writes that leave the order alone.
import assert from 'node:assert/strict';
import { checkRows, fixture, newRows, planUpdate, random, times } from './fixture.mjs';

function updating({ list, check }, rows) {
  return {
    plan: (count) => times(count, () => planUpdate(rows)),
    step: ({ id, changes }) => list.update(id, changes),
    check,
  };
}

export function updateWatched(contender, job) {
  const made = fixture(contender, job);
  return updating(made, made.watchedRows);
}

export function updateAny(contender, job) {
  const made = fixture(contender, job);
  return updating(made, made.model);
}

export function updateWithWholeList(contender, job) {
  const made = fixture(contender, job, { watched: 0 });
  if (!made.list.watchAll) return undefined;
  let heard;
  made.list.watchAll((rows) => (heard = rows));
  return {
    ...updating(made, made.model),
    check: () => checkRows(heard, made.model, !contender.isUnordered),
  };
}

export function slice(_contender, { size, ids }) {
  const rows = newRows(size, ids);
  let copy;
  return {
    plan: (count) => times(count, () => rows),
    step: (array) => (copy = array.slice()),
    check: () => checkRows(copy, rows, true),
  };
}

export function storeValue(contender, job) {
  if (!contender.named) return undefined;
  const made = fixture(contender, job, { watched: 10, make: contender.named });
  return updating(made, made.watchedRows);
}

export function readTracked(contender, job) {
  const { list, model } = fixture(contender, job);
  return reading((id) => contender.track(() => list.get(id)), model);
}

export function read(contender, job) {
  const { list, model } = fixture(contender, job);
  return reading(list.get, model);
}

function reading(get, model) {
  return {
    plan: (count) => times(count, () => ({ id: model[random(model.length)].id, row: undefined })),
    step: (lookup) => (lookup.row = get(lookup.id)),
    restore: ({ id, row }) => assert.equal(row.id, id, 'the wrong row was read'),
  };
}
