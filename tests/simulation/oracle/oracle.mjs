import { leafOf } from '../rows.mjs';
import { isError } from './errors.mjs';
import { ExpectedHistory } from './expected-history.mjs';
import { ExpectedLoads } from './expected-loads.mjs';
import { ExpectedRow } from './expected-row.mjs';

/** What one client should show and send. This file follows its user; its neighbours, the network. */
export class Oracle {
  rows = [];
  history = new ExpectedHistory();
  /** The calls of `onRefused` that are due. */
  dueReports = [];
  /** By id, the tag of the row that the client last heard was deleted, and when. */
  deletions = new Map();
  /** The id, tag and time of each row that a load or a push has named. */
  news = [];
  /** By tag, the excuse for a row that may differ from the server's until the next load. */
  staleTags = new Map();
  /** The page of the latest load that succeeded. */
  loadedPage;
  /** The runs whose promises have not ended. */
  openRuns = new Set();
  /** By the clock, when the latest 429 stops holding back the list. */
  listPauseEndsAt = 0;
  /** False if that 429 was for an excused row, whose response a push may have made moot. */
  isListPauseSure = true;
  /** A change was refused or discarded. */
  hasHadSetback = false;
  isStopped = false;
  #byTag = new Map();
  #time = 0;

  constructor(setup, noteExcuse) {
    const { clientIds, reusesIds } = setup;
    Object.assign(this, { setup, clientIds, reusesIds, noteExcuse });
    this.loads = new ExpectedLoads(setup);
  }

  get isListPaused() {
    return Date.now() < this.listPauseEndsAt;
  }

  /** A number that orders events. */
  tick() {
    return ++this.#time;
  }

  rowOf(tag) {
    return this.#byTag.get(tag);
  }

  addRow(values) {
    const row = new ExpectedRow(values);
    this.rows.push(row);
    this.#byTag.set(values.tag, row);
    return row;
  }

  /** The row that news with this tag is about. Under a tag that it has since lost, it is another. */
  rowInNews(tag) {
    const row = this.rowOf(tag);
    return row?.tag === tag || row?.excuse ? row : undefined;
  }

  /** The other rows that the client may know under this row's id. */
  rivalsOf({ id, tag }) {
    if (!this.reusesIds) return [];
    const holdsId = (row) => (row.excuse ? row.heldIds.has(id) : row.isOnServer && row.id === id);
    return this.rows.filter((row) => row !== this.rowInNews(tag) && holdsId(row));
  }

  /** From now on the tag means this row. */
  bind(tag, row) {
    this.#byTag.set(tag, row);
  }

  excuseRow(excuse, row) {
    if (!row.excuse) this.noteExcuse(excuse);
    row.excuse ??= excuse;
  }

  excuseTags(excuse, ...tags) {
    for (const tag of tags) this.excuseRow(excuse, this.rowOf(tag) ?? this.addRow({ tag }));
  }

  mayBeStale(tag, excuse) {
    if (!this.staleTags.has(tag)) this.staleTags.set(tag, excuse);
  }

  /** Whether this error says what keeps the row from being sent at all. */
  explainsStall(row, error) {
    if (error?.code === 'OFFLINE') return !navigator.onLine;
    if (error?.status === 429) return this.isListPaused;
    return row.mayStall && isError(error, row.errorOfLostCreate);
  }

  /** `save`, `retry`, `run` and `stop` send a kept change, and end its pause and the list's. */
  hurry(rows) {
    this.listPauseEndsAt = 0;
    for (const row of rows) {
      row.isKept = false;
      row.endPause();
    }
  }

  endDelays() {
    for (const row of this.rows) row.endDelay();
  }

  cameOnline() {
    this.listPauseEndsAt = 0;
    for (const row of this.rows) row.endPause();
  }

  signOut() {
    for (const run of this.openRuns) run.due ??= { error: 'FLUSHED' };
    this.loads.end();
    for (const row of this.rows) {
      // Nobody will find out how these ended.
      if (row.doubts.length || row.excuse) this.mayBeStale(row.tag, 'signedOut');
    }
    this.rows = [];
    this.history = new ExpectedHistory();
    this.loadedPage = undefined;
    this.#byTag.clear();
  }

  /** Takes the intents of one transaction, and gives the label of its step. */
  userWrote(intents, isTyping) {
    const changes = intents.map((intent) => this.#changeFor(intent));
    for (const change of changes) {
      change.row.changes.push(change);
      this.#apply(change, change.after);
    }
    for (const { row } of changes) row.dropWhatNeedsNoRequest();
    return this.history.record(changes, isTyping);
  }

  userWroteLocally({ kind, row: values, leaf, value }) {
    const row = kind === 'add' ? this.addRow(values) : this.rowOf(values.tag);
    if (kind === 'add') row.isLocal = row.isListed = true;
    if (kind === 'edit') row.local[leaf] = value;
    if (kind === 'remove') {
      row.isHidden = true;
      row.rank = undefined;
      row.doubtSteps('stepOfHiddenRow');
    }
  }

  userUndid(label) {
    this.#replay(this.history.take('undo', label).toReversed(), 'before');
  }

  userRedid(label) {
    this.#replay(this.history.take('redo', label), 'after');
  }

  #replay(changes, side) {
    for (const change of changes) {
      if (change.doubt) this.excuseRow(change.doubt, change.row);
      this.#apply(change, change[side]);
      change.row.wasReplayed = true;
    }
    for (const { row } of changes) row.dropWhatNeedsNoRequest();
  }

  #changeFor({ kind, row: values, leaf, value }) {
    const row = kind === 'add' ? this.addRow(values) : this.rowOf(values.tag);
    if (kind === 'move') return { row, part: 'order' };
    if (kind !== 'edit')
      return { row, part: 'presence', before: kind !== 'add', after: kind === 'add' };
    // Undo brings back what the user saw. If `history: false` wrote that, it is still not to be sent.
    const seen = leafOf(values, leaf);
    const before =
      leaf in row.local ? { value: row.allowed(leaf).at(-1), local: seen } : { value: seen };
    row.overwritten[leaf].push(seen);
    return { row, part: leaf, before, after: { value } };
  }

  #apply(change, state) {
    const { row, part } = change;
    if (part === 'order') {
      for (const other of this.rows) other.rank = undefined;
      return;
    }
    if (part === 'presence') {
      row.wasEverRemoved ||= !state;
      if (state === row.isShown) return;
      // Undo puts a row beside a neighbour, and removed rows may then return beside it.
      if (state && (row.wasOnServer || row.wasEverRemoved)) {
        for (const other of this.rows) if (!other.isShown) other.rank = undefined;
      }
      if (row.isLocal) row.isListed = state;
      else row.wish = state ? 'add' : 'remove';
    } else {
      if (!row.isShown) return;
      row.owed[part] = state.value;
      row.writtenAt[part] = this.tick();
      if (state.local) row.local[part] = state.local;
      else delete row.local[part];
    }
    const { delay, removeDelay = delay } = this.setup;
    row.delayEndsAt = Date.now() + (row.wish === 'remove' ? removeDelay : delay);
    row.isKept = false;
    row.changedAt = this.tick();
    row.causes.push({ change, at: row.changedAt });
  }
}
