import { isPlatformBrowser } from '@angular/common';
import {
  ApplicationRef,
  booleanAttribute,
  Directive,
  DoCheck,
  ElementRef,
  ErrorHandler,
  inject,
  Injector,
  Input,
  NgZone,
  OnChanges,
  OnDestroy,
  OnInit,
  PLATFORM_ID,
  Signal,
  signal,
  SimpleChanges,
  TemplateRef,
} from '@angular/core';
import { isObservable, Subscription } from 'rxjs';
import { batch, whenIdle } from '../change/notifications';
import { LoadingEmitter } from '../loading/loading-emitter';
import { Announcer } from './announcer';
import { BUTTON, guardButton } from './blocking';
import { holdAttribute, Release } from './hold-attribute';
import { Indicator, SpinnerMode } from './indicator';
import { checkInputs, SpinnerSource } from './spinner-inputs';
import { SPINNER_OPTIONS } from './spinner-options';
import { Timing } from './timing';

/**
 * Shows a spinner on its host while its source is true, blocks the host, and tells screen readers.
 *
 * ```html
 * <section keelSpinner>Covered during any request</section>
 * <button [keelSpinner]="saving">Save</button>
 * ```
 */
@Directive({ selector: '[keelSpinner]', exportAs: 'keelSpinner' })
export class SpinnerDirective implements OnChanges, OnInit, DoCheck, OnDestroy {
  /** Whether the host is busy. The bare attribute follows the injected `LoadingEmitter`. */
  @Input() keelSpinner: SpinnerSource = '';
  /** How it is drawn: `'inline'` on a button and `'overlay'` elsewhere, unless given. */
  @Input() keelSpinnerMode?: SpinnerMode | null;
  /** Milliseconds before it shows: 150, unless given or configured. */
  @Input() keelSpinnerDelay?: number | `${number}` | null;
  /** Milliseconds that it stays, once shown: 400, unless given or configured. */
  @Input() keelSpinnerMinDuration?: number | `${number}` | null;
  /** Whether it blocks input to what it covers. Unless given, all modes but `'bar'` do. */
  @Input() keelSpinnerBlock?: boolean | '' | 'true' | 'false' | null;
  /** Its accessible name, as text: "Loading", unless given or configured. */
  @Input() keelSpinnerLabel?: string | null;
  /** Drawn in place of the built-in ring or bar. */
  @Input() keelSpinnerTemplate?: TemplateRef<unknown> | null;

  readonly #host: HTMLElement = inject(ElementRef).nativeElement;
  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  readonly #announcer = inject(Announcer);
  readonly #options = inject(SPINNER_OPTIONS, { optional: true });
  // What the server wrote on the host, the browser would take for the host's own, and keep.
  readonly #inBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  readonly #visible = signal(false);
  readonly #timing = new Timing(
    () => this.#delay,
    () => this.#minDuration,
    (visible) => batch(() => this.#setVisible(visible)),
  );
  #destroyed = false;
  #subscription?: Subscription;
  #indicator?: Indicator;
  #releaseBusy?: Release;
  #releaseDisabled?: Release;
  #releaseGuard?: Release;

  /** Whether the indicator shows. */
  readonly visible: Signal<boolean> = this.#visible.asReadonly();

