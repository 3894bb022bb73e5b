import { EXPANDED } from './allowed-input';
import type { Cover } from './cover';
import { CONTROL, listen, Release } from './dom';
import type { FramePhases } from './frames';
import { holesFor } from './geometry';
import { attributeHolder } from './hold-attribute';
import { findAll } from './search';
import { childrenOf, contains, focused } from './shadow-dom';
import { isVeil, swallowInput } from './swallow-input';

/** No listener can stop a click in a frame, or a touch on a slider. */
const UNSTOPPABLE = 'iframe,[type=range]';

export interface Blocking {
  /** Catches up with new content and with focus. Run it on every frame. */
  readonly follow: () => FramePhases;
  readonly remove: Release;
}

/** Takes what the indicator covers away from pointer, keyboard and screen reader. It moves no focus. */
export function block({ root, exempt }: Cover, indicator: HTMLElement): Blocking {
  const isPage = root === document.body;
  const hide = attributeHolder('aria-hidden');
  const skipOnTab = attributeHolder('tabindex', '-1');
  const makeInert = attributeHolder('inert', '');
  const dropAccessKey = attributeHolder('accesskey', '');
  const dropPointer = attributeHolder('data-keel-covered');

  const inUse = (): Element[] => [...exempt(), ...findAll(root, EXPANDED).flatMap(optionsOf)];
  const spared = (used = inUse()): Element[] => [
    ...used,
    ...findAll(root, '.keel-spinner-layer,.keel-announcer'),
    indicator,
  ];
  const branches = (free = spared()): Element[] => {
    const focus = focused() as HTMLInputElement | null;
    // A field with a hidden label would have no name.
    return branchesOf(root, [...free, ...(focus?.labels ?? [])], focus);
  };
  const covers = (target?: Element | null, free?: Element[]): boolean =>
    contains(root, target) && !(free ?? spared()).some((it) => contains(it, target));

  indicator.style.pointerEvents = 'auto';
  const stopSwallowing = swallowInput((target, { key, dataTransfer }) => {
    // It closes the dialog that a region is in. A dialog under a full screen is itself covered.
    if (key === 'Escape' && !isPage) return false;
    return (
      // The user's template takes clicks and keys, but the browser would open a file dropped there.
      (dataTransfer ? contains(indicator, target) : isVeil(target)) ||
      covers(target) ||
      // A label hands its click, and focus, to its control.
      covers(target.closest<HTMLLabelElement>(`label,${CONTROL}`)?.control)
    );
  });
  const stopListening = listen(window, ['keydown', 'focusin'], (event: KeyboardEvent) => {
    // Browsers ignore aria-hidden, for good, on an element that they find focus in. The next
    // frame hides the rest again.
    if (event.type === 'focusin') hide([]);
    if (event.key !== 'Tab') return;
    // Tab also stops in scrolling boxes, frames and shadow trees, which no selector finds. So until
    // the next frame, the browser is told to skip everything.
    makeInert(branches());
    // With nowhere to go, focus would leave the page and the user would lose their place.
    if (isPage && !exempt().length && !indicator.querySelector(CONTROL)) event.preventDefault();
  });

  const conceal = (elements: Element[]): void => {
    makeInert([]);
    hide(elements);
    const controls = elements.flatMap(controlsOf);
    skipOnTab(controls);
    // The browser moves focus for an access key before any listener can object.
    dropAccessKey(controls.filter((control) => control.matches('[accesskey]')));
  };

  return {
    *follow() {
      const used = inUse();
      const free = spared(used);
      const elements = branches(free);
      const unstoppable = findAll(root, UNSTOPPABLE).filter((it) => covers(it, free));
      const holes = holesFor(used.flatMap(boxesOf), indicator);
      yield;
      conceal(elements);
      dropPointer(unstoppable);
      indicator.style.clipPath = holes;
      yield;
    },
    remove() {
      stopSwallowing();
      stopListening();
      conceal([]);
      dropPointer([]);
    },
  };
}

function optionsOf(field: Element): Element | never[] {
  const id = field.getAttribute('aria-controls') ?? field.getAttribute('aria-owns');
  const tree = field.getRootNode() as Partial<Document>;
  return tree.getElementById?.(id!) ?? document.getElementById(id!) ?? [];
}

/** A dialog's role may be on a wrapper with no height, whose children are positioned. */
function boxesOf(element: Element): Element | Element[] {
  return (element as HTMLElement).offsetHeight ? element : childrenOf(element).flatMap(boxesOf);
}

/** The fewest elements that make up all of `element` but what is `spared` and the way to `focus`. */
function branchesOf(element: Element, spared: Element[], focus: Element | null): Element[] {
  if (spared.includes(element)) return [];
  // Dialog libraries save aria-hidden on the body's children, and would later put ours back.
  const split =
    element.matches('body,body>*') || [...spared, focus].some((it) => contains(element, it));
  if (!split) return [element];
  // What is inside a focused button is its name. The body has focus when nothing has.
  const hasFocus = element === focus && element !== document.body;
  if (hasFocus && !findAll(element, CONTROL).length) return [];
  return childrenOf(element).flatMap((child) => branchesOf(child, spared, focus));
}

/** Those of a closed dialog are left out, as it looks for one to focus when it opens. */
function controlsOf(element: Element): Element[] {
  return [element, ...findAll(element, CONTROL)].filter((control) =>
    control.matches(`:is(${CONTROL}):not(dialog:not([open]) *)`),
  );
}
