import { assertNotInReactiveContext } from '@angular/core';

/** Angular says "yes" by throwing, which is slow, so that answer is reused this many times. */
const REUSES = 1000;

let reusesLeft = 0;

/** False only if no template, `computed` or effect is tracking reads. True is always safe. */
export function mayBeTracked(): boolean {
  if (reusesLeft) {
    reusesLeft--;
    return true;
  }
  try {
    assertNotInReactiveContext(mayBeTracked);
    return false;
  } catch {
    reusesLeft = REUSES;
    return true;
  }
}
