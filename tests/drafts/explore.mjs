// Walks every draft that any sequence of events can reach, over a row with one field of two values.
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';

const folder = new URL('../../projects/ngx-keel/src/lib/server/sync/draft', import.meta.url);
const { outputFiles, metafile } = await build({
  stdin: {
    contents: ['draft', 'transition', 'phases']
      .map((name) => `export * from './${name}';`)
      .join(''),
    resolveDir: fileURLToPath(folder),
  },
  bundle: true,
  format: 'esm',
  write: false,
  metafile: true,
});

/** The source of `sync/draft`, which the package does not export. */
export const drafts = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);
export const bundledFiles = Object.keys(metafile.inputs);

const { fieldsToSend, hasTemporaryId, isBeingDeleted } = drafts;
const { newDraft, nextAction, phaseOf, transition } = drafts;

/** Each further request in doubt multiplies the drafts, and adds no case. */
const MAX_IN_DOUBT = 2;
const ROWS = [0, 1].map((n) => ({ id: 1, n }));

/** The events that `sync` can give this draft. `copies` are drafts of rows that a push has brought. */
function* eventsFor(draft, copies) {
  const { inFlight, wanted } = draft;
  for (const type of ['removed', 'restored', 'retried', 'abandoned']) yield { type };
  for (const type of ['resumed', 'discarded']) yield { type };
  yield { type: 'removalPushed', error: 'gone' };
  for (const row of ROWS) {
    yield { type: 'edited', from: wanted, to: row, source: row };
    yield { type: 'added', row };
    if (phaseOf(draft) === 'gone') yield { type: 'addedLocally', row };
    // A row with a temporary id gets another one before a row with that id is received.
    if (hasTemporaryId(draft)) continue;
    for (const isWhole of [true, false]) yield { type: 'received', row, isWhole };
  }
  if (hasTemporaryId(draft)) yield { type: 'idChanged', id: 1, idField: 'id' };
  if (draft.server === 'present') yield { type: 'provenDeleted' };
  if (draft.isKept) return;
  if (!inFlight) {
    if (nextAction(draft)) yield { type: 'sent', serial: 0 };
    // Before a run, the row is sent as it was at the call.
    if (['gone', 'local'].includes(phaseOf(draft)) || isBeingDeleted(draft)) return;
    for (const row of ROWS) {
      const differs = draft.server !== 'present' || fieldsToSend(draft, row).length;
      if (differs) yield { type: 'sent', serial: 0, row };
    }
    return;
  }

  for (const type of ['confirmed', 'deferred', 'doubted']) yield { type };
  for (const isFinal of [true, false]) yield { type: 'refused', error: 422, isFinal };
  const isUndoneRemoval = inFlight.action === 'remove' && draft.intent === 'save';
  if (inFlight.since !== 'discarded' && !isUndoneRemoval) {
    for (const mayHaveArrived of [true, false]) yield { type: 'kept', error: 422, mayHaveArrived };
  }
  if (!hasTemporaryId(draft)) return;
  for (const copy of copies) {
    yield { type: 'joined', response: inFlight.sent, copy, newerInCopy: inFlight.sent };
  }
}

function freeze(value) {
  if (typeof value === 'object' && !Object.isFrozen(value)) Object.values(value).forEach(freeze);
  return Object.freeze(value);
}

/** Calls `visit(draft, event, next, effects)` for every transition, and gives the drafts reached. */
function walk(starts, copies, visit) {
  const reached = new Map(starts.map((draft) => [JSON.stringify(draft), freeze(draft)]));
  for (const draft of reached.values()) {
    for (const event of eventsFor(draft, copies)) {
      const [next, ...effects] = transition(draft, freeze(event));
      visit(draft, event, next, effects);
      const text = JSON.stringify(next);
      if (next.inDoubt.length <= MAX_IN_DOUBT && !reached.has(text))
        reached.set(text, freeze(next));
    }
  }
  return [...reached.values()];
}

export function explore(visit) {
  const start = (hasClientId, isOnServer) => newDraft(0, 1, hasClientId, ROWS[0], isOnServer);
  const canBeCopy = (draft) => draft.server === 'present' || phaseOf(draft) === 'gone';
  const ofServer = walk([start(false, true)], [], () => {}).filter(canBeCopy);
  const kindOf = (draft) => `${phaseOf(draft)} ${draft.intent} ${draft.inDoubt.length}`;
  const copies = [...new Map(ofServer.reverse().map((draft) => [kindOf(draft), draft])).values()];
  const starts = [true, false].flatMap((one) => [start(one, true), start(one, false)]);
  return walk(starts, copies, visit);
}
