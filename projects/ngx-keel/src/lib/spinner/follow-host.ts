import { measure, moveTo, offset } from './geometry';
import type { Release } from './hold-attribute';
import { placeBeside } from './placement';

/** The indicator is no child of its host, so it cannot inherit these. */
const THEME = ['color', 'backdrop', 'size', 'thickness'];

/**
 * Keeps the indicator on its host. It looks on every frame, since no event tells that an element
 * moved, and writes only when something changed.
 */
export function followHost(host: HTMLElement, indicator: HTMLElement, isBar: boolean): Release {
  let path: Element[] = [];
  let lastOffset = '';
  let frame: number;

  const update = (): void => {
    frame = requestAnimationFrame(update);
    if (!host.isConnected) return indicator.remove();
    const anchor = path.at(-1);
    if (!indicator.isConnected || (anchor && !isAfter(anchor, host, indicator))) {
      path = placeBeside(host, indicator);
    }
    stackAbove(path, indicator);
    copyTheme(host, indicator);

    const { cover, seen } = measure(host, indicator);
    const box = isBar ? seen : cover;
    const { style } = indicator;
    style.display = box.right < box.left || box.bottom < box.top ? 'none' : '';
    // Moving forces a layout. Scrolling usually carries both along, and so needs none.
    if (offset(indicator, box) !== lastOffset) {
      moveTo(indicator, box);
      lastOffset = offset(indicator, box);
    }

    // The drawing sits in the middle of what can be seen, and is smaller on a low host.
    const inSight = seen.right > seen.left && seen.bottom > seen.top;
    const x = (seen.left + seen.right - box.left - box.right) / 2;
    const y = (seen.top + seen.bottom - box.top - box.bottom) / 2;
    style.setProperty('--_shift', inSight ? `${x}px ${y}px` : '0');
    style.setProperty('--_room', `${Math.round(box.bottom - box.top)}px`);
  };
  update();
  return () => cancelAnimationFrame(frame);
}

/** Gives the indicator the host's text colour, corners, direction and custom properties. */
export function copyTheme(host: Element, indicator: HTMLElement): void {
  const from = getComputedStyle(host);
  const copy = (name: string, as = name): void =>
    indicator.style.setProperty(as, from.getPropertyValue(name));
  copy('color', '--_ink');
  copy('font-size');
  copy('border-radius');
  for (const name of THEME) copy(`--keel-spinner-${name}`);
  indicator.style.visibility = from.visibility;
  indicator.classList.toggle('keel-spinner-rtl', from.direction === 'rtl');
}

/** False once Angular has moved the host, as `@for` does. */
function isAfter(anchor: Element, host: Element, indicator: Element): boolean {
  return (
    anchor.contains(host) &&
    anchor.parentNode === indicator.parentNode &&
    !!(anchor.compareDocumentPosition(indicator) & Node.DOCUMENT_POSITION_FOLLOWING)
  );
}

/** Takes the host's own level and no higher, so that what is above the host stays above. */
function stackAbove(path: Element[], indicator: HTMLElement): void {
  const styles = path.map((element) => getComputedStyle(element));
  const levels = styles.map(({ zIndex }) => zIndex).filter((level) => level !== 'auto');
  indicator.style.zIndex = levels.at(-1) ?? '';
  indicator.style.position = styles.some(({ position }) => position === 'fixed') ? 'fixed' : '';
}
