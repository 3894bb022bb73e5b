import { DestroyRef, inject, InjectionToken } from '@angular/core';
import { moveIntoTopModal } from './dialogs';
import { setAttribute } from './dom';

/** Milliseconds to wait, as screen readers miss text that arrives together with its live region. */
const SETTLE = 100;
/** Milliseconds that the live region stays after the last announcement. */
const LINGER = 3000;

/**
 * Announces that a wait has started or ended. An end is announced only if no other wait is left.
 */
export type Announce = (text: string, starts: boolean) => void;

/** The application's one polite live region. */
export const ANNOUNCER = /* @__PURE__ */ new InjectionToken(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ANNOUNCER' : '',
  { factory: createAnnouncer },
);

function createAnnouncer(): Announce {
  const application = inject(DestroyRef);
  let region: HTMLElement;
  let timer: ReturnType<typeof setTimeout>;
  let waits = 0;

  application.onDestroy(() => {
    clearTimeout(timer);
    region?.remove();
  });

  return (text, starts) => {
    waits += starts ? 1 : -1;
    if ((waits && !starts) || application.destroyed) return;
    const speak = (): void => {
      if (moveIntoTopModal(region)) timer = setTimeout(speak, SETTLE);
      else {
        region.textContent = text;
        if (!waits) timer = setTimeout(() => region.remove(), LINGER);
      }
    };
    region ??= createRegion();
    region.textContent = '';
    // Moving searches the page, which is too slow to do for each spinner of a long table.
    if (waits < 2) moveIntoTopModal(region);
    clearTimeout(timer);
    timer = setTimeout(speak, SETTLE);
  };
}

function createRegion(): HTMLElement {
  const region = document.createElement('keel-announcer');
  region.className = 'keel-announcer';
  setAttribute(region, 'aria-live', 'polite');
  setAttribute(region, 'aria-atomic', 'true');
  // Not in the indicator's stylesheet, which has gone by the time that the end is announced.
  region.style.cssText =
    'position:fixed;inset:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';
  return region;
}
