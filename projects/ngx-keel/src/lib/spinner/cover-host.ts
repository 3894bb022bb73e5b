import { isButton } from './button-guard';
import type { Cover } from './cover';
import { openDialogs } from './dialogs';
import { setStyles, Styles } from './dom';
import { Box, hasArea, measure, moveTo, offset } from './geometry';
import { attributeOverride } from './attribute-override';
import { placeBeside } from './placement';
import { keepRoom } from './room';
import type { SpinnerMode } from './spinner-inputs';
import { themeOf } from './theme';

/** Inserts the indicator beside its host in the DOM, and positions it over the host. */
export function coverHost(host: HTMLElement, indicator: HTMLElement, mode: SpinnerMode): Cover {
  const isBar = mode === 'bar';
  const spacer = document.createElement('keel-room');
  // An image in the first layer of the background is taken for an icon, but a gradient is not.
  const hasIcon = mode === 'inline' && /^[^,]*url/.test(getComputedStyle(host).backgroundImage);
  const mark = attributeOverride(`data-keel-${mode}`, hasIcon ? 'icon' : '');
  mark([host]);
  let path = host.isConnected ? placeBeside(host, indicator) : [];
  let lastOffset = '';

  return {
    root: host,
    exempt: () => openDialogs(host),
    *follow() {
      if (!host.isConnected) return indicator.remove();
      const anchor = path.at(-1);
      if (!indicator.isConnected || (anchor && !isAfter(anchor, host, indicator))) {
        path = placeBeside(host, indicator);
      }
      const styles = { ...stackingStyles(path), ...themeOf(host, host) };
      yield;
      setStyles(indicator, styles);
      yield;
      // With no anchor the indicator is inside the host, and would count as its content.
      if (anchor && !isBar && !isButton(host)) yield* keepRoom(host, indicator, spacer);
      const [cover, seen] = measure(host, indicator);
      const box = isBar ? seen : cover;
      yield;
      setStyles(indicator, fitStyles(box, seen));
      yield;
      // Moving forces a layout. Scrolling usually moves host and indicator together, and needs
      // none.
      if (offset(indicator, box) === lastOffset) return;
      yield;
      yield* moveTo(indicator, box);
      yield;
      lastOffset = offset(indicator, box);
    },
    remove() {
      indicator.remove();
      spacer.remove();
      mark([]);
    },
  };
}

/** Centres the drawing in the visible part of the host, and shrinks it if the host is short. */
function fitStyles([left, top, right, bottom]: Box, seen: Box): Styles {
  const x = (seen[0] + seen[2] - left - right) / 2;
  const y = (seen[1] + seen[3] - top - bottom) / 2;
  return {
    display: right < left || bottom < top ? 'none' : '',
    '--_shift': hasArea(seen) ? `${x}px ${y}px` : '',
    '--_room': `${bottom - top}px`,
  };
}

/**
 * Whether the indicator still follows the host's anchor. Angular may move the host, as `@for` does.
 */
function isAfter(anchor: Element, host: Element, indicator: Element): boolean {
  return (
    anchor.contains(host) &&
    anchor.parentNode === indicator.parentNode &&
    !!(anchor.compareDocumentPosition(indicator) & 4 /* Node.DOCUMENT_POSITION_FOLLOWING */)
  );
}

/**
 * Gives the indicator the host's z-index and no more, so that what is above the host stays above.
 */
function stackingStyles(path: Element[]): Styles {
  const styles = { 'z-index': '', position: '' };
  for (const element of path) {
    const { zIndex, position } = getComputedStyle(element);
    if (zIndex !== 'auto') styles['z-index'] = zIndex;
    if (position === 'fixed') styles.position = position;
  }
  return styles;
}
