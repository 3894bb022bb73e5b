// A list as a plain array of { tag, value }. The tag says which row a position meant.
// Each method takes the array at the call, and gives a function from any array to the next.
import { isDeepStrictEqual } from 'node:util';

/** The contract does not say which of two rows with one id or value a position meant here. */
export class Ambiguous extends Error {}

const keyOf = (value) => (typeof value === 'object' ? value.id : value);
const clamp = (n, max) => Math.max(0, Math.min(n, max));
const spliced = (rows, at, count, ...added) => rows.toSpliced(at, count, ...added);

function find(rows, meant) {
  const at = rows.findIndex((row) => row.tag === meant?.tag);
  const couldBe = (row) =>
    keyOf(row.value) === keyOf(meant.value) ||
    row.was?.includes(meant.tag) ||
    meant.was?.includes(row.tag);
  if (at < 0 && meant && rows.some(couldBe)) throw new Ambiguous();
  // Which row a whole array had taken for it is moot once that array is rejected.
  const isMoot = at >= 0 && rows[at].matchedBy !== meant.matchedBy;
  if (isMoot && rows.filter(couldBe).length > 1) throw new Ambiguous();
  return at;
}

/** The gap before position `at`: after the row on its left, or else before the one on its right. */
function gap(atCall, at) {
  return (rows) => {
    if (at === 0) return 0;
    const left = find(rows, atCall[at - 1]);
    if (left >= 0) return left + 1;
    if (at === atCall.length) return rows.length;
    const right = find(rows, atCall[at]);
    return right >= 0 ? right : Math.min(at, rows.length);
  };
}

export function naiveList(atCall, serial) {
  let generated = 0;
  let tagged = 0;
  const withId = (value, nextId = () => `${serial}.${generated++}`) =>
    typeof value === 'object' && value.id == null ? { ...value, id: nextId() } : value;
  const newRow = (value) => ({ tag: `${serial}.${tagged++}`, value: withId(value) });
  const firstWith = (rows, id) => rows.findIndex((row) => row.value.id === id);

  // Rows that share a key are told apart by their turn, for as long as `context` stays the same.
  const replace = (updater, context) => (rows) => {
    let count = 0;
    const values = updater(rows.map((row) => row.value)).map((value) =>
      withId(value, () => `${serial}.${count++}`),
    );
    const keys = values.map(keyOf);
    return values.map((value, i) => {
      const same = (key) => key === keys[i];
      const old = rows.filter((row) => same(keyOf(row.value)));
      const isClear = old.length === 1 && keys.filter(same).length === 1;
      const turn = keys.slice(0, i).filter(same).length;
      if (isClear) return { ...old[0], value, matchedBy: `${old[0].matchedBy} ${serial}` };
      const was = old.flatMap((row) => [row.tag, ...(row.was ?? [])]);
      return { value, was: [...new Set(was)], tag: [serial, keys[i], turn, context(rows)].join() };
    });
  };

  const list = {
    addMany(values) {
      const added = values.map(newRow);
      return (rows) => [...rows, ...added];
    },
    add: (value) => list.addMany([value]),
    add$1: (value) => list.add(value),
    insert(position, value) {
      const [row, where] = [newRow(value), gap(atCall, clamp(position, atCall.length))];
      return (rows) => spliced(rows, where(rows), 0, row);
    },
    unshift$1: (value) => list.insert(0, value),
    remove: (position) => (rows) => {
      const at = find(rows, atCall[position]);
      return at < 0 ? rows : spliced(rows, at, 1);
    },
    pop: () => list.remove(atCall.length - 1),
    shift: () => list.remove(0),
    move(...positions) {
      const [from, to] = positions.map((position) => clamp(position, atCall.length - 1));
      if (from === to) return (rows) => rows;
      const where = gap(atCall, to > from ? to + 1 : to);
      const move = (rows) => {
        const at = find(rows, atCall[from]);
        if (at < 0) return rows;
        const moved = spliced(rows, where(rows), 0, { ...rows[at] }).filter(
          (row) => row !== rows[at],
        );
        return moved.every((row, i) => row.value === rows[i].value) ? rows : moved;
      };
      // Two objects that look alike are still two, so swapping them is a change.
      return Object.assign(move, { isExact: true });
    },
    removeWhere: (matches) => (rows) => rows.filter((row) => !matches(row.value)),
    removeById: (id) => list.removeWhere((value) => value.id === id),
    clear: () => () => [],
    updateById: (id, change) => (rows) => {
      const at = firstWith(rows, id);
      if (at < 0) return rows;
      const old = rows[at].value;
      const value = typeof change === 'function' ? change(old) : { ...old, ...change };
      if (value.id !== id && firstWith(rows, value.id) >= 0) throw new RangeError('ID_TAKEN');
      return rows.with(at, { ...rows[at], value });
    },
    upsertMany(values) {
      const upsert = (rows, row) =>
        firstWith(rows, row.value.id) < 0
          ? [...rows, row]
          : list.updateById(row.value.id, row.value)(rows);
      const added = values.map(newRow);
      return (rows) => added.reduce(upsert, rows);
    },
    upsert: (value) => list.upsertMany([value]),
    update(updater) {
      const inputs = [];
      return replace(updater, (rows) => {
        const input = JSON.stringify(rows);
        if (!inputs.includes(input)) inputs.push(input);
        return inputs.indexOf(input);
      });
    },
    set: (values) => (rows) => {
      const next = replace(
        () => values,
        () => 0,
      )(rows);
      // Run again to no effect, a set with repeats may or may not swap equal rows, and be a step.
      const hasRepeats = new Set(next.map((row) => keyOf(row.value))).size < next.length;
      const same = (a, b) =>
        isDeepStrictEqual(
          a.map((row) => row.value),
          b.map((row) => row.value),
        );
      if (hasRepeats && same(next, rows) && !isDeepStrictEqual(rows, atCall)) throw new Ambiguous();
      return next;
    },
  };
  return list;
}
