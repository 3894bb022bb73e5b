// Queries that go through open shadow roots, where the DOM's own stop.

// Finding shadow roots takes a visit to every element, which is too slow for every frame. So the
// result is kept until a node is added or removed, which also ends the observing.
let knownTrees = /* @__PURE__ */ new WeakMap<Node, ParentNode[]>();
let observer: MutationObserver;
let lastFocus: Element | null;

/** `root` and every open shadow root in it. */
export function treesOf(root: ParentNode): ParentNode[] {
  observer ??= new MutationObserver(forgetTrees);
  // No observer hears of `attachShadow`, but a dialog in the new root moves focus when it opens.
  if (observer.takeRecords().length || lastFocus !== focused()) forgetTrees();
  let trees = knownTrees.get(root);
  if (trees) return trees;

  knownTrees.set(root, (trees = [root]));
  for (const tree of trees) {
    observer.observe(tree, { subtree: true, childList: true });
    const walker = document.createTreeWalker(tree, 1 /* NodeFilter.SHOW_ELEMENT */);
    for (let node: Node | null = tree; node; node = walker.nextNode()) {
      const { shadowRoot } = node as Element;
      if (shadowRoot) trees.push(shadowRoot);
    }
  }
  return trees;
}

function forgetTrees(): void {
  observer.disconnect();
  knownTrees = new WeakMap();
  lastFocus = focused();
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
