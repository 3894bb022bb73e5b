// DOM traversal that crosses open shadow roots, where the built-in methods stop.

/** Whether `inner` is `outer` or is rendered inside it, also through a slot. */
export function contains(outer: Node, inner: Node | null | undefined): boolean {
  while (inner && inner !== outer) {
    inner =
      inner instanceof ShadowRoot
        ? inner.host
        : ((inner as Element).assignedSlot ?? inner.parentNode);
  }
  return !!inner;
}

/** The elements that are rendered directly inside `element`. */
export function childrenOf(element: Element): Element[] {
  // On a form, `children` would be the field of that name, if it has one.
  const nodes =
    (element as HTMLSlotElement).assignedNodes?.() ?? (element.shadowRoot ?? element).childNodes;
  return [...nodes].filter(isElement);
}

export function isElement(target: EventTarget): target is Element {
  return (target as Node).nodeType === 1;
}

export function focused(): Element | null {
  let focus = document.activeElement;
  while (focus?.shadowRoot?.activeElement) focus = focus.shadowRoot.activeElement;
  return focus;
}
