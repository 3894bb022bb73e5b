/** A clean-up function. Call it once. */
export type Release = () => void;

/** Values by CSS property name. The empty string removes a property. */
export type Styles = Record<string, string>;

/** Selects what a user can operate, which excludes a progress bar that has a tabindex. */
export const CONTROL =
  'a,button,input,select,textarea,summary,[contenteditable],[accesskey],[tabindex]:not([role=progressbar])';

export function setStyles({ style }: HTMLElement, styles: Styles): void {
  for (const name in styles) style.setProperty(name, styles[name]);
}

/** Sets an attribute, or with `null` removes it. */
export function setAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) element.removeAttribute(name);
  else if (value !== element.getAttribute(name)) element.setAttribute(name, value);
}

/** Listens in the capture phase, and so before the application. */
export function listen<E extends Event>(
  target: EventTarget,
  types: string[],
  listener: (event: E) => void,
): Release {
  types.forEach((type) => target.addEventListener(type, listener as EventListener, true));
  return () =>
    types.forEach((type) => target.removeEventListener(type, listener as EventListener, true));
}
