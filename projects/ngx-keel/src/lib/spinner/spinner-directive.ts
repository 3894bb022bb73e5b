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
import { guardButton, isButton } from './button-guard';
import { DialogWatch } from './dialog-watch';
import type { Status } from './drawing';
import { followSource } from './follow-source';
import { attributeHolder } from './hold-attribute';
import { Indicator, showIndicator } from './indicator';
import { checkBox, checkInputs, SpinnerMode, SpinnerSource } from './spinner-inputs';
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
  /** How it is drawn: `'inline'` on a button or link and `'overlay'` elsewhere, unless given. */
  @Input() keelSpinnerMode?: SpinnerMode | null;
  /** Milliseconds before it shows: 150, unless given or configured. */
  @Input() keelSpinnerDelay?: number | `${number}` | null;
  /** Milliseconds that it stays, once shown: 400, unless given or configured. */
  @Input() keelSpinnerMinDuration?: number | `${number}` | null;
  /** Whether it blocks input to what it covers. Unless given, all modes but `'bar'` do. */
  @Input() keelSpinnerBlock?: boolean | '' | 'true' | 'false' | null;
  /** Its accessible name. Unless given: the text, the configured label, or "Loading". */
  @Input() keelSpinnerLabel?: string | null;
  /** Text to show with the ring or the bar. */
  @Input() keelSpinnerText?: string | null;
  /** How much is done, from 0 to 1. `null` and `undefined` are unknown. */
  @Input() keelSpinnerProgress?: number | `${number}` | null;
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
  readonly #holdBusy = attributeHolder('aria-busy');
  #busy = false;
  #destroyed = false;
  #subscription?: Subscription | void;
  #indicator?: Indicator;
  #blockButton?: (blocked: boolean) => void;
  #dialogs?: DialogWatch;
  #dialogsBeforeWait?: Element[];

  /** Whether the indicator shows. */
  readonly visible: Signal<boolean> = this.#visible.asReadonly();

  /** @hidden */
  ngOnChanges(changes: SimpleChanges): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      checkInputs(this.#host, this.keelSpinner, this.keelSpinnerMode, [
        this.#delay,
        this.#minDuration,
      ]);
    }
    this.#run(() => {
      if (this.#mode === 'fullscreen') this.#dialogs = this.#injector.get(DialogWatch);
      if (['Mode', 'Block', 'Template'].some((name) => changes[`keelSpinner${name}`])) this.#draw();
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
    this.#indicator?.check();
  }

  /** @hidden */
  ngOnDestroy(): void {
    this.#destroyed = true;
    this.#run(() => {
      this.#subscription?.unsubscribe();
      this.#setBusy(false);
      this.#timing.stop();
    });
  }

  get #mode(): SpinnerMode {
    return this.keelSpinnerMode ?? (isButton(this.#host) ? 'inline' : 'overlay');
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

  get #status(): Status {
    const text = `${this.keelSpinnerText ?? ''}`;
    const label = this.keelSpinnerLabel || text || this.#options?.label || 'Loading';
    return { label, text, progress: +(this.keelSpinnerProgress ?? NaN) };
  }

  /**
   * Outside the zone, no timer or frame keeps the application from being stable. And in its turn,
   * a change that the user's template causes cannot cut into the one that draws it.
   */
  #run(work: () => void): void {
    if (this.#inBrowser) whenIdle(() => this.#zone.runOutsideAngular(work));
  }

  #follow(): void {
    this.#subscription?.unsubscribe();
    this.#subscription = followSource(
      this.keelSpinner === '' ? this.#injector.get(LoadingEmitter) : this.keelSpinner,
      (busy) => this.#run(() => this.#setBusy(busy && !this.#destroyed)),
      (error) => this.#injector.get(ErrorHandler).handleError(error),
    );
  }

  #setBusy(busy: boolean): void {
    this.#busy = busy;
    this.#holdBusy(busy ? [this.#host] : []);
    if (this.#timing.idle) this.#dialogsBeforeWait = this.#dialogs?.settled;
    this.#syncButton();
    this.#timing.setBusy(busy);
  }

  #setVisible(visible: boolean): void {
    if (visible === this.#visible()) return;
    this.#visible.set(visible);
    this.#syncButton();
    if (visible) this.#announcer.start(this.#status.label);
    else this.#announcer.end(this.#options?.doneLabel ?? 'Finished loading');
    this.#draw();
  }

  #draw(): void {
    this.#indicator?.remove();
    this.#indicator = undefined;
    if (!this.#visible()) return;
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.#mode !== 'fullscreen') {
      checkBox(this.#host);
    }
    const template = this.keelSpinnerTemplate;
    this.#indicator = showIndicator(
      this.#host,
      this.#injector,
      this.#mode,
      this.#blocks,
      template,
      () => this.#status,
      this.#dialogsBeforeWait ?? this.#dialogs?.settled ?? [],
    );
    // Last, so that a template that throws leaves a spinner that can still be removed.
    if (template) this.#zone.run(() => this.ngDoCheck());
  }

  #syncButton(): void {
    if (isButton(this.#host)) this.#blockButton ??= guardButton(this.#host, () => this.#catchUp());
    this.#blockButton?.(this.#blocks && (this.#busy || this.#visible()));
  }

  /** A bound boolean arrives with change detection, which a user's second click can beat. */
  #catchUp(): void {
    if (isObservable(this.keelSpinner)) return;
    this.#zone.run(() => this.#injector.get(ApplicationRef).tick());
  }
}
