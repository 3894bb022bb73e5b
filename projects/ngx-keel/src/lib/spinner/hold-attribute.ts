/** Undoes what the function that returned it did. Call it once. */
export type Release = () => void;

interface Hold {
  holders: number;
  restore: Release;
}

const holds = /* @__PURE__ */ new WeakMap<Element, Record<string, Hold | undefined>>();

/**
 * Keeps an attribute at `value` until every holder has let go. It then has the value that the
 * application gave it last, before or meanwhile.
 */
export function holdAttribute(element: Element, name: string, value = ''): Release {
  const byName = holds.get(element) ?? {};
  holds.set(element, byName);
  const hold = (byName[name] ??= { holders: 0, restore: override(element, name, value) });
  hold.holders++;
  return () => {
    if (--hold.holders) return;
    byName[name] = undefined;
    hold.restore();
  };
}

function override(element: Element, name: string, value: string): Release {
  let own: string | null;
  const impose = (): void => {
    own = element.getAttribute(name);
    element.setAttribute(name, value);
    observer.takeRecords();
  };
  const observer = new MutationObserver(impose);
  observer.observe(element, { attributeFilter: [name] });
  impose();

  return () => {
    const justWritten = observer.takeRecords().length;
    observer.disconnect();
    if (justWritten) return;
    if (own === null) element.removeAttribute(name);
    else element.setAttribute(name, own);
  };
}
