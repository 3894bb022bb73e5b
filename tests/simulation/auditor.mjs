// Watches one client from outside, and fails as soon as it breaks one of sync's promises.
import assert from 'node:assert/strict';

export const LEAVES = ['a', 'b', 'c', 'd'];
// The name never changes, so to owe it to the server is to owe the row itself.
const leavesOf = ({ name, a, b, to }) =>
  Object.entries({ name, a, b, ...to }).filter(([, value]) => value !== undefined);
const leafOf = (row, leaf) => row[leaf] ?? row.to[leaf];

export class Auditor {
  /** The edits and removals that are neither on the server, nor replaced, nor reported. */
  #debts = [];
  /** By id, the leaves that the server has last told this client of. */
  #known = new Map();
  /** What was told while the present load was open, which that load must not take back. */
  #toldSinceLoad = new Set();
  #open = new Set();
  /** Requests that were lost, and may have arrived. */
  #inDoubt = [];
  /** The edits of removed rows, which are owed again if undo brings the row back. */
  #suspended = [];
  #lostCreates = new Set();
  #everTold = new Set();
  #written = new Set();
  #removedNames = new Set();
  /** By name, how many creates the user has asked for that have not been made. */
  #allowedCreates = new Map();
  /** Ids that a request may name. */
  #serverIds = new Set();

  constructor(list, sync, clientIds) {
    Object.assign(this, { list, sync, clientIds });
  }

  /** The list's rows, by their lasting keys. */
  snapshot() {
    return new Map(this.list.value().map((row) => [this.sync.keyOf(row.id), row]));
  }

