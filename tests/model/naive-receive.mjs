// What `receive` should leave, from snapshots of the list before and after each pending write.
import { Ambiguous } from './naive-list.mjs';

const find = (rows, id) => rows.find((row) => row.value.id === id);

/** Whether the pending writes added or removed a row, and which of its fields they changed. */
function changesOf(id, pending) {
  const changes = { fields: [] };
  for (const write of pending) {
    const [before, after] = [write.before, write.after].map((rows) => find(rows, id)?.value);
    if (before && after) {
      changes.fields.push(...Object.keys(after).filter((field) => after[field] !== before[field]));
    } else if (before || after) {
      changes[after ? 'added' : 'removed'] = true;
    }
  }
  return changes;
}

/** The received rows with the user's changes on top. An added row follows its left neighbour. */
function underneath(rows, received, pending, serial) {
  const result = received.flatMap((value) => {
    const { added, removed, fields } = changesOf(value.id, pending);
    const present = find(rows, value.id);
    if (present && added) return [];
    if (!present && removed) return [];
    // An edited row went and comes back. The contract does not say which of its edits return.
    if (fields.some((field) => present?.value[field] === undefined)) throw new Ambiguous();
    const kept = fields.map((field) => [field, present.value[field]]);
    const tag = present?.tag ?? `${serial}.${value.id}`;
    return { tag, value: { ...value, ...Object.fromEntries(kept) } };
  });
  rows.forEach((row, at) => {
    const { id } = row.value;
    if (!changesOf(id, pending).added) return;
    const left = rows.slice(0, at).findLast((other) => find(result, other.value.id));
    const value = { ...received.find((other) => other.id === id), ...row.value };
    result.splice(left ? result.indexOf(find(result, left.value.id)) + 1 : 0, 0, { ...row, value });
  });
  return result;
}

/** A function from what a holder has to what it has after receiving `data`. */
export function naiveReceive(data, pending, serial) {
  return (held) => {
    if (Array.isArray(held)) return underneath(held, data, pending, serial);
    return pending.some((write) => write.changed) ? held : data;
  };
}
