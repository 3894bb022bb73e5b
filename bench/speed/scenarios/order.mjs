// Writes that add, remove or move a row. `restore` brings the list back to its size, untimed.
import { fixture, newRows, planUpdate, random, times } from './fixture.mjs';

export const front = () => 0;
export const middle = (length) => (length >> 2) + random(length >> 1);

/** A rank that sorts into the gap before `position`. */
function rankAt(model, position) {
  const before = model[position - 1]?.rank ?? model[0].rank - 2;
  return (before + (model[position]?.rank ?? before + 2)) / 2;
}

function planInsert(model, position, row) {
  const rank = rankAt(model, position);
  model.splice(position, 0, { id: row.id, n: row.n, rank });
  return { row, position, rank };
}

export function append(contender, job) {
  const { list, model, check } = fixture(contender, job);
  return {
    plan: (count) => newRows(count, job.ids).map((row) => planInsert(model, model.length, row).row),
    step: (row) => list.append(row),
    restore: () => list.pop(model.pop().id),
    check,
  };
}

export function pop(contender, job) {
  const { list, model, check } = fixture(contender, job);
  return {
    plan: (count) => times(count, () => model.pop().id),
    step: (id) => list.pop(id),
    restore: () => list.append(planInsert(model, model.length, newRows(1, job.ids)[0]).row),
    check,
  };
}

/** Follows each step with the update of a random row, which pays for any work that was put off. */
function thenUpdate(describe) {
  return (contender, job) => {
    const { list, model, check } = fixture(contender, job, { ordered: true });
    if (!list.move) return undefined;
    const { plan, step, restore } = describe(list, model, () => newRows(1, job.ids)[0]);
    return {
      plan: (count) => times(count, () => ({ first: plan(), update: planUpdate(model) })),
      step({ first, update }) {
        step(first);
        list.update(update.id, update.changes);
      },
      restore: ({ first }) => restore?.(first),
      check,
    };
  };
}

export const inserting = (method, where) =>
  thenUpdate((list, model, newRow) => ({
    plan: () => planInsert(model, where(model.length), newRow()),
    step: ({ row, position, rank }) => list[method](row, position, rank),
    restore: ({ position }) => list.remove(model.splice(position, 1)[0].id),
  }));

export const removing = (method, where) =>
  thenUpdate((list, model, newRow) => ({
    plan() {
      const position = where(model.length);
      return { position, id: model.splice(position, 1)[0].id };
    },
    step: ({ id }) => list[method](id),
    restore({ position }) {
      const { row, rank } = planInsert(model, position, newRow());
      list.insert(row, position, rank);
    },
  }));

export const move = thenUpdate((list, model) => ({
  plan() {
    const [from, to] = [random(model.length), random(model.length)];
    const [row] = model.splice(from, 1);
    row.rank = rankAt(model, to);
    model.splice(to, 0, row);
    return { from, to, id: row.id, rank: row.rank };
  },
  step: ({ from, to, id, rank }) => list.move(from, to, id, rank),
}));
