import '@angular/compiler';
import { groupsOf, ObjList, Store, sumOf, viewOf } from 'ngx-keel';
import { liveReader, WINDOW } from './shared.mjs';

export function table(initial) {
  const list = new Store().attach('rows', new ObjList(initial, 'id'));
  return {
    all: list.value,
    update: (id, changes) => list.updateById(id, changes),
    window(field, done) {
      const view = viewOf(list, {
        where: (row) => row.done === done(),
        sortBy: (row) => row[field],
      });
      return liveReader(() => view.slice(0, WINDOW));
    },
    /** A view, groups and a sum that use `amount`, read before and after a write. */
    readViews(amount) {
      const view = viewOf(list, { sortBy: amount });
      const groups = groupsOf(list, (row) => amount(row) % 10);
      const readers = [view.length, groups.get(0).length, sumOf(list, amount)];
      for (const read of readers) read();
      list.move(0, 1);
      list.move(1, 0);
      for (const read of readers) read();
      return readers;
    },
  };
}
