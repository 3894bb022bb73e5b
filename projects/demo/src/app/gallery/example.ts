import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { LoadingEmitter } from 'ngx-keel';
import { slowRequest } from './slow-request';

/** A card of the gallery, with an emitter of its own. */
@Component({
  selector: 'app-example',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack', role: 'group', '[attr.aria-label]': 'heading()' },
  template: `
    <div class="row">
      <h2 class="grow">{{ heading() }}</h2>
      <button (click)="load()">Load</button>
    </div>
    <ng-content />
  `,
})
export class Example {
  readonly heading = input.required<string>();
  readonly busy = new LoadingEmitter();

  load(): void {
    this.busy.track(slowRequest()).catch(console.warn);
  }
}
