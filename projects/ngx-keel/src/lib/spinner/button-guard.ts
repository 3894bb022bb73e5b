import type { Input } from './allowed-input';
import { listen, Release } from './dom';
import { attributeOverride } from './attribute-override';
import { contains } from './shadow-dom';
import { notePress, swallowInput } from './swallow-input';

/** A link counts as a button, unless it holds blocks or pictures as a card does. */
export function isButton(element: Element): boolean {
  return (
    element.matches('button,[role=button],input:is([type=submit],[type=button],[type=reset])') ||
    (element.matches('a') && !element.querySelector('div,p,img'))
  );
}

/**
 * Returns a function that blocks and unblocks a button. Unlike `disabled`, blocking lets the button
 * keep the focus. `catchUp` is called before a user's press is let through, and may still block it.
 */
export function guardButton(button: Element, catchUp: () => void): (blocked: boolean) => void {
  const markDisabled = attributeOverride('aria-disabled');
  let unblock: Release | undefined;

  // Clicks and keydowns are stopped also when code dispatches them, and a form's implicit
  // submission is a click too. An element with role=button handles keys itself, and Space would
  // scroll the page.
  listen(button, ['click', 'keydown'], (event: Input) => {
    if (!canPress(event)) return;
    // A click from code may come during change detection, which must not start another.
    if (!unblock && event.isTrusted) catchUp();
    if (!unblock) return;
    notePress(event, true);
    event.preventDefault();
    event.stopImmediatePropagation();
  });

  return (blocked) => {
    markDisabled(blocked ? [button] : []);
    if (blocked) {
      unblock ??= swallowInput(
        (target, event) => event.type !== 'keydown' && canPress(event) && contains(button, target),
      );
    } else {
      unblock?.();
      unblock = undefined;
    }
  };
}

/** Other keys belong to what is around the button, such as a toolbar, and so does the wheel. */
function canPress({ key, type }: Input): boolean {
  return key ? key === 'Enter' || key === ' ' : !/wheel/.test(type);
}
