import { Release, setAttribute } from './dom';

/** Holds an attribute on these elements, and lets go of it on those of the call before. */
export type Holder = (elements: Element[]) => void;

interface Hold {
  holders: number;
  restore: Release;
}

const holds = /* @__PURE__ */ new WeakMap<Element, Record<string, Hold | undefined>>();

/**
 * Keeps an attribute at `value` until every holder has let go of the element. It then has the value
 * that the application gave it last, before or meanwhile.
 */
export function attributeHolder(name: string, value = 'true'): Holder {
  let held = new Set<Element>();
  return (elements) => {
    const before = held;
    held = new Set(elements);
    for (const element of held) {
      if (before.delete(element)) continue;
      const byName = holds.get(element) ?? {};
      holds.set(element, byName);
      (byName[name] ??= { holders: 0, restore: override(element, name, value) }).holders++;
    }
    for (const element of before) {
      const byName = holds.get(element)!;
      if (--byName[name]!.holders) continue;
      byName[name]!.restore();
      byName[name] = undefined;
    }
  };
}

function override(element: Element, name: string, value: string): Release {
  let own: string | null;
  const impose = (): void => {
    own = element.getAttribute(name);
    setAttribute(element, name, value);
    observer.takeRecords();
  };
  const observer = new MutationObserver(impose);
  observer.observe(element, { attributeFilter: [name] });
  impose();

  return () => {
    const justWritten = observer.takeRecords().length;
    observer.disconnect();
    if (!justWritten) setAttribute(element, name, own);
  };
}
