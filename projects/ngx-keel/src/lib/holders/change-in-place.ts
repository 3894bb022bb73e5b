// For development only. A holder cannot see a change in place, so when a write seems to change
// nothing, the value is compared with an imprint that was taken when it was written.
import { warnOnce } from '../change/warn-once';
import { isObject, isPlain } from '../values/objects';

/** Keeps the cost of a write constant. A change beyond so many values goes unnoticed. */
const MAX_VALUES = 100;

/** The first values inside an object, the nearest first. */
export type Imprint = unknown[];

export function imprintOf(value: unknown): Imprint {
  const found: Imprint = [value];
  try {
    for (let i = 0; i < found.length && found.length < MAX_VALUES; i++) {
      const part = found[i];
      if (Array.isArray(part)) found.push(part.length, ...part.slice(0, MAX_VALUES));
      else if (part instanceof Date) found.push(part.getTime());
      else if (part instanceof Map || part instanceof Set) found.push(part.size);
      else if (i ? isPlain(part) : isObject(part)) addFields(found, part as never);
    }
  } catch {
    // A proxy that throws is no concern of a warning.
  }
  return found;
}

function addFields(found: Imprint, object: Record<string, unknown>): void {
  for (const field in object) {
    // Not `object[field]`, which would run a getter of the user's.
    if (found.push(Object.getOwnPropertyDescriptor(object, field)?.value) > MAX_VALUES) return;
  }
}

/** Warns if the object that `imprint` was taken of is no longer as it was. */
export function warnIfChangedInPlace(holder: object, imprint: Imprint | undefined): void {
  if (!imprint) return;
  const now = imprintOf(imprint[0]);
  if (now.length === imprint.length && now.every((part, i) => Object.is(part, imprint[i]))) return;
  warnOnce(
    holder,
    'in place',
    'an object was changed in place, so this write saw no change: nobody is notified, and ' +
      'nothing is saved or can be undone. Write a changed copy, or bind the form to modelOf(…).',
  );
}
