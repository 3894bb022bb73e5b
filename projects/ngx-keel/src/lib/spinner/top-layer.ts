import type { Release } from './hold-attribute';

/** Shows the indicator over the whole page and any open dialog. If `modal`, the page goes inert. */
export function openInTopLayer(indicator: HTMLElement, modal: boolean): Release {
  const document = indicator.ownerDocument;
  const layer = document.createElement(modal ? 'dialog' : 'div');
  layer.className = 'keel-spinner-layer';
  layer.append(indicator);
  document.body.append(layer);

  // The optional calls are for simulated DOMs in tests, and for browsers without popovers.
  if (modal) {
    const open = (): void => void (layer.isConnected && (layer as HTMLDialogElement).showModal?.());
    layer.setAttribute('closedby', 'none');
    // Escape must neither close this nor reach a dialog below. Without `closedby`, a browser may
    // close it all the same, as on Android's back gesture.
    layer.addEventListener('keydown', (event) => {
      if ((event as KeyboardEvent).key !== 'Escape') return;
      event.preventDefault();
      event.stopPropagation();
    });
    layer.addEventListener('close', open);
    open();
  } else {
    layer.popover = 'manual';
    layer.showPopover?.();
  }
  return () => layer.remove();
}
