import { Component, input } from '@angular/core';
import { MatButton } from '@angular/material/button';

/** Says that a query or a list could not be loaded, and offers to try again. */
@Component({
  selector: 'app-load-error',
  imports: [MatButton],
  template: `
    @if (of().loadError()) {
      <p role="alert">
        The latest data could not be loaded.
        <button matButton (click)="of().reload()">Try again</button>
      </p>
    }
  `,
  styles: 'p { color: var(--mat-sys-error); }',
})
export class LoadError {
  readonly of = input.required<{ loadError(): unknown; reload(): unknown }>();
}
