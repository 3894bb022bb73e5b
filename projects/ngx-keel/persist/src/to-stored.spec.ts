import { State } from 'ngx-keel';
import {
  expectProblem,
  keep,
  KEY,
  saved,
  setUpPersistence,
  textOf,
  waitForSave,
} from './testing/storage';

describe('persist with toStored', () => {
  setUpPersistence();

  /** The theme is stored, and the search text is not. */
  function openPage() {
    const state = new State({ theme: 'light', search: '' });
    const persistence = keep(state, {
      toStored: ({ theme }) => ({ theme }),
      restore: (stored, current) => ({ ...current, ...(stored as object) }),
    });
    const change = (fields: object) => state.update((value) => ({ ...value, ...fields }));
    return { state, change, ...persistence };
  }

  it('stores what it gives, and restore puts that back', () => {
    openPage().change({ theme: 'dark', search: 'Oslo' });
    waitForSave();
    expect(localStorage.getItem(KEY)).toBe(textOf({ theme: 'dark' }));
    expect(openPage().state.value()).toEqual({ theme: 'dark', search: '' });
  });

  it('does not store the default for a change that it leaves out', () => {
    openPage().change({ search: 'Oslo' });
    waitForSave();
    expect(localStorage.length).toBe(0);
  });

  it('does not set such a change against what another tab saves', () => {
    const { state, change, error } = openPage();
    change({ search: 'Oslo' });
    localStorage.setItem(KEY, textOf({ theme: 'dark' }));
    window.dispatchEvent(new StorageEvent('storage', { key: KEY }));
    waitForSave();
    expect([state.value(), error()]).toEqual([{ theme: 'dark', search: 'Oslo' }, undefined]);
    expect({ ...localStorage }).toEqual({ [KEY]: textOf({ theme: 'dark' }) } as any);
  });

  it('saves a return to the first value, and any change after clear()', () => {
    const { change, flush, clear } = openPage();
    for (const theme of ['dark', 'light']) {
      change({ theme });
      flush();
      expect(localStorage.getItem(KEY)).toBe(textOf({ theme }));
    }
    clear();
    change({ search: 'Oslo' });
    flush();
    expect(localStorage.getItem(KEY)).toBe(textOf({ theme: 'light' }));
  });

  it('stores nothing if it throws or returns nothing, and says so', () => {
    const faults = { TypeError: (value) => value.a.b, 'toStored returned nothing': () => {} };
    for (const [cause, toStored] of Object.entries(faults)) {
      const { error, text } = saved({}, { toStored });
      expectProblem(error, 'NOT_ENCODABLE', cause);
      expect([text, error!.message]).toEqual([null, jasmine.stringContaining('Make toStored')]);
    }
  });
});
