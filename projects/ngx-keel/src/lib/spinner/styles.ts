/** Values by CSS property name. The empty string removes a property. */
export type Styles = Record<string, string>;

export function setStyles({ style }: HTMLElement, styles: Styles): void {
  for (const name in styles) style.setProperty(name, styles[name]);
}
