import { isButton } from './button-guard';
import type { Cover } from './cover';
import { openDialogs } from './dialogs';
import { setStyles, Styles } from './dom';
import { Box, hasArea, measure, moveTo, offset } from './geometry';
import { attributeHolder } from './hold-attribute';
import { placeBeside } from './placement';
import { keepRoom } from './room';
import type { SpinnerMode } from './spinner-inputs';
import { themeOf } from './theme';

/** Puts the indicator beside its host, and lays it on the host. */
export function coverHost(host: HTMLElement, indicator: HTMLElement, mode: SpinnerMode): Cover {
  const isBar = mode === 'bar';
  const spacer = document.createElement('keel-room');
  // A picture in the top layer of the background is taken for an icon. A gradient is the surface.
  const hasIcon = mode === 'inline' && /^[^,]*url/.test(getComputedStyle(host).backgroundImage);
  const mark = attributeHolder(`data-keel-${mode}`, hasIcon ? 'icon' : '');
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
      const styles = { ...stacking(path), ...themeOf(host, host) };
      yield;
      setStyles(indicator, styles);
      yield;
      // With no anchor the indicator is inside the host, and would count as its content.
      if (anchor && !isBar && !isButton(host)) yield* keepRoom(host, indicator, spacer);
      const [cover, seen] = measure(host, indicator);
      const box = isBar ? seen : cover;
      yield;
      setStyles(indicator, fitting(box, seen));
      yield;
      // Moving forces a layout. Scrolling usually carries both along, and so needs none.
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

/** The drawing sits in the middle of what can be seen, and is smaller on a low host. */
function fitting([left, top, right, bottom]: Box, seen: Box): Styles {
  const x = (seen[0] + seen[2] - left - right) / 2;
  const y = (seen[1] + seen[3] - top - bottom) / 2;
  return {
    display: right < left || bottom < top ? 'none' : '',
    '--_shift': hasArea(seen) ? `${x}px ${y}px` : '',
    '--_room': `${bottom - top}px`,
  };
}

/** False once Angular has moved the host, as `@for` does. */
function isAfter(anchor: Element, host: Element, indicator: Element): boolean {
  return (
    anchor.contains(host) &&
    anchor.parentNode === indicator.parentNode &&
    !!(anchor.compareDocumentPosition(indicator) & 4 /* Node.DOCUMENT_POSITION_FOLLOWING */)
  );
}

/** The host's own level and no higher, so that what is above the host stays above. */
function stacking(path: Element[]): Styles {
  const styles = { 'z-index': '', position: '' };
  for (const element of path) {
    const { zIndex, position } = getComputedStyle(element);
    if (zIndex !== 'auto') styles['z-index'] = zIndex;
    if (position === 'fixed') styles.position = position;
  }
  return styles;
}
