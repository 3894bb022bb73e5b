import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { NETWORK, NetworkConditions } from '../shared/network';

@Component({
  selector: 'app-network-controls',
  imports: [FormsModule],
  template: `
    @let conditions = network.value();
    <div>
      <h2>Try a bad connection</h2>
      <p class="muted">
        Edits show at once. One that the server refuses goes back, and later ones stay.
      </p>
    </div>
    <div class="row">
      <label class="grow">
        Latency
        <select [ngModel]="conditions.latency" (ngModelChange)="change({ latency: $event })">
          <option [ngValue]="0">None</option>
          <option [ngValue]="300">0.3 seconds</option>
          <option [ngValue]="1000">1 second</option>
          <option [ngValue]="3000">3 seconds</option>
        </select>
      </label>
      <label class="grow">
        Failing requests
        <select
          [ngModel]="conditions.failureRate"
          (ngModelChange)="change({ failureRate: $event })"
        >
          <option [ngValue]="0">None</option>
          <option [ngValue]="0.5">Half</option>
          <option [ngValue]="1">All</option>
        </select>
      </label>
    </div>
  `,
  styles: `
    label {
      display: grid;
      gap: 0.25rem;
      font-size: 0.875rem;
    }
  `,
  host: { class: 'card stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NetworkControls {
  protected readonly network = inject(NETWORK);

  protected change(change: Partial<NetworkConditions>): void {
    this.network.update((conditions) => ({ ...conditions, ...change }));
  }
}
