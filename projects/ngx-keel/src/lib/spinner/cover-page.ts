import type { Cover } from './cover';
import { moveIntoTopModal, openDialogs } from './dialogs';
import { setStyles } from './dom';
import { themeOf } from './theme';

/**
 * Shows the indicator over the page and the `earlier` dialogs. It steps aside while any other dialog
 * is open, unless that one holds the host.
 */
export function coverPage(host: Element, indicator: HTMLElement, earlier: Element[]): Cover {
  const { body } = document;
  // A popover is in the top layer as a modal dialog is, but leaves focus where it is.
  const layer = document.createElement('div');
  layer.className = 'keel-spinner-layer';
  layer.popover = 'manual';
  layer.append(indicator);

  const isAside = (): boolean => {
    const open = openDialogs();
    // One that closes and opens again is new.
    earlier = earlier.filter((dialog) => open.includes(dialog));
    return open.some((dialog) => !earlier.includes(dialog) && !dialog.contains(host));
  };
  const place = (): void => {
    if (isAside()) layer.remove();
    // The call is optional for simulated DOMs, and for browsers without popovers.
    else if (moveIntoTopModal(layer)) layer.showPopover?.();
  };
  place();

  return {
    root: body,
    exempt: () => (isAside() ? [body] : []),
    *follow() {
      place();
      setStyles(indicator, themeOf(host, body));
      yield;
    },
    remove: () => layer.remove(),
  };
}
