import type { Cover } from './cover';
import { CONTROL, findAll, listen, Release } from './dom';
import type { Steps } from './frames';
import { attributeHolder } from './hold-attribute';
import { EXPANDED, swallowInput } from './swallow-input';

export interface Blocking {
  /** Catches up with new content and with focus. Run it on every frame. */
  readonly follow: () => Steps;
  readonly release: Release;
}

/** Takes what the indicator covers away from pointer, keyboard and screen reader. It moves no focus. */
export function block({ root, exempt }: Cover, indicator: HTMLElement): Blocking {
  const isPage = root === document.body;
  const hide = attributeHolder('aria-hidden');
  const skipOnTab = attributeHolder('tabindex', '-1');
  const makeInert = attributeHolder('inert', '');

  const inUse = (): Element[] => [...exempt(), ...findAll(root, EXPANDED).flatMap(optionsOf)];
  const spared = (): Element[] => [
    ...inUse(),
    ...findAll(root, '.keel-spinner-layer,.keel-announcer'),
    indicator,
  ];
  const branches = (): Element[] => {
    const focus = (root.getRootNode() as Document).activeElement as HTMLInputElement | null;
    // A field with a hidden label would have no name.
    return branchesOf(root, [...spared(), ...(focus?.labels ?? [])], focus);
  };

  const stopSwallowing = swallowInput(
    (path) => isVeil(path[0]) || (path.includes(root) && !spared().some((it) => path.includes(it))),
    isPage,
  );
  // Tab also stops in scrolling boxes, frames and shadow trees, which no selector finds. So until
  // the next frame, the browser is told to skip everything.
  const stopSkipping = listen(window, 'keydown', (event: KeyboardEvent) => {
    if (event.key !== 'Tab') return;
    makeInert(branches());
    // With nowhere to go, focus would leave the page and the user would lose their place.
    if (isPage && !exempt().length && !indicator.querySelector(CONTROL)) event.preventDefault();
  });
  // Browsers ignore aria-hidden, for good, on an element that they find focus in. The next
  // frame hides the rest again.
  const stopRevealing = listen(window, 'focusin', () => hide([]));

  const conceal = (elements: Element[]): void => {
    makeInert([]);
    hide(elements);
    skipOnTab(elements.flatMap(controlsOf));
  };

  return {
    *follow() {
      const elements = branches();
      const veilTakesPointer = !inUse().length;
      yield;
      conceal(elements);
      indicator.style.pointerEvents = veilTakesPointer ? 'auto' : '';
      yield;
    },
    release() {
      stopSwallowing();
      stopSkipping();
      stopRevealing();
      conceal([]);
    },
  };
}

/** The indicator or a part of it, but nothing from the user's template. */
function isVeil(target: EventTarget): boolean {
  return /^keel-spinner/.test((target as Element).className);
}

function optionsOf(field: Element): Element | never[] {
  const id = field.getAttribute('aria-controls') ?? field.getAttribute('aria-owns');
  return document.getElementById(id!) ?? [];
}

/** The fewest elements that make up all of `element` but what is `spared` and the way to `focus`. */
function branchesOf(element: Element, spared: Element[], focus: Element | null): Element[] {
  if (spared.includes(element)) return [];
  // Dialog libraries save aria-hidden on the body's children, and would later put ours back.
  const split =
    element.matches('body,body>*') || [...spared, focus].some((it) => element.contains(it));
  if (!split) return [element];
  // What is inside a focused button is its name.
  if (element === focus && !element.querySelector(CONTROL)) return [];
  return [...element.children].flatMap((child) => branchesOf(child, spared, focus));
}

/** Those of a closed dialog are left out, as it looks for one to focus when it opens. */
function controlsOf(element: Element): Element[] {
  return [element, ...findAll(element, CONTROL)].filter((control) =>
    control.matches(`:is(${CONTROL}):not(dialog:not([open]) *)`),
  );
}
