// The checks of a request as it leaves: "What is sent" in the manual.
import { leafOf, leavesIn } from '../rows.mjs';
import { fail } from '../violation.mjs';
import { endsDiscard } from './discards.mjs';
import { checkNotKept } from './keeping.mjs';
import { checkTurnOfRun, runStarted } from './runs.mjs';
import { checkNotEarly, MOST_IN_FLIGHT } from './timing.mjs';

/** `others` are the client's other writes in flight. */
export function sent(oracle, request, others, server) {
  request.sentAt = oracle.tick();
  if (request.action === 'load') return oracle.loads.sent(request);
  const { action, tag, body = {} } = request;
  const row = oracle.rowOf(tag) ?? fail('a request is for a row of the list', `${action} ${tag}`);
  request.row = row;
  /** It sends what the user did before this event. */
  request.cutAt = row.runs[0]?.calledAt ?? request.sentAt;
  /** The leaves that it means to change. A nested object also contains others. */
  request.leaves = action === 'update' ? leavesIn(body).filter((leaf) => leaf in row.owedNext) : [];
  request.isWholeChange = !row.hasChangeAfterRun;
  request.toldBefore = toldAsText(row);

  checkSafety(oracle, request, others, server);
  if (!row.excuse) {
    if (row.request || row.running) fail('a row has one request at a time', tag);
    if (row.isLocal) fail('a local row is never sent', tag);
    checkNotKept(row, request);
    checkNotEarly(oracle, row, request);
    CHECKS[action](row, request);
    checkValues(row, body);
  }
  if (action === 'run') return runStarted(row, request.run);
  row.request = request;
  row.endPause();
  row.oweOldValues(action === 'create' ? Object.keys(row.owedNext) : request.leaves);
  request.isDiscarded = endsDiscard(row, request);
}

const toldAsText = ({ told }) =>
  Object.fromEntries(Object.entries(told).map(([leaf, values]) => [leaf, values.join()]));

/** These hold for an excused row too. */
function checkSafety(oracle, { action, id, tag, row }, others, server) {
  if (!navigator.onLine) fail('nothing is sent while offline', `${action} ${tag}`);
  if (others.length >= MOST_IN_FLIGHT) fail('at most six requests are in flight', tag);
  if (id !== undefined && others.some((other) => other.id === id && other.tag === tag)) {
    fail('a row has one request at a time', tag);
  }
  const isRealId = action === 'create' ? id === undefined : server.issuedIds.has(id);
  if (oracle.clientIds ? id === undefined : !isRealId) {
    fail('no request names a temporary id', `${action} ${tag} has the id ${id}`);
  }
  // A reused id can put one row's tag on another.
  if (action === 'remove' && !row.wasEverRemoved && row.excuse !== 'reusedId') {
    fail('nothing is deleted that nobody removed', tag);
  }
}

const CHECKS = {
  run: checkTurnOfRun,
  create(row, { id, tag }) {
    const isWanted = row.wish === 'add' || row.runs.length;
    if (!isWanted || row.isOnServer) fail('only a new row is created', tag);
    if (row.isTrying('remove')) fail('a removal in doubt is completed first', tag);
    if (id === undefined && row.doubts.length) fail('no create is retried unasked', tag);
  },
  update(row, { id, tag, leaves }) {
    if (!row.isOnServer || id !== row.id) fail("a request names its row's id", `${tag} as ${id}`);
    if (row.isTrying('remove')) fail('a removal in doubt is completed first', tag);
    if (!leaves.length && !row.isUnsettled) fail('only a change is sent', tag);
  },
  remove(row, { id, tag }) {
    if (row.isOnServer && id !== row.id) fail("a request names its row's id", `${tag} as ${id}`);
    if (row.isTrying('remove')) return;
    if (row.wish !== 'remove') fail('only a removed row is deleted', tag);
    if (row.runs.length) fail('a removal waits for an earlier run', tag);
  },
};

function checkValues(row, body) {
  for (const leaf of leavesIn(body)) {
    const [value, allowed] = [leafOf(body, leaf), row.allowed(leaf, row.owedNext)];
    if (allowed.includes(value)) continue;
    const detail = `${row.name}.${leaf} is sent as ${value}, and not ${allowed.join(' or ')}`;
    fail('a request sends what the user wants', detail);
  }
}
