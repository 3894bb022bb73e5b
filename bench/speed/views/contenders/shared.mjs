import { createWatch } from '@angular/core/primitives/signals';

export const WINDOW = 50;

/** Reads as an effect or a template does: it stays subscribed, and runs again only if it was woken. */
export function liveReader(read) {
  let value;
  const watch = createWatch(
    () => void (value = read()),
    () => {},
    false,
  );
  return () => (watch.run(), value);
}
