import { CdkDragHandle } from '@angular/cdk/drag-drop';
import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  Injector,
  input,
  OnInit,
  output,
  WritableSignal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { fieldErrors, modelOf, transaction } from 'ngx-keel';
import { Stop } from '../model';
import { PlacePipe } from '../shared/place';
import { SaveStatus } from './save-status';
import { Trip } from './trip';

@Component({
  selector: 'app-stop-card',
  imports: [CdkDragHandle, FormsModule, PlacePipe, SaveStatus],
  templateUrl: './stop-card.html',
  styleUrl: './stop-card.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StopCard implements OnInit {
  readonly stop = input.required<Stop>();
  readonly position = input.required<number>();
  readonly removed = output();

  protected readonly trip = inject(Trip);
  protected readonly maxNights = 99;
  protected readonly noteError = computed(
    () => fieldErrors(this.trip.server.errorOf(this.stop().id))['note']?.[0],
  );
  protected model!: WritableSignal<Stop>;
  private readonly injector = inject(Injector);

  // The label names the city, which is known only now. A temporary id goes on working.
  ngOnInit(): void {
    const stop = this.stop();
    const label = `write the note for ${stop.city.name}`;
    this.model = modelOf(this.trip.stops, stop.id, { fallback: stop, label });
  }

  protected writeNote(note: string): void {
    this.model.update((stop) => ({ ...stop, note }));
  }

  protected addNights(count: number): void {
    const stop = this.model();
    const nights = stop.nights + count;
    if (nights < 1 || nights > this.maxNights) return;
    const label = `change the nights in ${stop.city.name}`;
    transaction(() => this.model.set({ ...stop, nights }), { label });
  }

  protected moveBy(places: number, button: HTMLElement): void {
    this.trip.move(this.position(), this.position() + places);
    // A browser drops the focus of an element that moves in the page.
    afterNextRender(() => button.focus(), { injector: this.injector });
  }
}
