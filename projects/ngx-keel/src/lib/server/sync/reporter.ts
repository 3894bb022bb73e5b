import { ErrorHandler, inject } from '@angular/core';
import { enqueue, Notice, report } from '../../change/notifications';
import { Fields } from '../../values/objects';
import { Refusal } from './api';

/** Calls `onRefused` once the list shows a refusal's result. Make it in an injection context. */
export class Reporter implements Notice {
  readonly #errorHandler = inject(ErrorHandler, { optional: true }) ?? { handleError: report };
  readonly #unreported: Refusal<Fields>[] = [];

  constructor(private readonly onRefused: ((refusal: Refusal<Fields>) => void) | undefined) {}

  add(refusal: Refusal<Fields>): void {
    this.#unreported.push(refusal);
    enqueue(this);
  }

  /** It never throws. */
  deliver(): void {
    const { onRefused } = this;
    for (const refusal of this.#unreported.splice(0)) {
      try {
        if (onRefused) onRefused(refusal);
        else this.#errorHandler.handleError(refusal.error);
      } catch (error) {
        report(error);
      }
    }
  }
}
