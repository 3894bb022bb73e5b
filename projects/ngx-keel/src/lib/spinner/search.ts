// DOM searches that include open shadow roots. On a large page they are too slow for every frame,
// so their results are cached. A change to the DOM clears the cache and disconnects the observer.
import { focused } from './shadow-dom';

/** The cache for one root: the trees in it, and what each selector has found there. */
type Findings = [trees: ParentNode[], bySelector: Record<string, Element[] | undefined>];

let known: WeakMap<Node, Findings>;
let observer: MutationObserver;
let lastFocus: Element | null | undefined;

/**
 * Like `querySelectorAll`. The selector may depend only on structure and on attributes other than
 * `class` and `style`.
 */
export function findAll(root: ParentNode, selector: string): readonly Element[] {
  const [trees, bySelector] = findingsOf(root);
  return (bySelector[selector] ??= trees.flatMap((tree) => [...tree.querySelectorAll(selector)]));
}

/** `root` and every open shadow root in it. */
export function treesOf(root: ParentNode): ParentNode[] {
  return findingsOf(root)[0];
}

function findingsOf(root: ParentNode): Findings {
  observer ??= new MutationObserver(forgetIfStale);
  forgetIfStale(observer.takeRecords());
  if (known.has(root)) return known.get(root)!;

  const trees = [root];
  for (const tree of trees) {
    observer.observe(tree, { subtree: true, childList: true, attributes: true });
    const walker = document.createTreeWalker(tree, 1 /* NodeFilter.SHOW_ELEMENT */);
    for (let node: Node | null = tree; node; node = walker.nextNode()) {
      const { shadowRoot } = node as Element;
      if (shadowRoot) trees.push(shadowRoot);
    }
  }
  const findings: Findings = [trees, {}];
  known.set(root, findings);
  return findings;
}

function forgetIfStale(changes: MutationRecord[]): void {
  const onlyRestyled = changes.every(({ attributeName }) => /^(class|style)$/.test(attributeName!));
  // No observer reports `attachShadow`, but a dialog in the new root moves the focus when it opens.
  if (onlyRestyled && lastFocus === focused()) return;
  observer.disconnect();
  known = new WeakMap();
  lastFocus = focused();
}
