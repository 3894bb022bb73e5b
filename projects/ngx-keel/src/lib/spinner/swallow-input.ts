import { Input, keepsDefault, reachesApplication } from './allowed-input';
import { listen, Release } from './dom';
import { focused, isElement } from './shadow-dom';

/** Whether a spinner covers the element at which an event is aimed. */
export type Barrier = (target: Element, event: Input) => boolean;

/**
 * Focus and hover events, and those that only report an edit, a scroll or a cancelled press. None
 * of them operates anything. Only in Firefox is `scroll` a `UIEvent`.
 */
const HARMLESS = /focus|blur|scroll|^input|(mouse|pointer)(over|enter|out|leave)|cancel|capture/;

/** The events of a press after its start. `up` also matches `pointerrawupdate`. */
const REST_OF_PRESS = /move|up|end|^drag$/;

/** All barriers share one set of listeners, since each row of a long table may have a barrier. */
const barriers = /* @__PURE__ */ new Set<Barrier>();

/** The keys, by `code`, whose latest press began behind a barrier. The pointer is `undefined`. */
const coveredPresses = /* @__PURE__ */ new Set<string | undefined>();

let stopListening: Release;

/**
 * Keeps user input from what `barrier` covers, except what allowed-input.ts allows. Unlike `inert`,
 * this does not take the focus away, and the application's own `focus()` and `click()` still work.
 */
export function swallowInput(barrier: Barrier): Release {
  if (!barriers.size) {
    coveredPresses.clear();
    // Desktop browsers send touch events, but have no `on…` properties for them.
    const types = ['touchstart', 'touchmove', 'touchend'];
    // While the window has a listener for `error`, Jest and Vitest report no uncaught error.
    for (const name in document.head) if (/^on(?!error)/.test(name)) types.push(name.slice(2));
    stopListening = listen(window, types, filterInput);
  }
  barriers.add(barrier);
  return () => {
    barriers.delete(barrier);
    if (!barriers.size) stopListening();
  };
}

/** Notes where a press began, if `event` begins one. The rest of the press is treated alike. */
export function notePress({ type, code, repeat }: Input, isCovered: boolean): void {
  if (!/keydown|pointerdown/.test(type) || repeat) return;
  if (isCovered) coveredPresses.add(code);
  else coveredPresses.delete(code);
}

/**
 * Whether `target` is the indicator or a part of it, other than the content of a custom template.
 */
export function isVeil(target: Element): boolean {
  return /^keel-spinner/.test(target.className);
}

function filterInput(event: Input): void {
  const { type, clipboardData } = event;
  if (!event.isTrusted || !(event instanceof UIEvent || clipboardData)) return;
  if (HARMLESS.test(type) || (/move/.test(type) && event.buttons === 0)) return;
  // A drag, or a held Shift, that began earlier or elsewhere has to be able to finish.
  if (REST_OF_PRESS.test(type) && !coveredPresses.has(event.code)) return;

  const target = event.composedPath().find(isElement);
  if (!target) return;
  // A drop zone needs to know that the drag has left it, and a scripted scroller needs the wheel.
  if ((isVeil(target) ? /wheel/ : /dragleave/).test(type)) return;
  // A clipboard event is aimed at the selection, which need not be where focus is.
  const isCovered = [...barriers].some(
    (barrier) => barrier(target, event) || (clipboardData && barrier(focused()!, event)),
  );
  notePress(event, isCovered);
  if (!isCovered || reachesApplication(event, target)) return;

  event.stopImmediatePropagation();
  if (!keepsDefault(event, target)) event.preventDefault();
  // Without this, a cancelled dragover would accept the drop. Uncancelled, the browser opens a
  // file.
  if (event.dataTransfer) event.dataTransfer.dropEffect = 'none';
}
