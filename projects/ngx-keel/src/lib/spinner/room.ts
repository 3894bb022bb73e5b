import { setStyles } from './dom';
import type { FramePhases } from './frames';

/** Keeps `spacer` in a host that is too small for the drawing, for as long as the host is empty. */
export function* keepRoom(host: Element, indicator: Element, spacer: HTMLElement): FramePhases {
  const drawing = indicator.firstChild as HTMLElement;
  const { width, height } = host.getBoundingClientRect();
  const needed = drawing.offsetHeight;
  const textWidth = (drawing.lastChild as Element).scrollWidth;
  const wanted = (spacer.parentNode || !width || height <= needed) && isEmpty(host, spacer);
  yield;
  if (!wanted) spacer.remove();
  else if (host.lastChild !== spacer) host.append(spacer);
  setStyles(spacer, { height: `${needed}px`, '--_text': `${textWidth}px` });
  yield;
}

/**
 * Judges by what is laid out, so that a `router-outlet` or a bare border does not count as content.
 */
function isEmpty(host: Element, spacer: Element): boolean {
  const content = new Range();
  content.selectNodeContents(host);
  if (spacer.parentNode) content.setEndBefore(spacer);
  return ![...content.getClientRects()].some(({ width, height }) => width && height > 2);
}
