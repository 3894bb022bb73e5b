// A `computed` may read a holder and then write to it, to set a default or to clamp. When it
// returns, Angular takes it and all that it read for up to date, although the write has outdated
// them.
import { computed, Signal, signal, untracked } from '@angular/core';

/** What `followIfComputing` needs of a holder. */
export interface Followed {
  readonly feed: { track(): void };
  /** Those of its signals that somebody has read. */
  readonly signalsInUse: Signal<unknown>[];
  /** The latest read that found no row or name. Its reader may go on to add that row or name. */
  readonly latestMiss?: Signal<unknown>;
}

const probe = /* @__PURE__ */ signal(0);

/**
 * Keeps the running `computed` or template, if there is one, in step with holders that it wrote.
 */
export function followIfComputing(holders: Followed[], from: number): void {
  if (!isComputing()) return;
  for (const { feed, signalsInUse, latestMiss } of new Set(holders.slice(from))) {
    for (const read of [...signalsInUse, latestMiss]) if (read) refresh(read);
    // This makes the writer check its dependencies at each change. Its own value stays the same,
    // so a writer that did not read the holder is not run again.
    computed(() => feed.track())();
  }
}

function refresh(read: Signal<unknown>): void {
  try {
    untracked(read);
  } catch {
    // The signal keeps its error for those who read it.
  }
}

/**
 * Angular refuses signal writes exactly in a `computed` and a template. An effect needs no help.
 */
function isComputing(): boolean {
  try {
    probe.set(0);
    return false;
  } catch {
    return true;
  }
}
