declare const Zone: { root: { run(work: () => void): void } } | undefined;

/** The input, textarea or contenteditable that has the focus, if any. Leaving the window keeps it. */
export function focusedTextControl(): Element | undefined {
  let element = globalThis.document?.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element?.matches(':read-write') ? element : undefined;
}

export function textOf(control: Element): string {
  return (control as HTMLInputElement).value ?? control.textContent;
}

/** Tells of each key in `control`, and of each moment when it may have lost the focus. Gives a stop. */
export function watchControl(control: Element, onKey: () => void, check: () => void): () => void {
  let removals: MutationObserver;
  const start = (): void => {
    control.addEventListener('keydown', onKey);
    control.addEventListener('blur', check);
    // Not every browser fires `blur` at a removed element, and an observer sees into no shadow tree.
    removals = new MutationObserver(check);
    for (let node: Node | undefined = control; node; node = (node as ShadowRoot).host) {
      removals.observe((node = node.getRootNode()), { childList: true, subtree: true });
    }
  };
  // In Angular's zone, each change of the page would start change detection, which may change it again.
  if (typeof Zone === 'undefined') start();
  else Zone.root.run(start);
  return () => {
    control.removeEventListener('keydown', onKey);
    control.removeEventListener('blur', check);
    removals.disconnect();
  };
}
