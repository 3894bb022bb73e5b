import { setStyles } from './dom';
import type { FramePhases } from './frames';

/** A rectangle in viewport coordinates. */
export type Box = [left: number, top: number, right: number, bottom: number];

/**
 * Gives the box that the indicator has to `cover`, and the part of it that can be `seen`. An
 * ancestor that contains the indicator's containing block clips the indicator by itself. An
 * ancestor that clips only the host is subtracted from `cover` here.
 */
export function measure(host: HTMLElement, indicator: HTMLElement): [cover: Box, seen: Box] {
  let cover = indicator.parentNode === host ? clipOf(host) : boxOf(host);
  let seen = intersect(cover, [0, 0, innerWidth, innerHeight]);

  for (let outer = container(host); outer; outer = container(outer)) {
    if (outer.matches('body,html')) break;
    const { overflow, display } = getComputedStyle(outer);
    if (overflow === 'visible' || display === 'inline' || display === 'contents') continue;
    const clip = clipOf(outer);
    seen = intersect(seen, clip);
    if (!outer.contains(indicator.offsetParent)) cover = intersect(cover, clip);
  }

  return [cover, seen];
}

/** How far each edge of the indicator is from that of `box`, in a form that can be compared. */
export function offset(indicator: Element, box: Box): string {
  return boxOf(indicator)
    .map((edge, side) => Math.round((box[side] - edge) * 4))
    .join();
}

/**
 * Positions the indicator on `box`, wherever its containing block is and however that is scaled.
 */
export function* moveTo(indicator: HTMLElement, box: Box): FramePhases {
  const set = (lengths: number[]): void => {
    const [left, top, width, height] = lengths.map((length) => `${length}px`);
    setStyles(indicator, { left, top, width, height });
  };
  set([0, 0, 8, 8]);
  yield;
  const lengths = relativeTo(indicator, box);
  yield;
  set(lengths);
}

/**
 * A `clip-path` that leaves holes in the indicator where `elements` are seen. They then look and
 * act as if they lay above it. With no elements it is the empty string.
 */
export function holesFor(elements: Element[], indicator: HTMLElement): string {
  let boxes: Box[] = [[-1e6, -1e6, 1e6, 1e6]];
  for (const element of elements) {
    const [, seen] = measure(element as HTMLElement, indicator);
    // Under the even-odd rule, this cuts the new hole and keeps open what two holes share.
    boxes = [...boxes, ...boxes.map((box) => intersect(box, seen))].filter(hasArea);
  }
  if (boxes.length < 2) return '';
  const outlines = boxes.map((box) => {
    const [left, top, width, height] = relativeTo(indicator, box);
    return `M${left} ${top}h${width}v${height}h${-width}z`;
  });
  return `path(evenodd,"${outlines.join('')}")`;
}

export function hasArea([left, top, right, bottom]: Box): boolean {
  return right > left && bottom > top;
}

/** The left, top, width and height of `box`, from an element's corner and in its own pixels. */
function relativeTo(element: HTMLElement, [left, top, right, bottom]: Box): number[] {
  const [x, y, scaleX, scaleY] = originAndScaleOf(element);
  return [
    (left - x) / scaleX,
    (top - y) / scaleY,
    Math.max(0, right - left) / scaleX,
    Math.max(0, bottom - top) / scaleY,
  ];
}

function originAndScaleOf(element: HTMLElement): number[] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width / element.offsetWidth || 1, height / element.offsetHeight || 1];
}

/** An element that is not rendered gets a box of negative size, like one scrolled out of sight. */
function boxOf(element: Element): Box {
  let source: Element | Range = element;
  if (getComputedStyle(element).display === 'contents') {
    source = new Range();
    source.selectNodeContents(element);
  }
  const { left, top, right, bottom } = source.getBoundingClientRect();
  return source.getClientRects().length ? [left, top, right, bottom] : [0, 0, -1, -1];
}

/** The inside of an element, without its borders and scroll bars. */
function clipOf(element: HTMLElement): Box {
  const [x, y, scaleX, scaleY] = originAndScaleOf(element);
  const left = x + element.clientLeft * scaleX;
  const top = y + element.clientTop * scaleY;
  return [left, top, left + element.clientWidth * scaleX, top + element.clientHeight * scaleY];
}

/** The next ancestor that is able to clip an element. */
function container(element: HTMLElement): HTMLElement | null {
  const { position } = getComputedStyle(element);
  if (position === 'fixed') return null;
  return position === 'absolute' ? (element.offsetParent as HTMLElement) : element.parentElement;
}

function intersect(a: Box, b: Box): Box {
  return a.map((edge, side) => (side < 2 ? Math.max : Math.min)(edge, b[side])) as Box;
}
