import { EXPANDED } from './allowed-input';
import type { Cover } from './cover';
import { CONTROL, listen, Release } from './dom';
import type { FramePhases } from './frames';
import { holesFor } from './geometry';
import { attributeOverride } from './attribute-override';
import { findAll } from './search';
import { childrenOf, contains, focused } from './shadow-dom';
import { isVeil, swallowInput } from './swallow-input';

/** No listener can stop a click in a frame, or a touch on a slider. */
const UNSTOPPABLE = 'iframe,[type=range]';

export interface Blocking {
  /** Updates the blocking for new content and for the focus. Call it on every frame. */
  readonly follow: () => FramePhases;
  readonly remove: Release;
}

/** Blocks covered content for pointer, keyboard and screen reader. It does not move the focus. */
export function block({ root, exempt }: Cover, indicator: HTMLElement): Blocking {
  const isPage = root === document.body;
  const hide = attributeOverride('aria-hidden');
  const skipOnTab = attributeOverride('tabindex', '-1');
  const makeInert = attributeOverride('inert', '');
  const dropAccessKey = attributeOverride('accesskey', '');
  const dropPointer = attributeOverride('data-keel-covered');

  /** The open dialogs and option lists, which the user can still operate. */
  const inUse = (): Element[] => [...exempt(), ...findAll(root, EXPANDED).flatMap(optionsOf)];
  /** All that is not blocked: what is in use, and the spinners' own elements. */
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
    // Escape may close a dialog around the host. Under a full-screen spinner the dialog is covered
    // too.
    if (key === 'Escape' && !isPage) return false;
    return (
      // The user's template takes clicks and keys, but the browser would open a file dropped there.
      (dataTransfer ? contains(indicator, target) : isVeil(target)) ||
      covers(target) ||
      // A label passes its click, and the focus, to its control.
      covers(target.closest<HTMLLabelElement>(`label,${CONTROL}`)?.control)
    );
  });
  const stopListening = listen(window, ['keydown', 'focusin'], (event: KeyboardEvent) => {
    // A browser permanently ignores aria-hidden on an element in which it finds the focus. So
    // remove the attribute now; the next frame hides the rest again.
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

/** The list of options that an expanded field controls. */
function optionsOf(field: Element): Element | never[] {
  const id = field.getAttribute('aria-controls') ?? field.getAttribute('aria-owns');
  const tree = field.getRootNode() as Partial<Document>;
  return tree.getElementById?.(id!) ?? document.getElementById(id!) ?? [];
}

/** A dialog's role may be on a wrapper with no height, whose children are positioned. */
function boxesOf(element: Element): Element | Element[] {
  return (element as HTMLElement).offsetHeight ? element : childrenOf(element).flatMap(boxesOf);
}

/**
 * The fewest elements that make up `element`, without the `spared` ones, `focus`, or their
 * ancestors.
 */
function branchesOf(element: Element, spared: Element[], focus: Element | null): Element[] {
  if (spared.includes(element)) return [];
  // Dialog libraries note aria-hidden on the body's children, and would later restore the spinner's
  // value. So the attribute goes one level deeper.
  const split =
    element.matches('body,body>*') || [...spared, focus].some((it) => contains(element, it));
  if (!split) return [element];
  // What is inside a focused button is its name. The body has focus when nothing has.
  const hasFocus = element === focus && element !== document.body;
  if (hasFocus && !findAll(element, CONTROL).length) return [];
  return childrenOf(element).flatMap((child) => branchesOf(child, spared, focus));
}

/** Leaves out the controls of a closed dialog, which needs one to focus when it opens. */
function controlsOf(element: Element): Element[] {
  return [element, ...findAll(element, CONTROL)].filter((control) =>
    control.matches(`:is(${CONTROL}):not(dialog:not([open]) *)`),
  );
}
