import { State } from 'ngx-keel';
import { persist } from 'ngx-keel/persist';

describe('persist under Vitest and jsdom', () => {
  afterEach(() => {
    vi.useRealTimers();
    localStorage.clear();
  });

  it('saves to localStorage when the fake timers run', () => {
    vi.useFakeTimers();
    const before = new State({ since: new Date(0) });
    const saving = persist(before, { key: 'visit' });
    before.set({ since: new Date(1000) });
    vi.runAllTimers();

    const after = new State({ since: new Date(0) });
    persist(after, { key: 'visit' }).stop();
    saving.stop();
    expect(after.value()).toEqual({ since: new Date(1000) });
  });
});
