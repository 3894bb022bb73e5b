import {
  ApplicationRef,
  ElementRef,
  ErrorHandler,
  inject,
  Injector,
  NgZone,
  PLATFORM_ID,
  Signal,
  signal,
  SimpleChanges,
} from '@angular/core';
import { isObservable, Subscription } from 'rxjs';
import { batch, whenIdle } from '../change/notifications';
import { LoadingEmitter } from '../loading/loading-emitter';
import { ANNOUNCER } from './announcer';
import { guardButton, isButton } from './button-guard';
import { SETTLED_DIALOGS } from './dialog-watch';
import type { Status } from './drawing';
import { followSource } from './follow-source';
import { attributeOverride } from './attribute-override';
import { Indicator, showIndicator } from './indicator';
import type { SpinnerDirective } from './spinner-directive';
import { checkBox, checkInputs, SpinnerMode } from './spinner-inputs';
import { SPINNER_OPTIONS } from './spinner-options';
import { createTiming } from './timing';

/** What the directive's lifecycle hooks call. */
export interface Spinner {
  readonly visible: Signal<boolean>;
  readonly update: (changes: SimpleChanges) => void;
  readonly start: () => void;
  readonly check: () => void;
  readonly destroy: () => void;
}

/**
 * Follows the source in `inputs`, and shows and removes the indicator. Call it in an injection
 * context.
 */
export function createSpinner(inputs: SpinnerDirective): Spinner {
  const host: HTMLElement = inject(ElementRef).nativeElement;
  const injector = inject(Injector);
  const zone = inject(NgZone);
  const announce = inject(ANNOUNCER);
  const options = injector.get(SPINNER_OPTIONS, null);
  // Nothing is set during server rendering: the browser would take it for the host's own
  // attributes.
  const inBrowser = inject(PLATFORM_ID) === 'browser';
  const visible = signal(false);
  const markBusy = attributeOverride('aria-busy');
  let isBusy = false;
  let isDestroyed = false;
  let subscription: Subscription | void;
  let indicator: Indicator | undefined;
  let blockButton: ((blocked: boolean) => void) | undefined;
  let settledDialogs: (() => Element[]) | undefined;
  let dialogsBeforeWait: Element[] | undefined;

  const mode = (): SpinnerMode => inputs.keelSpinnerMode ?? (isButton(host) ? 'inline' : 'overlay');
  const delay = (): number => +(inputs.keelSpinnerDelay ?? options?.delay ?? 150);
  const minDuration = (): number => +(inputs.keelSpinnerMinDuration ?? options?.minDuration ?? 400);
  const blocks = (): boolean => `${inputs.keelSpinnerBlock ?? mode() !== 'bar'}` !== 'false';
  const status = (): Status => {
    const text = `${inputs.keelSpinnerText ?? ''}`;
    const label = inputs.keelSpinnerLabel || text || options?.label || 'Loading';
    return [label, text, +(inputs.keelSpinnerProgress ?? NaN)];
  };

  // Outside the zone, no timer or frame keeps the application from being stable. With `whenIdle`, a
  // change that the custom template causes waits until the spinner has finished drawing that
  // template.
  const schedule = (work: () => void): void => {
    if (inBrowser) whenIdle(() => zone.runOutsideAngular(work));
  };

  // The user's template is outside the view that declares it, but has to be checked with it.
  const check = (): void => indicator?.check();

  // A bound boolean arrives with change detection, which a user's second click can beat.
  const catchUp = (): void => {
    if (!isObservable(inputs.keelSpinner)) zone.run(() => injector.get(ApplicationRef).tick());
  };

  const syncButton = (): void => {
    if (isButton(host)) blockButton ??= guardButton(host, catchUp);
    blockButton?.(blocks() && (isBusy || visible()));
  };

  const draw = (): void => {
    indicator?.remove();
    indicator = undefined;
    if (!visible()) return;
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && mode() !== 'fullscreen') checkBox(host);
    const template = inputs.keelSpinnerTemplate;
    const earlierDialogs = dialogsBeforeWait ?? settledDialogs?.() ?? [];
    indicator = showIndicator(host, injector, mode(), blocks(), template, status, earlierDialogs);
    // Last, so that a template that throws leaves a spinner that can still be removed.
    if (template) zone.run(check);
  };

  const timing = createTiming(delay, minDuration, (shows) =>
    batch(() => {
      if (shows === visible()) return;
      visible.set(shows);
      syncButton();
      const [label] = status();
      announce(shows ? label : (options?.doneLabel ?? 'Finished loading'), shows);
      draw();
    }),
  );

  const setBusy = (busy: boolean): void => {
    isBusy = busy && !isDestroyed;
    markBusy(isBusy ? [host] : []);
    if (timing.isIdle()) dialogsBeforeWait = settledDialogs?.();
    syncButton();
    timing.setBusy(isBusy);
  };

  const follow = (): void => {
    subscription?.unsubscribe();
    subscription = followSource(
      inputs.keelSpinner === '' ? injector.get(LoadingEmitter) : inputs.keelSpinner,
      (busy) => schedule(() => setBusy(busy)),
      (error) => injector.get(ErrorHandler).handleError(error),
    );
  };

  return {
    visible: visible.asReadonly(),
    update(changes) {
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        checkInputs(host, inputs.keelSpinner, inputs.keelSpinnerMode, [delay(), minDuration()]);
      }
      schedule(() => {
        if (mode() === 'fullscreen') settledDialogs = injector.get(SETTLED_DIALOGS);
        if (
          changes['keelSpinnerMode'] ||
          changes['keelSpinnerBlock'] ||
          changes['keelSpinnerTemplate']
        )
          draw();
        if (changes['keelSpinner']) follow();
        syncButton();
      });
    },
    start() {
      // As a host directive with no input bound, it gets no ngOnChanges.
      if (inputs.keelSpinner === '' && !subscription) schedule(follow);
    },
    check,
    destroy() {
      isDestroyed = true;
      schedule(() => {
        subscription?.unsubscribe();
        setBusy(false);
        timing.stop();
      });
    },
  };
}
