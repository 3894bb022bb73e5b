/**
 * Less than a spec's time limit in karma.conf.js, so that the wait's message is the one reported.
 */
const PATIENCE = 20_000;

// Taken before any spec can replace them with a fake clock.
const { setTimeout, clearTimeout } = window;

/** Waits for a promise. If it never settles, fails with a message that names `what`. */
export function waitFor<T>(what: string, promise: PromiseLike<T>, patience = PATIENCE) {
  // Made now, so that its stack leads to the spec.
  const failure = new Error(`Waited ${patience} ms for ${what}`);
  return new Promise<T>((resolve, reject) => {
    const timer = setTimeout(() => reject(failure), patience);
    Promise.resolve(promise)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Waits until a condition holds. It polls on a timer, which runs even while no frame is drawn. */
export async function until(what: string, condition: () => unknown, patience = PATIENCE) {
  let waiting = true;
  async function poll() {
    while (waiting && !condition()) await new Promise((resolve) => setTimeout(resolve));
  }
  await waitFor(what, poll(), patience).finally(() => (waiting = false));
}

export const nextFrame = () =>
  waitFor('the next frame', new Promise((resolve) => requestAnimationFrame(resolve)));

/** Waits until an application or a fixture has no work left. */
export const stable = (app: { whenStable(): Promise<unknown> }) =>
  waitFor('Angular to be stable', app.whenStable());
