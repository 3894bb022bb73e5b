import { insertUnnoticed } from './placement';
import { findAll } from './search';
import { contains, focused } from './shadow-dom';

const DIALOG = 'dialog,[role$=dialog],[aria-modal=true]';

/**
 * The visible dialogs in `root`: native ones, elements with the role, and popovers with a question.
 */
export function openDialogs(root: ParentNode = document): Element[] {
  return findAll(root, `${DIALOG},[popover]:not(.keel-spinner-layer)`).filter(
    (element) =>
      element.getClientRects().length &&
      getComputedStyle(element).visibility === 'visible' &&
      (element.matches(DIALOG) || asksSomething(element)),
  );
}

/** A tooltip has no button, a toast is a live region, and a dialog's wrapper is not the dialog. */
function asksSomething(popover: Element): boolean {
  return !!popover.querySelector('button') && !popover.querySelector(`${DIALOG},[aria-live]`);
}

/**
 * Puts an element in the topmost modal dialog, or else in the body, since pointers and screen
 * readers cannot reach anything outside that dialog. Returns whether the element had to move.
 */
export function moveIntoTopModal(element: Element): boolean {
  const { body } = document;
  const modals = openDialogs()
    .filter((dialog) => dialog.matches('[aria-modal=true],:modal'))
    .reverse();
  const home = modals.find((dialog) => contains(dialog, focused())) ?? modals[0] ?? body;
  if (element.parentNode === home) return false;

  const siblings = home === body ? [] : [...home.children].reverse();
  if (siblings.length) insertUnnoticed(element, siblings);
  else home.append(element);
  return true;
}
