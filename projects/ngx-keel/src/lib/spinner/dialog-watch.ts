import { DestroyRef, inject, InjectionToken } from '@angular/core';
import { openDialogs } from './dialogs';
import { listen } from './dom';
import { treesOf } from './search';

/**
 * Gives the dialogs that were open before the current task. Searching when a wait begins would be
 * too late: a dialog that the same click opened may be on the page already.
 */
export const SETTLED_DIALOGS = /* @__PURE__ */ new InjectionToken(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SETTLED_DIALOGS' : '',
  { factory: watchDialogs },
);

function watchDialogs(): () => Element[] {
  let settled: Element[];
  let timer: ReturnType<typeof setTimeout>;

  const search = (): void => {
    settled = openDialogs();
    for (const tree of treesOf(document)) {
      observer.observe(tree, { subtree: true, childList: true, attributes: true });
    }
  };
  // The timer also comes after the change detection that the task has scheduled.
  const searchLater = (): void => {
    clearTimeout(timer);
    timer = setTimeout(search);
  };
  const observer = new MutationObserver(searchLater);
  // A popover opens with no change to the DOM. In a shadow root that was attached since the last
  // search, the only sign of a dialog is that the focus moves.
  const stopListening = listen(document, ['toggle', 'focusin'], searchLater);

  inject(DestroyRef).onDestroy(() => {
    clearTimeout(timer);
    observer.disconnect();
    stopListening();
  });
  search();
  return () => settled;
}
