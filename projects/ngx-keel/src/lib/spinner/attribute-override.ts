import { setAttribute } from './dom';

/** Overrides an attribute on these elements, and restores it on the others of the previous call. */
export type AttributeOverride = (elements: Element[]) => void;

/** For each element and overridden attribute, the function that changes its count of overrides. */
const counters = /* @__PURE__ */ new WeakMap<
  Element,
  Record<string, ((change: number) => void) | undefined>
>();

/**
 * Keeps an attribute at `value` until every override of it on that element has ended. It then gets
 * the value that the application gave it last, whether before or during the override.
 */
export function attributeOverride(name: string, value = 'true'): AttributeOverride {
  let current = new Set<Element>();
  return (elements) => {
    const before = current;
    current = new Set(elements);
    for (const element of current) if (!before.delete(element)) counterOf(element, name, value)(1);
    for (const element of before) counterOf(element, name, value)(-1);
  };
}

function counterOf(element: Element, name: string, value: string): (change: number) => void {
  const byName = counters.get(element) ?? {};
  counters.set(element, byName);
  if (byName[name]) return byName[name];

  let count = 0;
  let ownValue: string | null;
  const override = (): void => {
    ownValue = element.getAttribute(name);
    setAttribute(element, name, value);
    observer.takeRecords();
  };
  const observer = new MutationObserver(override);
  observer.observe(element, { attributeFilter: [name] });
  override();

  return (byName[name] = (change) => {
    if ((count += change)) return;
    byName[name] = undefined;
    const justWritten = observer.takeRecords().length;
    observer.disconnect();
    if (!justWritten) setAttribute(element, name, ownValue);
  });
}
