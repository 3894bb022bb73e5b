import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `check` until it does not throw. It is patient enough for a busy machine. */
export async function eventually(check) {
  const deadline = performance.now() + 20_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await sleep(15);
    }
  }
}
