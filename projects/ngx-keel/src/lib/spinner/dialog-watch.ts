import { DestroyRef, inject, InjectionToken } from '@angular/core';
import { openDialogs } from './dialogs';
import { listen } from './dom';
import { treesOf } from './search';

/**
 * Tells which dialogs were open before the current task. A wait cannot find that out as it begins,
 * because a dialog that the same click opened may be on the page already.
 */
export const SETTLED_DIALOGS = /* @__PURE__ */ new InjectionToken(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SETTLED_DIALOGS' : '',
  { factory: watchDialogs },
);

function watchDialogs(): () => Element[] {
  let settled: Element[];
  let timer: ReturnType<typeof setTimeout>;

  const look = (): void => {
    settled = openDialogs();
    for (const tree of treesOf(document)) {
      observer.observe(tree, { subtree: true, childList: true, attributes: true });
    }
  };
  // The timer also comes after the change detection that the task has scheduled.
  const lookLater = (): void => {
    clearTimeout(timer);
    timer = setTimeout(look);
  };
  const observer = new MutationObserver(lookLater);
  // A popover opens with no change to the DOM. In a shadow root that was attached since the last
  // look, only the move of focus tells of a dialog.
  const stopListening = listen(document, ['toggle', 'focusin'], lookLater);

  inject(DestroyRef).onDestroy(() => {
    clearTimeout(timer);
    observer.disconnect();
    stopListening();
  });
  look();
  return () => settled;
}
