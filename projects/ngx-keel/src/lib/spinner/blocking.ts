import { holdAttribute, Release } from './hold-attribute';
import { ENCLOSING } from './placement';

export const BUTTON = 'button,[role=button],input:is([type=submit],[type=button],[type=reset])';

/** Makes a button do nothing while `isBlocked`. Unlike `disabled`, this lets it keep focus. */
export function guardButton(button: Element, isBlocked: (press: Event) => boolean): Release {
  const guard = (event: Event): void => {
    const { type, key } = event as KeyboardEvent;
    if ((type === 'keydown' && key !== 'Enter' && key !== ' ') || !isBlocked(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  // A form's implicit submission is a click too. An element with only the role handles keys itself.
  const types = ['click', 'keydown'];
  for (const type of types) button.addEventListener(type, guard, true);
  return () => types.forEach((type) => button.removeEventListener(type, guard, true));
}

/** Takes pointer and keyboard away from what the indicator covers. */
export function blockRegion(host: Element): Release {
  if (!host.matches(ENCLOSING)) return holdAttribute(host, 'inert');

  // The indicator and the live region are inside such a host, so its other children go inert.
  const releases: Release[] = [];
  const blockChildren = (): void => {
    for (const child of Array.from(host.children)) {
      if (child.matches('.keel-spinner,.keel-spinner-layer,.keel-announcer')) continue;
      releases.push(holdAttribute(child, 'inert'));
    }
  };
  const observer = new MutationObserver(blockChildren);
  observer.observe(host, { childList: true });
  blockChildren();
  return () => {
    observer.disconnect();
    for (const release of releases) release();
  };
}
