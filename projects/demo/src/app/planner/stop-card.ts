import { CdkDragHandle } from '@angular/cdk/drag-drop';
import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  inject,
  Injector,
  input,
  output,
} from '@angular/core';
import { Stop } from '../model';
import { PlacePipe } from '../shared/place';
import { Trip } from './trip';

@Component({
  selector: 'app-stop-card',
  imports: [CdkDragHandle, PlacePipe],
  templateUrl: './stop-card.html',
  styleUrl: './stop-card.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StopCard {
  readonly stop = input.required<Stop>();
  readonly position = input.required<number>();
  readonly removed = output();

  protected readonly trip = inject(Trip);
  private readonly injector = inject(Injector);

  protected moveBy(places: number, button: HTMLElement): void {
    this.trip.move(this.position(), this.position() + places);
    // A browser drops the focus of an element that moves in the page.
    afterNextRender(() => button.focus(), { injector: this.injector });
  }
}
