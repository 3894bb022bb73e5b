// As much of Angular and of a browser as `sync` looks at, with a clock that only the simulation moves.
import '@angular/compiler';
import { IMAGE_CONFIG } from '@angular/common';
import { DOCUMENT, provideZonelessChangeDetection, RendererFactory2 } from '@angular/core';
import { createApplication } from '@angular/platform-browser';

const noImageChecks = { disableImageSizeWarning: true, disableImageLazyLoadWarning: true };

/** An application in which effects run, without a document. */
export const application = await createApplication({
  providers: [
    provideZonelessChangeDetection(),
    { provide: DOCUMENT, useValue: {} },
    { provide: RendererFactory2, useValue: {} },
    { provide: IMAGE_CONFIG, useValue: noImageChecks },
  ],
});

// The window and the document are one target, since the document's events reach the window.
const page = new EventTarget();
const timers = new Map();
let now = 0;
let lastHandle = 0;

/** Lets `ms` pass, and runs the timers that fall due, in their order. */
export function advanceClock(ms) {
  const end = now + ms;
  for (;;) {
    let next;
    for (const timer of timers.values()) if (timer.at < (next?.at ?? end + 1)) next = timer;
    if (!next) break;
    timers.delete(next.handle);
    now = next.at;
    next.task();
  }
  now = end;
}

export function setOnline(isOnline) {
  if (navigator.onLine === isOnline) return;
  navigator.onLine = isOnline;
  globalThis.dispatchEvent(new Event(isOnline ? 'online' : 'offline'));
}

export function setVisible(isVisible) {
  page.visibilityState = isVisible ? 'visible' : 'hidden';
  page.dispatchEvent(new Event('visibilitychange'));
}

export const isVisible = () => page.visibilityState === 'visible';

/** Lets the promises run that the library has queued for the end of the task. */
export async function endTask() {
  for (let turn = 0; turn < 3; turn++) await undefined;
}

/** Leaves nothing of one sequence to the next. */
export function resetEnvironment() {
  timers.clear();
  navigator.onLine = true;
  page.visibilityState = 'visible';
}

globalThis.document = page;
for (const method of ['addEventListener', 'removeEventListener', 'dispatchEvent']) {
  globalThis[method] = page[method].bind(page);
}
Object.defineProperty(globalThis, 'navigator', { value: { onLine: true } });
globalThis.setTimeout = (task, ms = 0) => {
  const handle = ++lastHandle;
  timers.set(handle, { handle, task, at: now + ms });
  return handle;
};
globalThis.clearTimeout = (handle) => timers.delete(handle);
Date.now = () => now;
// The jitter of retries must not make two plays of a sequence differ.
Math.random = () => 0.5;
// The library warns of `set` on a synced list, which the simulated user does on purpose.
console.warn = () => {};
