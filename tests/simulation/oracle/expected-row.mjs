import { leafOf, LEAVES } from '../rows.mjs';

const byLeaf = (valueOf) => Object.fromEntries(LEAVES.map((leaf) => [leaf, valueOf(leaf)]));

/** What one client should show and send for one row, from what its user did and what it was told. */
export class ExpectedRow {
  // What the client has been told.
  /** The row's id on the server, once it has had one. */
  id;
  heldIds = new Set();
  isOnServer = false;
  wasOnServer = false;
  /** The latest load or push has it in the list. */
  isListed = false;
  /** The manual leaves open whether it is listed, and the next look at the screen will say. */
  isPresenceOpen = false;
  /** By leaf, the server's value. There are several where the manual leaves open which one shows. */
  told;
  /** By leaf, the one of those that came last. */
  lastTold = {};
  /** Until the row next reads as saved, news adds to `told` and does not replace it. */
  isUnsettled = false;
  /** When each leaf was last told, and when the row was last created or pushed. */
  toldAt = byLeaf(() => 0);
  listedAt = 0;

  // What the user wants.
  /** An unconfirmed 'add' or 'remove'. */
  wish;
  /** By leaf, the unconfirmed value. */
  owed = {};
  writtenAt = byLeaf(() => 0);
  /** By leaf, the values that the user has written over. */
  overwritten = byLeaf(() => []);
  wasEverRemoved = false;
  /** Undo or redo has reached it. */
  wasReplayed = false;
  /** What `history: false` has done: written these leaves, added the row, or taken it out. */
  local = {};
  isLocal = false;
  isHidden = false;

  // Its requests.
  request;
  /** Failed requests that may have arrived. */
  doubts = [];
  /** A create may have arrived, so the row may wait for `retry`. */
  mayStall = false;
  /** What that create failed with. */
  errorOfLostCreate;
  /** An update in doubt was retried and refused, so the server may have what was rolled back. */
  sendsOldValues = false;
  /** Several attempts at its create have sent different values, which may be sent again to be sure. */
  hasRivalCreates = false;
  /** What either of those sends is the end of a `discard`. */
  isRestoringDiscard = false;
  /** `onRefused` may be called for it, but need not be. */
  mayBeReported = false;

  /** The id under which the list last showed it. */
  shownId;
  /** Its runs that wait for their turn, and the one in flight. */
  runs = [];
  running;

  // What holds it back.
  /** The event at which the user last changed it. */
  changedAt = 0;
  /** By the clock, when its delay ends and when its pause before a retry began. */
  delayEndsAt = 0;
  pausedAt = -Infinity;
  /** A refused change is kept, and nothing has sent it again. */
  isKept = false;
  /** A change was kept, so no load takes the row out until it is saved. */
  isPinned = false;
  /** The latest error of its requests, or the code of that error. */
  failure;

  // Its part of the history.
  changes = [];
  /** The changes that were made, undone or redone since the row was last saved. */
  causes = [];
  /** Those of them that have cancelled out. */
  spentCauses = [];

  /** Its place in the latest load, while nothing has moved it. */
  rank;
  /** Why the oracle has given up on this row, if it has. */
  excuse;

  constructor(row) {
    // The server gives it another tag with each id. Its name stays.
    this.name = this.tag = row.tag;
    this.told = byLeaf((leaf) => [leafOf(row, leaf)]);
  }

  get isShown() {
    return !this.isHidden && (this.wish ? this.wish === 'add' : this.isListed);
  }

  get attempts() {
    return this.request ? [...this.doubts, this.request] : this.doubts;
  }

  get owesEdit() {
    return Object.keys(this.owed).length > 0;
  }

  /** It certainly needs a request. An unsettled row may need one too. */
  get hasWork() {
    return !!this.wish || (this.isOnServer && this.owesEdit);
  }

  get idInList() {
    return this.isOnServer && !this.isShown ? this.id : this.shownId;
  }

  get isAsOnServer() {
    const hasLocalWrite = this.isLocal || this.isHidden || Object.keys(this.local).length;
    return !this.wish && !this.owesEdit && !this.attempts.length && !hasLocalWrite;
  }

  /** Whether a request of this kind is in flight or in doubt. */
  isTrying(action) {
    return this.attempts.some((request) => request.action === action);
  }

  /** The values that a leaf may have in a request, or on the screen but for `history: false`. */
  allowed(leaf, owed = this.owed) {
    return leaf in owed ? [owed[leaf]] : this.told[leaf];
  }

  /** What the next request sends. Edits that came after a run wait for it. */
  get owedNext() {
    return (this.runs[0] ?? this).owed;
  }

