// What the library should do, worked out the slow way: every value is a replay from the start of
// all writes that were not rejected, and undo and redo put back whole snapshots.
import { isDeepStrictEqual } from 'node:util';
import { Ambiguous, naiveList } from './naive-list.mjs';
import { naiveReceive } from './naive-receive.mjs';

export const START = {
  count: 0,
  loose: 0,
  rows: ['a', 'b', 'c'].map((id) => ({ id, x: 0 })),
  tags: [1, 2, 1],
};

const naiveState = { set: (value) => () => value, update: (updater) => updater };
const untag = (held) => (Array.isArray(held) ? held.map((row) => row.value) : held);
const tag = (held) =>
  Array.isArray(held) ? held.map((value, i) => ({ value, tag: `start.${i}` })) : held;

const remembered = (step) => step.filter((write) => !write.forgotten);
const hasEffect = (step) => remembered(step).some((write) => write.changed);
const tagsOf = (held) => (Array.isArray(held) ? held.map((row) => row.tag) : []);
const keepsRows = ({ before, after }) => isDeepStrictEqual(tagsOf(before), tagsOf(after));

export class NaiveModel {
  held = Object.fromEntries(Object.entries(START).map(([name, value]) => [name, tag(value)]));
  names = new Set(['count', 'rows', 'tags']);
  destroyed = new Set();
  writes = [];
  requests = [];
  past = [];
  future = [];
  /** A write without effect was made above undone steps: snapshots no longer tell what redo does. */
  redoIsUnknown = false;

  constructor(limit) {
    this.limit = limit;
  }

  get values() {
    return Object.fromEntries(Object.entries(this.held).map(([name, held]) => [name, untag(held)]));
  }
  get canRollback() {
    return this.past.some(hasEffect);
  }
  get canRedo() {
    return this.future.some(hasEffect);
  }

  get history() {
    const differs = (write) => write.counts && write.changed && write.isApplied !== write.isSaved;
    return {
      undoLabel: this.past.findLast(hasEffect)?.label,
      redoLabel: this.future.findLast(hasEffect)?.label,
      dirty: this.writes.some(differs),
    };
  }

  /** Runs one outermost operation. */
  perform(operation) {
    const first = this.writes.length;
    this.#run(operation);
    const made = this.writes.slice(first).filter((write) => write.undoable);
    this.#record(made, operation);
    if (this.open) for (const name of this.names) this.#cancelRoundTrip(name);
    while (this.past.filter(hasEffect).length > this.limit) this.past.shift();
  }

  #run(operation) {
    const { on, method, values, serial } = operation;
    if (on) {
      const methods = Array.isArray(this.held[on]) ? naiveList(this.held[on], serial) : naiveState;
      this.#write(on, methods[method](...values), this.names.has(on));
    } else if (operation.receive) {
      const pending = this.requests.flat().filter((write) => write.on === operation.receive);
      this.#write(operation.receive, naiveReceive(operation.data, pending, serial));
    } else if (operation.transaction) {
      operation.transaction.forEach((inner) => this.#run(inner));
    } else if (operation.optimistic) {
      const first = this.writes.length;
      operation.optimistic.forEach((inner) => this.#run(inner));
      this.requests.push(this.writes.slice(first));
    } else if ('settle' in operation) {
      this.#settle(operation);
    } else if (operation.store) {
      this[operation.store](operation.name);
    } else if (operation.destroy) {
      this.destroyed.add(operation.destroy);
      this.unregister(operation.destroy);
    }
  }

  #write(on, next, undoable = false) {
    const write = { on, next, undoable, counts: undoable, isApplied: true, isSaved: false };
    if (!this.destroyed.has(on) && this.#apply(write)) this.writes.push(write);
  }

  #apply(write) {
    write.before = write.after = this.held[write.on];
    try {
      if (!write.rejected) write.after = this.held[write.on] = write.next(write.before);
      return true;
    } catch (error) {
      if (error instanceof Ambiguous || error.message !== 'ID_TAKEN') throw error;
      return false;
    } finally {
      write.changed = write.next.isExact
        ? write.before !== write.after
        : !isDeepStrictEqual(untag(write.before), untag(write.after));
    }
  }

