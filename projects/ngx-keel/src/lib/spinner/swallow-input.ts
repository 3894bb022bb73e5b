import { listen, Release } from './dom';

/** A field or a select whose list of options is open. */
export const EXPANDED = '[aria-expanded=true]:is(:read-write,[role=combobox])';

/**
 * Keeps the user's presses from what `isCovered`. Unlike `inert`, this takes focus from nothing, and
 * the application's own `focus()` and `click()` still work. The end of a press is let through, so
 * that a drag which began earlier can finish.
 */
export function swallowInput(
  isCovered: (path: EventTarget[]) => boolean,
  isPage: boolean,
): Release {
  const types = 'pointerdown mousedown click dblclick contextmenu drop keydown keypress keyup';
  return listen(window, types, (event: KeyboardEvent) => {
    const path = event.composedPath();
    const target = path[0] as Element;
    if (!event.isTrusted || event.key === 'Tab' || !isCovered(path)) return;
    if (event.key && isLetThrough(event, target, isPage)) return;
    event.stopImmediatePropagation();
    // A cancelled pointerdown brings no mousedown, whose cancelling is what keeps focus in place.
    if (event.key ? browserWouldOperate(event, target) : event.type !== 'pointerdown') {
      event.preventDefault();
    }
  });
}

function isLetThrough({ key, type }: KeyboardEvent, target: Element, isPage: boolean): boolean {
  // An autocomplete picks its option on keydown, and the browser submits a form on keypress.
  if (target.matches(EXPANDED)) return key !== 'Enter' || type === 'keydown';
  // It closes the dialog that a region is in. A dialog under a full screen is itself covered.
  if (key === 'Escape') return !isPage;
  return key !== 'Enter' && target.matches(':read-write');
}

/** Buttons and links act through a click. Shortcuts, scrolling and a new line stay the browser's. */
function browserWouldOperate({ key, ctrlKey, metaKey }: KeyboardEvent, target: Element): boolean {
  const isShortcut = /F\d/.test(key) || (key.length < 2 && (ctrlKey || metaKey));
  return key === 'Escape' || (target.matches('input,select') && !isShortcut);
}
