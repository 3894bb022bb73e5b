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

  readonly #spinner = createSpinner(this);

  /** Whether the indicator shows. */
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
