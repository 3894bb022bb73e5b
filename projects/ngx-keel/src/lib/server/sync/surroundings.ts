import { inject, NgZone, PLATFORM_ID } from '@angular/core';

type PageEvent = 'online' | 'beforeunload' | 'visibilitychange';

const CAPTURE = { capture: true };

export type Timer = ReturnType<typeof setTimeout>;

/** What `sync` needs of the page and the zone, where there are any. Make it in an injection context. */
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

  /** Runs `task` at the end of the current one, in the zone, so that views follow what it does. */
  soon(task: () => void): void {
    void Promise.resolve().then(() => (this.#zone ? this.#zone.run(task) : task()));
  }

  /** Adds or removes a listener of the window. It captures, to hear the document's events too. */
  listen(type: PageEvent, listener: (event: Event) => void, isOn: boolean): void {
    if (this.isServer) return;
    globalThis[isOn ? 'addEventListener' : 'removeEventListener']?.(type, listener, CAPTURE);
  }
}
