import { Component, input } from '@angular/core';
import { ReadonlyFieldTree } from '@angular/forms/signals';

/** The messages of one field, without those of the fields inside it. */
@Component({
  selector: 'app-messages',
  template: `
    @for (error of field()().errors(); track $index) {
      <span role="alert">{{ error.message }} </span>
    }
  `,
  host: { style: 'display: block' },
})
export class Messages {
  readonly field = input.required<ReadonlyFieldTree<unknown>>();
}
