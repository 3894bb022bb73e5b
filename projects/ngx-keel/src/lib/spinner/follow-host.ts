import type { Steps } from './frames';
import { Box, measure, moveTo, offset } from './geometry';
import { placeBeside } from './placement';
import { setStyles, Styles } from './styles';

/** The indicator is no child of its host, so it cannot inherit these. */
const THEME = [
  'font-size',
  'border-radius',
  'visibility',
  '--keel-spinner-color',
  '--keel-spinner-backdrop',
  '--keel-spinner-size',
  '--keel-spinner-thickness',
];

/**
 * Puts the indicator beside its host, and returns the job that keeps it on the host. That has to
 * look on every frame, since no event tells that an element moved.
 */
export function followHost(host: HTMLElement, indicator: HTMLElement, isBar: boolean): () => Steps {
  let path = host.isConnected ? placeBeside(host, indicator) : [];
  let lastOffset = '';

  return function* () {
    if (!host.isConnected) return indicator.remove();
    const anchor = path.at(-1);
    if (!indicator.isConnected || (anchor && !isAfter(anchor, host, indicator))) {
      path = placeBeside(host, indicator);
    }
    const styles = { ...stacking(path), ...themeOf(host) };
    yield;
    setStyles(indicator, styles);
    yield;
    const { cover, seen } = measure(host, indicator);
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
  };
}

/** The host's text colour, corners, direction and custom properties. */
export function themeOf(host: Element): Styles {
  const from = getComputedStyle(host);
  const theme: Styles = { '--_ink': from.color, '--_flip': from.direction === 'rtl' ? '-1 1' : '' };
  theme['--_corner'] = `${parseFloat(from.borderTopLeftRadius) || 0}px`;
  for (const name of THEME) theme[name] = from.getPropertyValue(name);
  return theme;
}

/** The drawing sits in the middle of what can be seen, and is smaller on a low host. */
function fitting(box: Box, seen: Box): Styles {
  const inSight = seen.right > seen.left && seen.bottom > seen.top;
  const x = (seen.left + seen.right - box.left - box.right) / 2;
  const y = (seen.top + seen.bottom - box.top - box.bottom) / 2;
  return {
    display: box.right < box.left || box.bottom < box.top ? 'none' : '',
    '--_shift': inSight ? `${x}px ${y}px` : '0',
    '--_room': `${Math.round(box.bottom - box.top)}px`,
  };
}

/** False once Angular has moved the host, as `@for` does. */
function isAfter(anchor: Element, host: Element, indicator: Element): boolean {
  return (
    anchor.contains(host) &&
    anchor.parentNode === indicator.parentNode &&
    !!(anchor.compareDocumentPosition(indicator) & Node.DOCUMENT_POSITION_FOLLOWING)
  );
}

/** The host's own level and no higher, so that what is above the host stays above. */
function stacking(path: Element[]): Styles {
  const styles = path.map((element) => getComputedStyle(element));
  const levels = styles.map(({ zIndex }) => zIndex).filter((level) => level !== 'auto');
  return {
    'z-index': levels.at(-1) ?? '',
    position: styles.some(({ position }) => position === 'fixed') ? 'fixed' : '',
  };
}
