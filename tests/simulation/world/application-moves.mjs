// The calls by which an application steers `sync`.
import { discarded } from '../oracle/discards.mjs';
import { nameOfError } from '../oracle/errors.mjs';
import { loaded } from '../oracle/news.mjs';
import { runCalled, runEnded } from '../oracle/runs.mjs';
import { fail } from '../violation.mjs';

/** A move on a row of the screen or, for some variants, on any row that has something to send. */
const onRow =
  (act) =>
  (client, { pick, variant }) => {
    const { oracle } = client;
    const unsaved = variant % 2 ? [] : oracle.rows.filter((row) => row.hasWork && !row.excuse);
    const row = unsaved.at(pick % unsaved.length) ?? oracle.rowOf(client.rowAt(pick)?.tag);
    if (!row) return;
    client.world.log(() => `  of ${row.tag}`);
    // An application may hold on to a temporary id, but not to one that the server uses again.
    act(client, row, oracle.reusesIds ? row.idInList : row.shownId);
  };

export const APPLICATION_MOVES = {
  save({ oracle, sync }) {
    oracle.hurry(oracle.rows);
    oracle.endDelays();
    sync.save().catch(() => {});
  },

  reload: (client) => client.askForLoad(() => client.sync.reload()),
  retry: onRow(retry),
  discard: onRow(discard),
  run: onRow(run),

  turnPage(client, { variant }) {
    client.plainList = undefined;
    client.askForLoad(() => client.page.set((variant + 1) % 3));
  },

  /** Hands the list its own rows, temporary ids included, which must change nothing. */
  receiveOwnRows({ keel, list, oracle, sync, world }) {
    // To receive an unconfirmed edit would be to tell the list that the server has it.
    const isNew = (row) => !oracle.clientIds && row.id === undefined && !row.isLocal;
    const isHarmless = (row) => !row.excuse && (isNew(row) || row.isAsOnServer);
    const isLoading = world.network.requests.some(({ action }) => action === 'load');
    if (isLoading || !sync.loaded() || !oracle.rows.every(isHarmless)) return;
    const rowsOfServer = list.value().filter(({ tag }) => !isNew(oracle.rowOf(tag)));
    loaded(oracle, { sentAt: oracle.tick(), page: oracle.loadedPage }, rowsOfServer);
    keel.receive(list, list.value());
  },

  signOut(client, { variant }) {
    const { world, oracle, store, list, sync } = client;
    client.plainList = undefined;
    for (const request of world.network.requests) {
      if (request.client === client) request.isSignedOut = true;
    }
    oracle.signOut();
    store.flush();
    if (list.length() || sync.unsaved()) fail('flush leaves nothing', client.describeScreen());
    const signsInAgain = variant % 4 < 3;
    if (signsInAgain) APPLICATION_MOVES.reload(client);
  },

  stop({ oracle, sync }) {
    oracle.isStopped = true;
    oracle.hurry(oracle.rows);
    oracle.endDelays();
    oracle.loads.end();
    sync.stop();
  },
};

export function retry({ oracle, sync }, row, id) {
  // The manual does not say whether to retry a saved row ends the list's pause.
  if (oracle.isListPaused && sync.statusOf(id) === 'saved') return;
  row.allowRetry();
  oracle.hurry([row]);
  if (row.wish !== 'remove') row.endDelay();
  sync.retry(id);
}

export function discard({ oracle, sync }, row, id) {
  discarded(oracle, row);
  sync.discard(id);
}

function run(client, row, id) {
  const { oracle, sync, world } = client;
  // The manual does not say whether a row that `history: false` took out counts as removed.
  if (row.isHidden) return;
  const call = runCalled(oracle, row);
  const ended = (outcome) => {
    const { error } = outcome;
    world.log(
      () =>
        `    the run of ${row.tag} ${error ? `rejects with ${nameOfError(error)}` : 'resolves'}`,
    );
    world.fromLibrary(() => runEnded(oracle, call, outcome));
  };
  sync
    .run(id, (serverId) => client.ask({ action: 'run', id: serverId, tag: row.tag, run: call }))
    .then(
      (value) => ended({ value }),
      (error) => ended({ error }),
    );
}
