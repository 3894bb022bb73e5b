import type { Cover } from './cover';
import { moveIntoTopModal, openDialogs } from './dialogs';
import { setStyles } from './dom';
import { findAll } from './search';
import { contains } from './shadow-dom';
import { themeOf } from './theme';

/**
 * Shows the indicator over the page and the `earlier` dialogs. It is hidden while any other dialog
 * is open, unless that dialog contains the host.
 */
export function coverPage(host: Element, indicator: HTMLElement, earlier: Element[]): Cover {
  const { body } = document;
  // A popover is in the top layer as a modal dialog is, but leaves focus where it is.
  const layer = document.createElement('div');
  layer.className = 'keel-spinner-layer';
  layer.popover = 'manual';
  layer.append(indicator);

  const hasNewDialog = (): boolean => {
    const open = openDialogs();
    // A dialog that closes and opens again counts as new.
    earlier = earlier.filter((dialog) => open.includes(dialog));
    return open.some((dialog) => !earlier.includes(dialog) && !contains(dialog, host));
  };
  const place = (): void => {
    if (hasNewDialog()) layer.remove();
    else if (moveIntoTopModal(layer)) {
      if (!body.contains(layer) && !indicator.nextSibling) layer.append(...copyOfStyles());
      // The call is optional for simulated DOMs, and for browsers without popovers.
      layer.showPopover?.();
    }
  };
  place();

  return {
    root: body,
    exempt: () => (hasNewDialog() ? [body] : []),
    *follow() {
      place();
      setStyles(indicator, themeOf(host, body));
      yield;
    },
    remove: () => layer.remove(),
  };
}

/** The indicator's styles, for a dialog in a shadow root. A copy keeps the CSP nonce. */
function copyOfStyles(): Node[] {
  return findAll(document.head, 'style')
    .filter((style) => /keel-turn/.test(style.textContent!))
    .map((style) => style.cloneNode(true));
}
