// Queries that go through open shadow roots, where the DOM's own stop.

/** `root` and every open shadow root in it. */
export function treesOf(root: ParentNode): ParentNode[] {
  const trees = [root];
  for (const tree of trees) {
    const walker = document.createTreeWalker(tree, 1 /* NodeFilter.SHOW_ELEMENT */);
    for (let node: Node | null = tree; node; node = walker.nextNode()) {
      const { shadowRoot } = node as Element;
      if (shadowRoot) trees.push(shadowRoot);
    }
  }
  return trees;
}

export function findAll(root: ParentNode, selector: string): Element[] {
  return treesOf(root).flatMap((tree) => [...tree.querySelectorAll(selector)]);
}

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
