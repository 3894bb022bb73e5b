import {
  Directive,
  DoCheck,
  Input,
  OnChanges,
  OnDestroy,
  OnInit,
  Signal,
  SimpleChanges,
  TemplateRef,
} from '@angular/core';
import { createSpinner } from './spinner';
import type { SpinnerMode, SpinnerSource } from './spinner-inputs';

/**
 * Shows a spinner on its host element while its source is true. It also blocks input to the host,
 * and announces the wait to screen readers.
 *
 * ```html
 * <section keelSpinner>Covered during any request</section>
 * <button [keelSpinner]="saving">Save</button>
 * ```
 */
@Directive({ selector: '[keelSpinner]', exportAs: 'keelSpinner' })
export class SpinnerDirective implements OnChanges, OnInit, DoCheck, OnDestroy {
  /**
   * Whether the host is busy: a boolean or an Observable. Without a value, the spinner follows the
   * injected `LoadingEmitter`.
   */
  @Input() keelSpinner: SpinnerSource = '';
  /**
   * How the spinner is drawn. The default is `'inline'` on a button or link, and `'overlay'`
   * elsewhere.
   */
  @Input() keelSpinnerMode?: SpinnerMode | null;
  /** Milliseconds before the spinner shows. The default is the configured `delay`, or 150. */
  @Input() keelSpinnerDelay?: number | `${number}` | null;
  /**
   * The least milliseconds that the spinner stays, once shown. The default is the configured
   * `minDuration`, or 400.
   */
  @Input() keelSpinnerMinDuration?: number | `${number}` | null;
  /** Whether the spinner blocks input to what it covers. By default, all modes but `'bar'` do. */
  @Input() keelSpinnerBlock?: boolean | '' | 'true' | 'false' | null;
  /**
   * The spinner's accessible name. The default is its text, the configured `label`, or "Loading".
   */
  @Input() keelSpinnerLabel?: string | null;
  /** Text to show with the ring or the bar. */
  @Input() keelSpinnerText?: string | null;
  /** How much is done, from 0 to 1. With `null` or `undefined`, the spinner is indeterminate. */
  @Input() keelSpinnerProgress?: number | `${number}` | null;
  /** A template to draw in place of the built-in ring or bar. */
  @Input() keelSpinnerTemplate?: TemplateRef<unknown> | null;

  readonly #spinner = createSpinner(this);

  /** Whether the spinner is showing. */
  readonly visible: Signal<boolean> = this.#spinner.visible;

  /** @hidden */
  ngOnChanges(changes: SimpleChanges): void {
    this.#spinner.update(changes);
  }

  /** @hidden */
  ngOnInit(): void {
    this.#spinner.start();
  }

  /** @hidden */
  ngDoCheck(): void {
    this.#spinner.check();
  }

  /** @hidden */
  ngOnDestroy(): void {
    this.#spinner.destroy();
  }
}
