import { setAttribute } from './dom';

/** Holds an attribute on these elements, and lets go of it on those of the call before. */
export type Holder = (elements: Element[]) => void;

/** For each element and attribute that is held, the function that changes the count of holders. */
const holds = /* @__PURE__ */ new WeakMap<
  Element,
  Record<string, ((change: number) => void) | undefined>
>();

/**
 * Keeps an attribute at `value` until every holder has let go of the element. It then has the value
 * that the application gave it last, before or meanwhile.
 */
export function attributeHolder(name: string, value = 'true'): Holder {
  let held = new Set<Element>();
  return (elements) => {
    const before = held;
    held = new Set(elements);
    for (const element of held) if (!before.delete(element)) counterOf(element, name, value)(1);
    for (const element of before) counterOf(element, name, value)(-1);
  };
}

function counterOf(element: Element, name: string, value: string): (change: number) => void {
  const byName = holds.get(element) ?? {};
  holds.set(element, byName);
  if (byName[name]) return byName[name];

  let holders = 0;
  let own: string | null;
  const impose = (): void => {
    own = element.getAttribute(name);
    setAttribute(element, name, value);
    observer.takeRecords();
  };
  const observer = new MutationObserver(impose);
  observer.observe(element, { attributeFilter: [name] });
  impose();

  return (byName[name] = (change) => {
    if ((holders += change)) return;
    byName[name] = undefined;
    const justWritten = observer.takeRecords().length;
    observer.disconnect();
    if (!justWritten) setAttribute(element, name, own);
  });
}
