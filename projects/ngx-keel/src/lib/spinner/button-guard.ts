import { listen } from './dom';
import { attributeHolder } from './hold-attribute';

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
  let isBlocked = false;

  // A form's implicit submission is a click too. An element with only the role handles keys itself.
  listen(button, 'click keydown', (event: KeyboardEvent) => {
    const { key } = event;
    if (key && key !== 'Enter' && key !== ' ') return;
    // A click from code may come during change detection, which must not start another.
    if (!isBlocked && event.isTrusted) catchUp();
    if (!isBlocked) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  });

  return (blocked) => {
    isBlocked = blocked;
    holdDisabled(blocked ? [button] : []);
  };
}
