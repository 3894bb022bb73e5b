import type { Styles } from './dom';

/** The indicator is no child of its host, so it cannot inherit these. */
const COPIED = [
  'font-size',
  'border-radius',
  'visibility',
  '--keel-spinner-color',
  '--keel-spinner-backdrop',
  '--keel-spinner-size',
  '--keel-spinner-thickness',
];

/** The host's corners, direction and custom properties, and the colours of what is `covered`. */
export function themeOf(host: Element, covered: Element): Styles {
  const from = getComputedStyle(host);
  const theme: Styles = {
    '--_ink': getComputedStyle(covered).color,
    '--_paper': backgroundOf(covered),
    '--_flip': from.direction === 'rtl' ? '-1 1' : '',
    '--_corner': `${parseFloat(from.borderTopLeftRadius) || 0}px`,
  };
  for (const name of COPIED) theme[name] = from.getPropertyValue(name);
  return theme;
}

/** The opaque colour behind an element. On an image there is none, and the CSS guesses one. */
function backgroundOf(element: Element | null): string {
  if (!element) return '';
  const { backgroundColor, backgroundImage } = getComputedStyle(element);
  const hasAlpha = /rgba|\//.test(backgroundColor);
  if (!hasAlpha) return backgroundColor;
  if (backgroundImage !== 'none') return '';
  return element.matches('html') ? 'Canvas' : backgroundOf(element.parentElement);
}
