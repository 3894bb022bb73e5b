import type { Injector, TemplateRef } from '@angular/core';
import { block } from './blocking';
import { isButton } from './button-guard';
import { coverHost } from './cover-host';
import { coverPage } from './cover-page';
import type { Release } from './dom';
import { draw, Status } from './drawing';
import { onEveryFrame } from './frames';
import type { SpinnerMode } from './spinner-inputs';

/** What a spinner has on the page, from when it shows until it is removed. */
export interface Indicator {
  /** Runs change detection on the custom template, and shows the current status. */
  readonly check: () => void;
  readonly remove: Release;
}

/** Draws a spinner, positions it on the page, and blocks what it covers. */
export function showIndicator(
  host: HTMLElement,
  injector: Injector,
  mode: SpinnerMode,
  blocks: boolean,
  template: TemplateRef<unknown> | null | undefined,
  status: () => Status,
  earlierDialogs: Element[],
): Indicator {
  const { element, view, show, remove } = draw(injector, mode, template, status);
  const isPage = mode === 'fullscreen';
  const cover = isPage ? coverPage(host, element, earlierDialogs) : coverHost(host, element, mode);
  // A button has a guard of its own.
  const blocking = blocks && (isPage || !isButton(host)) ? block(cover, element) : undefined;

  show();
  const stopFollowing = onEveryFrame(function* () {
    // A signal can add a control to the template while the host's view is not checked.
    show();
    yield;
    if (blocking) yield* blocking.follow();
    yield* cover.follow();
  });

  return {
    check() {
      view?.detectChanges();
      show();
    },
    remove() {
      stopFollowing();
      blocking?.remove();
      cover.remove();
      remove();
    },
  };
}
