// The calls by which an application steers `sync`.
import { application } from '../environment.mjs';
import { loaded } from '../oracle/news.mjs';
import { fail } from '../violation.mjs';

export const APPLICATION_MOVES = {
  save: (client) => void client.sync.save().catch(() => {}),
  reload: (client) => void client.sync.reload(),

  retry(client, { pick }) {
    const row = client.rowAt(pick);
    if (row) retry(client, row);
  },

  turnPage(client, { variant }) {
    client.plainList = undefined;
    client.page.set((variant + 1) % 3);
    application.tick();
  },

  /** Hands the list its own rows, temporary ids included, which must change nothing. */
  receiveOwnRows({ keel, list, oracle, sync }) {
    // To receive an unconfirmed edit would be to tell the list that the server has it.
    const isNew = (row) => !oracle.clientIds && row.id === undefined && !row.isLocal;
    const isHarmless = (row) => !row.excuse && (isNew(row) || row.isAsOnServer);
    if (sync.loading.isActive || !sync.loaded() || !oracle.rows.every(isHarmless)) return;
    const rowsOfServer = list.value().filter(({ tag }) => !isNew(oracle.rowOf(tag)));
    loaded(oracle, { sentAt: oracle.tick(), page: oracle.loadedPage }, rowsOfServer);
    keel.receive(list, list.value());
  },

  signOut(client) {
    const { world, oracle, store, list, sync } = client;
    client.plainList = undefined;
    for (const request of world.network.requests) {
      if (request.client === client) request.isSignedOut = true;
    }
    oracle.signOut();
    store.flush();
    if (list.length() || sync.unsaved()) fail('flush leaves nothing', client.describeScreen());
    void sync.reload();
  },

  stop({ oracle, sync }) {
    oracle.isStopped = true;
    sync.stop();
  },
};

export function retry({ oracle, sync }, { id, tag }) {
  oracle.rowOf(tag).allowRepeat();
  sync.retry(id);
}
