import { valuesOf } from '../rows.mjs';
import { fail } from '../violation.mjs';

/** A list with undo and no `sync`. It is a second opinion, which shares no rule with the oracle. */
export class PlainList {
  constructor({ keel, oracle }, rows) {
    Object.assign(this, { keel, oracle });
    let lastId = 0;
    this.store = new keel.Store();
    this.list = this.store.attach('rows', new keel.ObjList([], 'id', () => `plain-${++lastId}`));
    // As in a synced list, this makes undo work on nested fields.
    keel.receive(this.list, rows);
  }

  /** Makes the user's write. Gives `false` if it is to a row that only a lost create has made. */
  write({ intent, apply }, options) {
    const find = ({ tag }) => {
      const { name } = this.oracle.rowOf(tag);
      return this.list.value().find((row) => row.tag === name);
    };
    if (intent.some(({ kind, row }) => kind !== 'add' && !find(row))) return false;
    this.keel.transaction(() => apply(this.list, find), options);
    return true;
  }

  checkAgainst(serverRows) {
    const [plain, saved] = [this.list.value(), serverRows].map((rows) =>
      rows.map(valuesOf).sort().join(', '),
    );
    if (plain !== saved) fail('the server ends as a plain list', `${saved}, and not ${plain}`);
  }
}
