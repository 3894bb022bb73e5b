import '@angular/compiler';
import { State } from 'ngx-keel';
import { persist } from 'ngx-keel/persist';
import assert from 'node:assert/strict';
import { test } from 'node:test';

const servers = {
  'plain Node': {},
  'Node with a stand-in for the DOM': { window: globalThis, document: {}, ngServerMode: true },
};

for (const [name, globals] of Object.entries(servers)) {
  test(`persist never touches the global storage of ${name}`, (t) => {
    // Newer versions of Node have these, and every request would share them.
    const get = t.mock.fn();
    Object.defineProperty(globalThis, 'localStorage', { get, configurable: true });
    Object.defineProperty(globalThis, 'sessionStorage', { get, configurable: true });
    Object.assign(globalThis, globals);
    t.after(() => Object.keys(globals).forEach((key) => delete globalThis[key]));

    for (const storage of ['local', 'session']) {
      const state = new State('default');
      const { flush, clear, error } = persist(state, { key: 'user', storage });
      state.set('private');
      flush();
      clear();
      assert.equal(error(), undefined);
    }
    assert.equal(get.mock.callCount(), 0);
  });
}
