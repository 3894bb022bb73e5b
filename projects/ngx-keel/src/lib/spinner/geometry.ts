import type { Steps } from './frames';

/** A rectangle in viewport coordinates. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/**
 * What the indicator has to `cover` of its host, and the part of that which can be `seen`.
 * An ancestor that holds the indicator's containing block clips it with no help; one that clips
 * only the host is taken off `cover` here.
 */
export function measure(host: HTMLElement, indicator: HTMLElement): { cover: Box; seen: Box } {
  let cover = indicator.parentNode === host ? clipOf(host) : boxOf(host);
  const { body, documentElement } = document;
  let seen = intersect(cover, { left: 0, top: 0, right: innerWidth, bottom: innerHeight });

  for (let outer = container(host); outer; outer = container(outer)) {
    if (outer === body || outer === documentElement) break;
    const { overflow, display } = getComputedStyle(outer);
    if (overflow === 'visible' || display === 'inline' || display === 'contents') continue;
    const clip = clipOf(outer);
    seen = intersect(seen, clip);
    if (!outer.contains(indicator.offsetParent)) cover = intersect(cover, clip);
  }

  return { cover, seen };
}

/** How far each edge of the indicator is from that of `box`, in a form that can be compared. */
export function offset(indicator: Element, box: Box): string {
  const { left, top, right, bottom } = indicator.getBoundingClientRect();
  return [box.left - left, box.top - top, box.right - right, box.bottom - bottom]
    .map((pixels) => Math.round(pixels * 4))
    .join();
}

/** Lays the indicator on `box`, wherever its containing block is and however that is scaled. */
export function* moveTo(indicator: HTMLElement, box: Box): Steps {
  const set = (...lengths: number[]): void =>
    ['left', 'top', 'width', 'height'].forEach((name, index) =>
      indicator.style.setProperty(name, `${lengths[index]}px`),
    );
  set(0, 0, 8, 8);
  yield;
  const origin = indicator.getBoundingClientRect();
  const scaleX = origin.width / indicator.offsetWidth || 1;
  const scaleY = origin.height / indicator.offsetHeight || 1;
  yield;
  set(
    (box.left - origin.left) / scaleX,
    (box.top - origin.top) / scaleY,
    Math.max(0, box.right - box.left) / scaleX,
    Math.max(0, box.bottom - box.top) / scaleY,
  );
}

/** A host that is not rendered gets an inside-out box, as one that is scrolled out of sight does. */
function boxOf(element: Element): Box {
  let source: Element | Range = element;
  if (getComputedStyle(element).display === 'contents') {
    source = new Range();
    source.selectNodeContents(element);
  }
  if (!source.getClientRects().length) return { left: 0, top: 0, right: -1, bottom: -1 };
  const { left, top, right, bottom } = source.getBoundingClientRect();
  return { left, top, right, bottom };
}

/** The inside of an element, without its borders and scroll bars. */
function clipOf(element: HTMLElement): Box {
  const { x, y, width, height } = element.getBoundingClientRect();
  const scaleX = width / element.offsetWidth || 1;
  const scaleY = height / element.offsetHeight || 1;
  const left = x + element.clientLeft * scaleX;
  const top = y + element.clientTop * scaleY;
  return {
    left,
    top,
    right: left + element.clientWidth * scaleX,
    bottom: top + element.clientHeight * scaleY,
  };
}

/** The next ancestor that is able to clip an element. */
function container(element: HTMLElement): HTMLElement | null {
  const { position } = getComputedStyle(element);
  if (position === 'fixed') return null;
  return position === 'absolute' ? (element.offsetParent as HTMLElement) : element.parentElement;
}

function intersect(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}
