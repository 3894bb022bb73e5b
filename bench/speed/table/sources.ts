import { inject } from '@angular/core';
import { patchState, signalStore } from '@ngrx/signals';
import { setAllEntities, updateEntity, withEntities } from '@ngrx/signals/entities';
import { ObjList, Store } from 'ngx-keel';

export interface Row {
  id: string;
  n: number;
}

/** Where the table gets its rows. */
export abstract class Source {
  abstract ids(): readonly (string | number)[];
  abstract row(id: string | number): Row | undefined;
  abstract update(id: string, changes: Partial<Row>): void;
}

const RowStore = signalStore({ providedIn: 'root', protectedState: false }, withEntities<Row>());

export const SOURCES: Record<string, (rows: Row[]) => Source> = {
  keel(rows) {
    const list = inject(Store).attach('rows', new ObjList<Row, string | number>(rows, 'id'));
    return {
      ids: list.ids,
      row: (id) => list.findById(id),
      update: (id, changes) => list.updateById(id, changes),
    };
  },
  'ngrx-signals'(rows) {
    const store = inject(RowStore);
    patchState(store, setAllEntities(rows));
    return {
      ids: store.ids,
      row: (id) => store.entityMap()[id],
      update: (id, changes) => patchState(store, updateEntity({ id, changes })),
    };
  },
};
