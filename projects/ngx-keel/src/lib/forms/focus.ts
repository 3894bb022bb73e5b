declare const Zone: { root: { run(work: () => void): void } } | undefined;

/** The focused input, textarea or contenteditable, if any, also while the window is inactive. */
export function focusedTextControl(): Element | undefined {
  let element = globalThis.document?.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element?.matches(':read-write') ? element : undefined;
}

export function textOf(control: Element): string {
  return (control as HTMLInputElement).value ?? control.textContent;
}

/**
 * Calls `onKey` for each key pressed in `control`, and `checkFocus` whenever `control` may have
 * lost the focus. Returns a function that stops watching.
 */
export function watchControl(
  control: Element,
  onKey: () => void,
  checkFocus: () => void,
): () => void {
  let removals: MutationObserver;
  const start = (): void => {
    control.addEventListener('keydown', onKey);
    control.addEventListener('blur', checkFocus);
    // Not every browser fires `blur` at a removed element. An observer does not see into a shadow
    // tree, so each tree around the control is observed.
    removals = new MutationObserver(checkFocus);
    for (let node: Node | undefined = control; node; node = (node as ShadowRoot).host) {
      removals.observe((node = node.getRootNode()), { childList: true, subtree: true });
    }
  };
  // In Angular's zone, each change of the page would start change detection, which may change it
  // again.
  if (typeof Zone === 'undefined') start();
  else Zone.root.run(start);
  return () => {
    control.removeEventListener('keydown', onKey);
    control.removeEventListener('blur', checkFocus);
    removals.disconnect();
  };
}
