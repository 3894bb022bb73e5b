import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { LoadingEmitter, SpinnerDirective } from 'ngx-keel';
import { slowRequest } from './slow-request';

/** A host that has no content, and so no height, until its answer comes. */
@Component({
  selector: 'app-first-load',
  imports: [SpinnerDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack', role: 'group', 'aria-label': 'Empty first load' },
  styleUrl: './surfaces.css',
  template: `
    <div class="row">
      <h2 class="grow">Empty first load</h2>
      <button (click)="load()">Load</button>
    </div>
    <div [keelSpinner]="loading" keelSpinnerText="Finding trains">
      @if (result()) {
        <p class="panel">{{ result() }}</p>
      }
    </div>
    <p class="muted">An empty host gets room for as long as the spinner shows.</p>
  `,
})
export class FirstLoad {
  protected readonly loading = new LoadingEmitter();
  protected readonly result = signal('');

  protected load(): void {
    this.result.set('');
    this.loading.track(slowRequest()).then(
      () => this.result.set('The next train to Porto leaves at 08:09, from platform 4.'),
      () => this.result.set('The server did not answer.'),
    );
  }
}
