import { warnOnce } from '../../../change/warn-once';
import { Rows } from '../../../holders/list/rows';
import { Fields } from '../../../values/objects';

/** Warns if the server names a row of the list by 18 in one place, and by "18" in another. */
export function warnOfMixedIdTypes(rows: Rows<Fields>, received: readonly Fields[]): void {
  for (const row of received) {
    const id = rows.keyOf(row);
    const twin = typeof id === 'string' ? Number(id) : String(id);
    if (`${twin}` !== `${id}` || !rows.index.first(twin)) continue;
    const [given, known] = [id, twin].map((one) => JSON.stringify(one));
    return warnOnce(
      rows,
      'id type',
      `a received row has the id ${given}, and a row of the list has ${known}. They count as two rows. Convert the ids in your backend, so that loads, pushes and responses use one type.`,
    );
  }
}
