import { ObjList, Store } from 'ngx-keel';
import {
  abort,
  expectProblem,
  keep,
  KEY,
  openState,
  reopened,
  setUpPersistence,
  textOf,
  waitForSave,
} from './testing/storage';
import { waitFor } from '../../src/testing/wait';

describe('persist beside another tab', () => {
  setUpPersistence();

  const hear = (init: StorageEventInit = { key: KEY }) =>
    window.dispatchEvent(new StorageEvent('storage', init));
  const otherTabSaves = (value: unknown, version?: number) => {
    localStorage.setItem(KEY, textOf(value, version));
    hear();
  };

  it('shows its change, as no step and with no write back', async () => {
    const store = new Store();
    const { state, flush } = openState();
    store.attach('a', state);
    const setItem = spyOn(Storage.prototype, 'setItem').and.callThrough();
    // A frame has a Storage of its own, so the browser sends a real event.
    const frame = document.body.appendChild(document.createElement('iframe'));
    const heard = new Promise((done) => window.addEventListener('storage', done, { once: true }));
    frame.contentWindow!.localStorage.setItem(KEY, textOf('theirs'));
    await waitFor('the storage event', heard);
    frame.remove();
    waitForSave();
    flush();
    expect([state.value(), store.canRollback()]).toEqual(['theirs', false]);
    expect(setItem).not.toHaveBeenCalled();
  });

  it('does not follow with syncTabs off, nor for session storage', () => {
    const opened = [openState({ syncTabs: false }), openState({ storage: 'session' })];
    sessionStorage.setItem(KEY, textOf('theirs'));
    otherTabSaves('theirs');
    expect(opened.map(({ state }) => state.value())).toEqual(['default', 'default']);
  });

  it('goes by the storage and not by a late event', () => {
    const { state, flush } = openState();
    state.set('mine');
    flush();
    hear({ key: KEY, newValue: textOf('overwritten since') });
    expect(state.value()).toBe('mine');
  });

  it('catches up when the page returns from the back-forward cache', () => {
    const { state } = openState();
    localStorage.setItem(KEY, textOf('theirs'));
    hear({ key: 'another key' });
    expect(state.value()).toBe('default');
    window.dispatchEvent(new Event('pageshow'));
    expect(state.value()).toBe('theirs');
  });

  it('keeps its value, and does not store it again, when the other clears', () => {
    const { state, flush } = openState();
    otherTabSaves('theirs');
    localStorage.clear();
    hear({ key: null });
    flush();
    expect([state.value(), localStorage.length]).toEqual(['theirs', 0]);
  });

  it('saves a change that was waiting, and keeps the one that it replaces', () => {
    const { state, error, clear } = openState();
    state.set('mine');
    otherTabSaves('theirs');
    expect([state.value(), reopened()]).toEqual(['mine', 'mine']);
    expect(reopened({ key: `${KEY}:conflict` })).toBe('theirs');
    expectProblem(error(), 'TAB_CONFLICT', `${KEY}:conflict`);
    clear();
    expect([localStorage.length, error()]).toEqual([0, undefined]);
  });

  it('keeps what it replaces without an error when syncTabs is off', () => {
    const { state, error } = openState({ syncTabs: false });
    otherTabSaves('theirs');
    state.set('mine');
    waitForSave();
    expect([reopened(), reopened({ key: `${KEY}:conflict` })]).toEqual(['mine', 'theirs']);
    expect(error()).toBeUndefined();
  });

  it('sees no conflict when both made the same change', () => {
    const { state, error } = openState();
    state.set('same');
    otherTabSaves('same');
    expect([localStorage.length, error()]).toEqual([1, undefined]);
  });

  it('takes an aborted transaction for no change of its own', () => {
    const list = new ObjList(['mine']);
    const { error } = keep(list);
    abort(() => list.add('half'));
    otherTabSaves(['theirs']);
    expect([list.value(), error()]).toEqual([['theirs'], undefined]);
  });

  it('follows again once a change that could not be saved is undone', () => {
    const store = new Store();
    const { state, error } = openState();
    store.attach('a', state).set(() => 'no data');
    otherTabSaves('theirs');
    store.rollback();
    waitForSave();
    expect([state.value(), reopened(), error()]).toEqual(['theirs', 'theirs', undefined]);
  });

  it('migrates what an older release saves, and writes nothing back', () => {
    const { state } = openState({ version: 2, migrations: { 2: (old) => [old] } });
    otherTabSaves('old');
    waitForSave();
    expect([state.value(), localStorage.getItem(KEY)]).toEqual([['old'], textOf('old')]);
  });

  for (const hasHeard of [true, false]) {
    it(`leaves a newer release's data alone when it has ${hasHeard ? '' : 'not '}heard of it`, () => {
      const { state, error } = openState();
      localStorage.setItem(KEY, textOf('new', 2));
      if (hasHeard) hear();
      expect(state.value()).toBe('default');
      state.set('old');
      waitForSave();
      expect(localStorage.getItem(KEY)).toBe(textOf('new', 2));
      expectProblem(error(), 'NEWER_VERSION', 'Reload');
    });
  }
});
