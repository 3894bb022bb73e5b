import { ChangeDetectionStrategy, Component, signal, viewChildren } from '@angular/core';
import { SpinnerDirective } from 'ngx-keel';
import { Checkout } from './checkout';
import { Example } from './example';
import { FirstLoad } from './first-load';
import { Upload } from './upload';

@Component({
  selector: 'app-gallery',
  imports: [Checkout, Example, FirstLoad, SpinnerDirective, Upload],
  templateUrl: './gallery.html',
  styleUrls: ['./gallery.css', './surfaces.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Gallery {
  private readonly examples = viewChildren(Example);
  protected readonly rightToLeft = signal(false);
  protected readonly bookings = signal(0);
  protected readonly trains = [
    { to: 'Porto', leaves: '08:09', platform: 4 },
    { to: 'Faro', leaves: '08:23', platform: 1 },
    { to: 'Coimbra', leaves: '09:39', platform: 6 },
    { to: 'Évora', leaves: '09:52', platform: 2 },
    { to: 'Braga', leaves: '10:09', platform: 5 },
    { to: 'Tomar', leaves: '10:53', platform: 3 },
    { to: 'Guarda', leaves: '11:30', platform: 7 },
  ];

  /** The full-screen spinner is left out, as nobody could switch it off again. */
  protected keepBusy(busy: boolean, fullScreen: Example): void {
    for (const example of this.examples()) if (example !== fullScreen) example.busy.next(busy);
  }

  protected book(event: Event, example: Example): void {
    event.preventDefault();
    this.bookings.update((count) => count + 1);
    example.load();
  }
}
