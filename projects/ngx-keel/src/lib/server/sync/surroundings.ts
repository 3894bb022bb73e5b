import { inject, NgZone, PLATFORM_ID } from '@angular/core';

type PageEvent = 'online' | 'beforeunload' | 'visibilitychange';

const CAPTURE = { capture: true };

export type Timer = ReturnType<typeof setTimeout>;

/**
 * The browser's page and Angular's zone, either of which may be absent. Make it in an injection context.
 */
export class Surroundings {
  readonly isServer = inject(PLATFORM_ID, { optional: true }) === 'server';
  readonly #zone = inject(NgZone, { optional: true });

  get isOffline(): boolean {
    return this.isServer || globalThis.navigator?.onLine === false;
  }

  get isHidden(): boolean {
    return !this.isServer && globalThis.document?.visibilityState === 'hidden';
  }

  /** Waits outside the zone, so that the application counts as stable meanwhile. */
  after(ms: number, task: () => void): Timer {
    const start = (): Timer => setTimeout(task, ms);
    return this.#zone ? this.#zone.runOutsideAngular(start) : start();
  }

  /** Runs `task` in a microtask and inside the zone, so that change detection follows it. */
  soon(task: () => void): void {
    void Promise.resolve().then(() => (this.#zone ? this.#zone.run(task) : task()));
  }

  /** Adds or removes a listener of the window. It uses capture, to get the document's events too. */
  listen(type: PageEvent, listener: (event: Event) => void, isOn: boolean): void {
    if (this.isServer) return;
    globalThis[isOn ? 'addEventListener' : 'removeEventListener']?.(type, listener, CAPTURE);
  }
}
