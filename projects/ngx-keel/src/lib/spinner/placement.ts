/** An indicator stays inside these: outside, it would be under the top layer or off the page. */
export const ENCLOSING = 'dialog,[popover],body';

/**
 * Parents that allow only certain children, or whose accessible name would include the indicator.
 */
const EXCLUSIVE =
  'table,thead,tbody,tfoot,tr,ul,ol,menu,dl,dl>div,select,optgroup,picture,hgroup,svg,svg *,' +
  'a,button,label,summary,[role]:not([role$=dialog],[role=main],[role=region],[role=tabpanel])';

/** The anchor that was chosen, by the nearest valid one. All rows of a table share an entry. */
const chosen = /* @__PURE__ */ new WeakMap<Element, Element>();

/**
 * Puts the indicator right after the host, or after the nearest ancestor where that is valid and
 * moves nothing. There it is stacked, scrolled and clipped along with the host, which no element
 * at the end of the body would be. Returns the host and its ancestors up to that one.
 */
export function placeBeside(host: Element, indicator: Element): Element[] {
  if (host.matches(ENCLOSING)) {
    host.append(indicator);
    return [];
  }
  const path = [host];
  let last = host;
  while (last.parentElement && !last.parentElement.matches(ENCLOSING)) {
    path.push((last = last.parentElement));
  }
  const valid = path.filter(
    (element) => element === last || !element.parentElement?.matches(EXCLUSIVE),
  );
  let anchor = chosen.get(valid[0]);
  // Trying an anchor forces layouts, and an anchor that has an indicator has been tried already.
  if (anchor && valid.includes(anchor) && anchor.nextElementSibling?.matches('.keel-spinner')) {
    insertAfter(anchor, indicator);
  } else {
    chosen.set(valid[0], (anchor = insertUnnoticed(indicator, valid)));
  }
  return path.slice(0, path.indexOf(anchor) + 1);
}

/**
 * Inserts an out-of-flow element after the first of `anchors` where selectors such as `:last-child`
 * and `a + b` do not restyle its neighbours, or else after the last. Returns that anchor.
 */
export function insertUnnoticed(element: Element, anchors: Element[]): Element {
  for (const anchor of anchors) {
    element.remove();
    const neighbours = [anchor, anchor.nextElementSibling, anchor.parentElement];
    const before = appearance(neighbours);
    insertAfter(anchor, element);
    if (appearance(neighbours) === before) return anchor;
  }
  return anchors.at(-1)!;
}

function insertAfter(anchor: Element, element: Element): void {
  // In a web component's content, only what is in the same slot is rendered in the same place.
  element.slot = anchor.slot;
  anchor.after(element);
}

function appearance(elements: (Element | null)[]): string {
  return JSON.stringify(
    elements.map((element) => {
      if (!element) return null;
      const { margin, borderWidth, borderRadius, backgroundColor } = getComputedStyle(element);
      return [element.getBoundingClientRect(), margin, borderWidth, borderRadius, backgroundColor];
    }),
  );
}