  /** @hidden */
  ngOnChanges(changes: SimpleChanges): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      checkInputs(this.#host, this.keelSpinner, this.#mode, [this.#delay, this.#minDuration]);
    }
    this.#run(() => {
      if (this.#indicator) {
        const redraw = ['Mode', 'Block', 'Template'].some((name) => changes[`keelSpinner${name}`]);
        if (redraw) this.#draw();
        this.#indicator.setLabel(this.#label);
      }
      if (changes['keelSpinner']) this.#follow();
      this.#syncButton();
    });
  }

  /** @hidden */
  ngOnInit(): void {
    // As a host directive with no input bound, it gets no ngOnChanges.
    if (this.keelSpinner === '' && !this.#subscription) this.#run(() => this.#follow());
  }

  /** @hidden */
  ngDoCheck(): void {
    // The user's template is outside the view that declares it, but has to be checked with it.
    this.#indicator?.view?.detectChanges();
  }

  /** @hidden */
  ngOnDestroy(): void {
    this.#destroyed = true;
    this.#run(() => {
      this.#subscription?.unsubscribe();
      this.#setBusy(false);
      this.#timing.stop();
      this.#releaseGuard?.();
    });
  }

  get #mode(): SpinnerMode {
    return this.keelSpinnerMode ?? (this.#host.matches?.(BUTTON) ? 'inline' : 'overlay');
  }

  get #delay(): number {
    return +(this.keelSpinnerDelay ?? this.#options?.delay ?? 150);
  }

  get #minDuration(): number {
    return +(this.keelSpinnerMinDuration ?? this.#options?.minDuration ?? 400);
  }

  get #blocks(): boolean {
    return booleanAttribute(this.keelSpinnerBlock ?? this.#mode !== 'bar');
  }

  get #label(): string {
    return this.keelSpinnerLabel || this.#options?.label || 'Loading';
  }

  /**
   * Outside the zone, no timer or frame keeps the application from being stable. In its turn, a
   * change that a focus or blur handler causes cannot cut into the one that moved focus.
   */
  #run(work: () => void): void {
    if (this.#inBrowser) whenIdle(() => this.#zone.runOutsideAngular(work));
  }

  #follow(): void {
    this.#subscription?.unsubscribe();
    const source = this.keelSpinner === '' ? this.#injector.get(LoadingEmitter) : this.keelSpinner;
    if (!isObservable(source)) return this.#setBusy(!!source);

    // A stream that ends could never switch off, so its end does. One that ends while being
    // subscribed to, such as `of(true)`, is a constant.
    let subscribed = false;
    let first = false;
    const set = (busy: boolean): void => {
      if (subscribed) this.#run(() => this.#setBusy(busy && !this.#destroyed));
      else first = busy;
    };
    this.#subscription = source.subscribe({
      next: (busy) => set(!!busy),
      complete: () => subscribed && set(false),
      error: (error) => {
        set(false);
        this.#injector.get(ErrorHandler).handleError(error);
      },
    });
    subscribed = true;
    set(first);
  }

  #setBusy(busy: boolean): void {
    if (busy === !!this.#releaseBusy) return;
    this.#releaseBusy?.();
    this.#releaseBusy = busy ? holdAttribute(this.#host, 'aria-busy', 'true') : undefined;
    this.#syncButton();
    this.#timing.setBusy(busy);
  }

  #setVisible(visible: boolean): void {
    if (visible === this.#visible()) return;
    this.#visible.set(visible);
    this.#syncButton();
    if (visible) this.#announcer.start(this.#label);
    else this.#announcer.end(this.#options?.doneLabel ?? 'Finished loading');
    this.#draw();
  }

  #draw(): void {
    this.#indicator?.remove();
    this.#indicator = undefined;
    if (!this.#visible()) return;
    const template = this.keelSpinnerTemplate;
    this.#indicator = new Indicator(this.#host, this.#injector, this.#mode, this.#blocks, template);
    this.#indicator.setLabel(this.#label);
    // Last, so that a template that throws leaves a spinner that can still be removed.
    if (template) this.#zone.run(() => this.ngDoCheck());
  }

  #syncButton(): void {
    if (!this.#releaseGuard && !this.#host.matches(BUTTON)) return;
    this.#releaseGuard ??= guardButton(this.#host, (press) => this.#refuses(press));
    const blocked = this.#blocks && (!!this.#releaseBusy || this.#visible());
    if (blocked === !!this.#releaseDisabled) return;
    this.#releaseDisabled?.();
    this.#releaseDisabled = blocked
      ? holdAttribute(this.#host, 'aria-disabled', 'true')
      : undefined;
  }

  #refuses(press: Event): boolean {
    // A bound boolean arrives with change detection, which a user's second click can beat.
    // A click from code may come during change detection, and must not start another.
    if (press.isTrusted && !isObservable(this.keelSpinner) && !this.#releaseDisabled) {
      this.#zone.run(() => this.#injector.get(ApplicationRef).tick());
    }
    return !!this.#releaseDisabled;
  }
}