  #settle({ settle, accept }) {
    const [writes = []] = this.requests.splice(settle % this.requests.length, 1);
    if (accept) return;
    for (const write of writes) write.rejected = true;
    for (const name of Object.keys(START)) {
      if (this.destroyed.has(name)) continue;
      this.held[name] = tag(START[name]);
      for (const write of this.writes) if (write.on === name) this.#apply(write);
    }
  }

  #record(step, { coalesce: word, label }) {
    if (!step.length) return;
    if (
      this.open &&
      !remembered(this.open.step).some((write) => write.changed || this.#mayRunAgain(write))
    ) {
      this.open = undefined;
    }
    const isNoOp = !hasEffect(step);
    if (this.open && (isNoOp || word === this.open.word)) {
      this.open.step.push(...step);
      if (!isNoOp) this.open.step.label ??= label;
    } else {
      this.past.push(Object.assign(step, { label }));
      this.open = isNoOp || !word || !this.limit ? undefined : { step, word };
    }
    if (isNoOp) this.redoIsUnknown ||= this.future.length > 0 && this.requests.length > 0;
    else [this.future, this.redoIsUnknown] = [[], false];
  }

  #mayRunAgain(write) {
    const isPending = (other) => other.on === write.on && this.requests.flat().includes(other);
    return this.writes.slice(0, this.writes.indexOf(write) + 1).some(isPending);
  }

  /** A coalesced run that has brought a holder back to where it began has not changed it. */
  #cancelRoundTrip(name) {
    const all = remembered(this.open.step).filter((write) => write.on === name);
    const writes = all.filter((write) => write.changed);
    const isBack = (write) => isDeepStrictEqual(untag(writes[0].before), untag(write.after));
    if (writes.length < 2 || !writes.some(isBack)) return;
    const isHeldUp = this.open.step.some((write) => this.#mayRunAgain(write));
    if (isHeldUp || !isBack(writes.at(-1)) || !writes.every(keepsRows)) throw new Ambiguous();
    for (const write of all) Object.assign(write, { forgotten: true, counts: false });
  }

  markSaved() {
    this.open = undefined;
    for (const write of this.writes) write.isSaved = write.isApplied;
  }

  rollback() {
    if (!this.canRollback) return;
    this.open = undefined;
    for (let done = false; !done;) {
      const step = this.past.pop();
      done = hasEffect(step);
      this.future.push(step);
      for (const write of remembered(step).reverse()) this.#restore(write, 'before');
    }
  }

  redo() {
    if (!this.canRedo) return;
    this.open = undefined;
    for (let done = false; this.future.length && !(done && hasEffect(this.future.at(-1)));) {
      const step = this.future.pop();
      done ||= hasEffect(step);
      this.past.push(step);
      for (const write of remembered(step)) this.#restore(write, 'after');
    }
  }

  #restore(write, side) {
    write.isApplied = side === 'after';
    this.#write(write.on, (held) => (write.before === write.after ? held : write[side]));
  }

  commit() {
    for (const write of this.writes) write.forgotten = true;
  }
  flush() {
    for (const name of this.names) {
      const list = naiveList(this.held[name], `flush ${this.writes.length}`);
      this.#write(name, Array.isArray(START[name]) ? list.set(START[name]) : () => START[name]);
    }
    this.commit();
    for (const write of this.writes) write.counts = false;
  }
  reset() {
    this.flush();
    this.names.clear();
  }
  unregister(name) {
    this.names.delete(name);
    for (const write of this.writes)
      if (write.on === name) Object.assign(write, { forgotten: true, counts: false });
  }
  attach(name) {
    if (!this.destroyed.has(name)) this.names.add(name);
  }
}
