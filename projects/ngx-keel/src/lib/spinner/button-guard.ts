import type { Input } from './allowed-input';
import { listen, Release } from './dom';
import { attributeHolder } from './hold-attribute';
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
 * Returns the switch that makes a button do nothing. Unlike `disabled`, it lets it keep focus.
 * `catchUp` is called before a user's press is let through, and may still throw the switch.
 */
export function guardButton(button: Element, catchUp: () => void): (blocked: boolean) => void {
  const holdDisabled = attributeHolder('aria-disabled');
  let unblock: Release | undefined;

  // These two are stopped also when they come from code. A form's implicit submission is a click
  // too. An element with only the role handles keys itself, and on it Space would scroll the page.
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
    holdDisabled(blocked ? [button] : []);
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