  /** The user has changed the row since the next run was called, and has not changed it back. */
  get hasChangeAfterRun() {
    const differs = (leaf) =>
      !this.allowed(leaf, this.owedNext).some((value) => this.allowed(leaf).includes(value));
    return this.runs.length > 0 && (this.wish === 'remove' || LEAVES.some(differs));
  }

  /** These leaves are sent for a run. If they were undone after it, the old values have to follow. */
  oweOldValues(leaves) {
    for (const { owed } of [...this.runs, this]) {
      for (const leaf of leaves) owed[leaf] ??= this.lastTold[leaf];
    }
  }

  /** The server has taken this value. It is still owed after a run that needs another. */
  confirm(leaf, value) {
    for (const { owed } of [...this.runs, this]) {
      if (leaf in owed && owed[leaf] !== value) return;
      delete owed[leaf];
    }
  }

  /** The request has failed, but may have arrived. */
  doubt(request) {
    this.doubts.push(request);
    // Old values that follow this update are the user's own again.
    if (request.action === 'update') this.isRestoringDiscard = false;
    if (request.id !== undefined) return;
    this.mayStall = true;
    this.errorOfLostCreate = request.error;
  }

  restoreOldValues({ isForDiscard }) {
    this.sendsOldValues = this.isUnsettled = true;
    this.isRestoringDiscard = isForDiscard;
  }

  takeOutAsNeverCreated() {
    Object.assign(this, { wish: undefined, isListed: false, doubts: [], owed: {} });
    this.loseSteps();
  }

  /** Its removal is off. If a load has left it out meanwhile, it may come back or not. */
  putBack() {
    this.wish = undefined;
    if (this.isListed) return;
    this.isPresenceOpen = true;
    this.doubtSteps('stepNearRefusal');
  }

  rejectWaitingRuns(error) {
    const errors = [error, this.wish === 'remove' ? 'NOT_ON_SERVER' : []].flat();
    for (const run of this.runs.splice(0)) run.due = { error: errors };
  }

  endDelay() {
    this.delayEndsAt = 0;
  }

  endPause() {
    this.pausedAt = -Infinity;
  }

  /** It is saved, or has nothing left to send. */
  forgetFailure() {
    this.isKept = this.isPinned = false;
    this.failure = undefined;
    this.endPause();
  }

  identify({ id, tag }) {
    Object.assign(this, { id, tag });
    this.heldIds.add(id);
  }

  tell(leaf, value, time) {
    if (!this.isUnsettled) this.told[leaf] = [value];
    else if (!this.told[leaf].includes(value)) this.told[leaf].push(value);
    this.lastTold[leaf] = value;
    this.toldAt[leaf] = time;
  }

  /** The leaf may also have this value. */
  allow(leaf, value) {
    this.isUnsettled = true;
    this.told[leaf].push(value);
  }

  /** The application has called `retry`. */
  allowRetry() {
    if (!this.isOnServer) this.doubts = this.doubts.filter(({ id }) => id !== undefined);
  }

  /** "A change that is taken back before it is sent sends nothing." */
  dropWhatNeedsNoRequest() {
    if (this.request?.action === 'create') return;
    // A create in doubt that names no id leaves nothing to delete.
    const mayExist = this.isOnServer || this.doubts.some(({ id }) => id !== undefined);
    const isFulfilled = this.wish === 'add' ? this.isOnServer : this.wish && !mayExist;
    if (isFulfilled && !this.isTrying('remove')) {
      this.isListed = this.wish === 'add';
      if (!this.isListed) this.doubts = [];
      this.wish = undefined;
      this.spend('presence');
    }
    if (!this.isOnServer && !this.wish) {
      this.forgetFailure();
      this.rejectWaitingRuns('NOT_ON_SERVER');
    }
    if (!this.isOnServer) return;
    for (const [leaf, value] of Object.entries(this.owed)) {
      const mayBeAltered = this.attempts.some(({ leaves }) => leaves.includes(leaf));
      if (mayBeAltered || !this.told[leaf].includes(value)) continue;
      delete this.owed[leaf];
      this.spend(leaf);
    }
    if (this.hasWork || this.attempts.length || this.isUnsettled) return;
    this.forgetFailure();
    if (!this.runs.length) Object.assign(this, { causes: [], spentCauses: [] });
  }

  /** "A row that a load or a push takes out loses its steps." */
  loseSteps() {
    for (const change of this.changes) change.isDropped = !change.doubt;
  }

  /** The manual does not say what undo and redo now do to this row. */
  doubtSteps(excuse, changes = this.changes) {
    for (const change of changes) if (!change.isDropped) change.doubt ??= excuse;
  }

  /** The changes of this part have cancelled out. */
  spend(part) {
    const isSpent = ({ change }) => change.part === part;
    this.spentCauses.push(...this.causes.filter(isSpent));
    this.causes = this.causes.filter((cause) => !isSpent(cause));
  }
}
