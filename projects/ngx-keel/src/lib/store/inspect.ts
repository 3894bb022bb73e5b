import { NONE } from '../change/feed';
import { atomically, isHalfDone } from '../change/journal';
import { whenIdle } from '../change/notifications';
import { CONTENT } from '../holders/content';
import { MEMBERS } from './members';
import { Store } from './store';

/**
 * What `ngx-keel/devtools` needs of a store. It is no part of the public API.
 * @hidden
 */
export interface ɵInspectedStore {
  /** Each name with its value in an array, which is empty while it has none. */
  read(): Map<string, unknown[]>;
  /** Writes such values to those names that are registered, without making an undo step. */
  write(values: Map<string, unknown[]>): void;
  /** Ends the calls of `onChange`. */
  stop(): void;
}

/**
 * For `ngx-keel/devtools` only. It may change in any release.
 * @hidden
 */
export function ɵinspectStore(store: Store, onChange: (label: string) => void): ɵInspectedStore {
  const { byName, history } = store[MEMBERS];
  history.inspector = (label, targets) => {
    if (!targets.length) return;
    const names = new Set(targets.map((target) => target.owner?.name));
    const notify = (): void => onChange(label ?? `update ${[...names].join(', ')}`);
    if (isHalfDone()) whenIdle(notify);
    else notify();
  };
  return {
    read: () =>
      new Map(
        Array.from(byName, ([name, { holder }]) => {
          const value = holder[CONTENT].readOwn();
          return [name, value === NONE ? [] : [value]];
        }),
      ),
    write: (values) =>
      atomically(
        () => {
          for (const [name, member] of byName) {
            const value = values.get(name);
            if (!value) continue;
            member.restoring();
            // Only a holder that was constructed without a value can have been without one.
            if (value.length) member.holder[CONTENT].set(value[0]);
            else member.holder[CONTENT].flush();
          }
        },
        { history: false },
      ),
    stop: () => (history.inspector = undefined),
  };
}
