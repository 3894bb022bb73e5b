import '@angular/compiler';
import { IMAGE_CONFIG } from '@angular/common';
import { DOCUMENT, provideZonelessChangeDetection, RendererFactory2 } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import fc from 'fast-check';
import { test } from 'node:test';
import { check } from '../model/check.mjs';
import { World } from './world.mjs';

// prettier-ignore
const WEIGHTS = {
  edit: 10, type: 4, add: 6, remove: 5, several: 2, clear: 1, move: 1, undo: 8, redo: 4, abort: 2,
  save: 1, retry: 2, reload: 4, signOut: 1,
  arrive: 8, answer: 14, answerBriefly: 3, refuse: 4, overload: 2, lose: 2, loseAnswer: 3,
  push: 10, dropPush: 1, wait: 6, connection: 1,
};

const operation = fc.record({
  kind: fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([kind, n]) => Array(n).fill(kind))),
  // One client does more, so that its own requests meet more often.
  who: fc.constantFrom(0, 0, 0, 1),
  pick: fc.nat(5),
  leaf: fc.nat(3),
  isRushed: fc.constantFrom(false, false, false, true),
});
const options = fc.record({ clientIds: fc.boolean(), delay: fc.constantFrom(0, 0, 50) });

/** An application in which effects run, without a document. */
function createPagelessApplication() {
  const noImageChecks = { disableImageSizeWarning: true, disableImageLazyLoadWarning: true };
  const providers = [
    provideZonelessChangeDetection(),
    { provide: DOCUMENT, useValue: {} },
    { provide: RendererFactory2, useValue: {} },
    { provide: IMAGE_CONFIG, useValue: noImageChecks },
  ];
  return createApplication({ providers });
}

/** As much of a browser as `sync` looks at. */
function fakePage() {
  const page = new EventTarget();
  Object.defineProperty(globalThis, 'navigator', { value: { onLine: true } });
  for (const method of ['addEventListener', 'removeEventListener', 'dispatchEvent']) {
    globalThis[method] = page[method].bind(page);
  }
}

test('two clients on a bad network lose nothing, and end as the server does', async (t) => {
  const application = await createPagelessApplication();
  fakePage();
  t.mock.timers.enable({ apis: ['setTimeout'] });
  // The jitter of retries must not make a seed's run differ.
  Math.random = () => 0.5;

  await check(options, fc.array(operation, { maxLength: 80, size: 'max' }), async (chosen, all) => {
    const world = new World(application, t.mock.timers, chosen);
    try {
      for (const next of all) await world.perform(next);
      await world.finish();
    } finally {
      world.destroy();
    }
  });
});
