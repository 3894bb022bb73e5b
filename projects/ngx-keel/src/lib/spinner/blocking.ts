import { holdAttribute, Release } from './hold-attribute';
import { ENCLOSING } from './placement';

export const BUTTON = 'button,[role=button],input:is([type=submit],[type=button],[type=reset])';

/** Makes a button do nothing. Unlike `disabled`, this lets it keep focus. */
export function blockButton(button: Element): Release {
  // Enter, Space and a form's implicit submission all arrive as a click.
  const swallow = (event: Event): void => {
    const { type, key } = event as KeyboardEvent;
    if (type === 'keydown' && key !== 'Enter' && key !== ' ') return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  // An element that only has the role handles those keys itself.
  const types = ['click', 'keydown'];
  for (const type of types) button.addEventListener(type, swallow, true);
  const release = holdAttribute(button, 'aria-disabled', 'true');
  return () => {
    for (const type of types) button.removeEventListener(type, swallow, true);
    release();
  };
}

/** Takes pointer and keyboard away from what the indicator covers. */
export function blockRegion(host: Element, indicator: Element): Release {
  if (!host.matches(ENCLOSING)) return holdAttribute(host, 'inert');

  // The indicator and the live region are inside such a host, so its other children go inert.
  const releases: Release[] = [];
  const blockChildren = (): void => {
    for (const child of Array.from(host.children)) {
      if (child === indicator || child.matches('.keel-spinner,.keel-announcer')) continue;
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