  /** Notes what a write, an undo or a redo of the user's has changed. */
  userActed(before) {
    const after = this.snapshot();
    for (const [key, { id, name }] of before) {
      if (after.has(key)) continue;
      const edits = this.#debts.filter((debt) => debt.key === key && debt.leaf);
      this.#settle((debt) => debt.name === name && debt.leaf);
      this.#suspended.push(...edits);
      this.#removedNames.add(name);
      // A row whose create was lost has no id to delete it by. If it arrived, a load shows it.
      if (this.#known.has(id) || !this.#lostCreates.has(name)) this.#debts.push({ key, id, name });
    }
    for (const [key, row] of after) {
      const { id, name } = row;
      if (!before.has(key)) {
        this.#settle((debt) => debt.key === key && !debt.leaf);
        this.allowCreate(name);
        this.#debts.push({ key, id, name, leaf: 'name', value: name });
        const resumes = (debt) => debt.key === key && leafOf(row, debt.leaf) === debt.value;
        this.#debts.push(...this.#suspended.filter(resumes));
      }
      for (const [leaf, value] of leavesOf(row)) {
        if (!before.has(key)) this.wrote(name, leaf, value);
        if (leafOf(before.get(key) ?? row, leaf) === value) continue;
        // While a push shows a new row twice, an edit of one replaces an edit of the other.
        const hasTwin = [...after.values()].some((other) => other !== row && other.name === name);
        this.#settle((debt) => debt.name === name && debt.leaf === leaf);
        this.wrote(name, leaf, value);
        if (!hasTwin || !this.#isCreating(name)) this.#debts.push({ key, id, name, leaf, value });
      }
    }
    this.#settleWhatIsKnown();
  }

  wrote(name, leaf, value) {
    this.#written.add(`${name} ${leaf} ${value}`);
  }

  allowCreate(name) {
    this.#allowedCreates.set(name, (this.#allowedCreates.get(name) ?? 0) + 1);
  }

  signedOut() {
    this.#settle(() => true);
    this.#known.clear();
    this.#inDoubt = [];
    for (const request of this.#open) request.isIgnored = request.isOutdated = true;
  }

  sent(request) {
    const { action, id, name, body } = request;
    if (action === 'load') return this.#toldSinceLoad.clear();
    // A nested object is sent whole, also with leaves that the request does not mean to change.
    const isChange = ([leaf, value]) => this.#known.get(id)?.[leaf] !== value;
    request.changes = new Map(leavesOf(body ?? {}).filter(isChange));
    assert.ok(navigator.onLine, 'a request left while offline');
    const isOpen = id !== undefined && [...this.#open].some((other) => other.id === id);
    assert.ok(!isOpen, `row ${id} has two requests open`);
    assert.ok(this.#open.add(request).size <= 6, 'more than six requests are open');
    if (action === 'create') {
      const allowed = this.#allowedCreates.get(name);
      assert.ok(allowed > 0, `${name} is created again unasked`);
      assert.equal('id' in body, this.clientIds, 'a create names a temporary id');
      this.#allowedCreates.set(name, allowed - 1);
      return;
    }
    assert.ok(this.#serverIds.has(id), `${action} names the temporary id ${id}`);
    const doubts = this.#inDoubt.filter((doubt) => doubt.id === id);
    if (action === 'remove') {
      assert.ok(this.#removedNames.has(name), `${name} is deleted, and nobody removed it`);
      const isUndone = this.list.ids().includes(id) && doubts.at(-1)?.action !== 'remove';
      assert.ok(!isUndone, `${name} is deleted, and the list shows it`);
    } else {
      const isUsers = ([leaf, value]) => this.#written.has(`${name} ${leaf} ${value}`);
      assert.ok(doubts.length || leavesOf(body).some(isUsers), `nobody wrote ${name}'s patch`);
    }
  }

  /** The server has stored this row for the request. */
  stored(request, row) {
    // If another client had made the row first, the server has seen this create and kept that one.
    const attempts = [request, ...this.#inDoubt.filter((doubt) => doubt.id === request.id)];
    const isOverruled = (debt) => attempts.every((attempt) => carries(attempt, debt));
    const isStored = (debt) => carries(request, debt) && leafOf(row, debt.leaf) === debt.value;
    this.#settle((debt) => isStored(debt) || isOverruled(debt));
  }

  /** The client is about to get a request's answer. */
  answered(request, { status, body }) {
    this.#settleWhatIsKnown();
    const { action, name } = request;
    if (action === 'load') return body?.forEach((row) => this.#told(row.id, row, true));
    this.#open.delete(request);
    if (request.isIgnored) return;
    const id = request.id ?? body?.id;
    if (action === 'create' && (status === 503 || (status === 0 && this.clientIds))) {
      this.allowCreate(name);
    }
    if (status === 0 && id === undefined) {
      this.#lostCreates.add(name);
      this.#settle((debt) => debt.name === name && !debt.leaf && !this.#known.has(debt.id));
    }
    if (status === 0 && id !== undefined) {
      this.#inDoubt.push(request);
      this.#serverIds.add(id);
    }
    if (status === 0 || status === 503) return;
    const attempts = [...this.#inDoubt.filter((doubt) => doubt.id === id), request];
    this.#inDoubt = this.#inDoubt.filter((doubt) => doubt.id !== id);
    if (action === 'remove' && (!status || status === 404)) {
      this.#toldGone(id);
      this.#serverIds.delete(id);
    } else if (!status && action === 'create' && !this.clientIds) {
      this.#gotId(name, body);
    } else if (!status) {
      // An answer without the row confirms only what the request and its lost attempts changed.
      const isChanged = ([leaf]) => attempts.some(({ changes }) => changes.has(leaf));
      this.#told(id, body ?? { to: Object.fromEntries(leavesOf(request.body).filter(isChanged)) });
    }
    if (!status && action === 'create') {
      this.#settle((debt) => debt.name === name && debt.leaf === 'name');
    }
  }

  #gotId(name, row) {
    const hasTwin = this.#everTold.has(row.id);
    // A new row and the twin that a push has shown of it become one: removing either removes both.
    // And of two creates with one name, we cannot tell which is whose.
    const wasRemoved = this.#removedNames.has(name) || !this.#known.has(row.id);
    if ((hasTwin && wasRemoved) || this.#isCreating(name)) {
      this.#settle((debt) => debt.name === name);
    }
    if (!hasTwin) this.#told(row.id, row);
    for (const debt of this.#debts) {
      if (debt.name === name && !this.#serverIds.has(debt.id)) debt.id = row.id;
    }
  }

  /** The application was told that this request was refused. */
  refused(request) {
    const { action, name } = request;
    const isLost = (debt) =>
      action === 'create' || (action === 'remove' ? !debt.leaf : carries(request, debt));
    this.#settle((debt) => debt.name === name && isLost(debt));
  }

  pushed({ upsert = [], remove = [] }, nameOf) {
    this.#settleWhatIsKnown();
    for (const row of upsert) this.#told(row.id, row);
    for (const id of remove) {
      this.#toldGone(id);
      for (const request of this.#open)
        request.isOutdated ||= request.id === id && request.action === 'update';
      // Somebody's removal replaces the edit, unless the row has been added again.
      this.#settle((debt) => debt.name === nameOf(id) && !this.list.findById(debt.id));
    }
  }

  /** An edit stays on the screen until it is settled. */
  checkScreen() {
    const shown = this.snapshot();
    for (const debt of this.#debts) debt.id = shown.get(debt.key)?.id ?? debt.id;
    this.#settleWhatIsKnown();
    for (const { key, name, leaf, value } of this.#debts) {
      if (!shown.has(key)) continue;
      assert.ok(leaf, `${name} was removed, and is back`);
      assert.equal(leafOf(shown.get(key), leaf), value, `the edit of ${name}'s ${leaf} is gone`);
    }
    assert.equal(new Set(this.list.ids()).size, this.list.length(), 'an id shows twice');
  }

  /** Once nothing is under way, only a stalled row may still owe the server anything. */
  checkQuiet(server) {
    this.checkScreen();
    const isOwed = ({ id, leaf }) =>
      leaf ? this.sync.statusOf(id) !== 'stalled' : server.rows.has(id);
    assert.deepEqual(this.#debts.filter(isOwed), [], 'a change never reached the server');
  }

  /** There is nothing to send for what the server is known to have, unless a request may alter it. */
  #settleWhatIsKnown() {
    const requests = [...this.#open, ...this.#inDoubt];
    this.#settle(({ id, name, leaf, value }) => {
      const ofRow = requests.filter((request) => request.id === id && !request.isOutdated);
      if (!leaf) return !this.#known.has(id) && !ofRow.length && !this.#isCreating(name);
      const mayAlter = ({ action, changes }) =>
        action === 'remove' ? leaf === 'name' : changes.has(leaf) && changes.get(leaf) !== value;
      return this.#known.get(id)?.[leaf] === value && !ofRow.some(mayAlter);
    });
  }

  #isCreating(name) {
    return [...this.#open].some((request) => request.action === 'create' && request.name === name);
  }

  #settle(isSettled) {
    this.#debts = this.#debts.filter((debt) => !isSettled(debt));
    this.#suspended = this.#suspended.filter((debt) => !isSettled(debt));
  }

  #told(id, row, isLoad = false) {
    if (isLoad && this.#toldSinceLoad.has(`${id} gone`)) return;
    this.#serverIds.add(id);
    this.#everTold.add(id);
    const known = this.#known.get(id) ?? {};
    for (const [leaf, value] of leavesOf(row)) {
      if (!isLoad) this.#toldSinceLoad.add(`${id} ${leaf}`);
      if (!isLoad || !this.#toldSinceLoad.has(`${id} ${leaf}`)) known[leaf] = value;
    }
    if (!isLoad) this.#toldSinceLoad.delete(`${id} gone`);
    this.#known.set(id, known);
  }

  #toldGone(id) {
    this.#settle((debt) => !debt.leaf && debt.id === id);
    this.#known.delete(id);
    this.#toldSinceLoad.add(`${id} gone`);
  }
}

function carries({ name, body }, debt) {
  return (
    name === debt.name &&
    leavesOf(body ?? {}).some(([leaf, value]) => leaf === debt.leaf && value === debt.value)
  );
}
