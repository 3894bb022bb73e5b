import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { LoadingEmitter, SpinnerDirective } from 'ngx-keel';
import { slowRequest } from './slow-request';

/** One full screen wait, which cannot end until a dialog in its middle is answered. */
@Component({
  selector: 'app-checkout',
  imports: [SpinnerDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack', role: 'group', 'aria-label': 'A question on the way' },
  styleUrl: './surfaces.css',
  template: `
    <div class="row">
      <h2 class="grow">A question on the way</h2>
      <button (click)="checkOut(question)">Check out</button>
    </div>
    <p
      class="muted"
      [keelSpinner]="waiting"
      keelSpinnerMode="fullscreen"
      [keelSpinnerText]="step()"
    >
      A full screen spinner steps aside for a dialog that opens during its wait.
    </p>
    <p>{{ outcome() }}</p>
    <dialog #question class="card" aria-labelledby="fare">
      <form method="dialog" class="stack">
        <h2 id="fare">The fare has gone up to €34</h2>
        <div class="row">
          <button class="primary" value="accepted">Accept</button>
          <button>Decline</button>
        </div>
      </form>
    </dialog>
  `,
})
export class Checkout {
  protected readonly waiting = new LoadingEmitter();
  protected readonly step = signal('');
  protected readonly outcome = signal('');

  protected async checkOut(question: HTMLDialogElement): Promise<void> {
    if (this.waiting.isActive) return;
    const outcome = this.reserveAndPay(question).catch(() => 'The server did not answer.');
    this.outcome.set(await this.waiting.track(outcome));
  }

  private async reserveAndPay(question: HTMLDialogElement): Promise<string> {
    this.step.set('Reserving your seat');
    await slowRequest();

    question.returnValue = '';
    question.showModal();
    await new Promise((closed) => question.addEventListener('close', closed, { once: true }));
    if (question.returnValue !== 'accepted') return 'Nothing was booked.';

    this.step.set('Paying');
    await slowRequest();
    return 'Paid.';
  }
}
