// Writes of a whole array, one to a turn.
import { checkRows, fixture, newRows, newValue, parsed, random } from './fixture.mjs';

export function load(contender, { size, ids }) {
  const text = JSON.stringify(newRows(size, ids));
  let list;
  let rows;
  return {
    isSingle: true,
    plan() {
      list = contender.list([]);
      rows = JSON.parse(text);
      return [rows];
    },
    step: (next) => list.replace(next),
    check: () => checkRows(list.all(), rows, !contender.isUnordered),
  };
}

function replacing(copy) {
  return (contender, job) => {
    const made = fixture(contender, job);
    let { rows } = made;
    return {
      isSingle: true,
      plan() {
        rows = rows.slice();
        for (let i = random(100); i < rows.length; i += 100) {
          rows[i] = { ...rows[i], n: (made.model[i].n = newValue()) };
        }
        return [copy(rows)];
      },
      step: (next) => made.list.replace(next),
      check: made.check,
    };
  };
}

export const replace = replacing((rows) => rows);
export const refetch = replacing(parsed);
