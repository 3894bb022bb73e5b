import { HttpClient, HttpErrorResponse, HttpStatusCode } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import {
  LoadingEmitter,
  loadingContext,
  ObjList,
  optimistic,
  State,
  Store,
  transaction,
} from 'ngx-keel';
import { firstValueFrom } from 'rxjs';
import { City, SavedTrip, Stop } from '../model';

/** The trip. Each edit shows at once, is one undo step, and goes back if it cannot be saved. */
@Injectable({ providedIn: 'root' })
export class Trip {
  private readonly http = inject(HttpClient);
  private readonly store = inject(Store);
  private revision = -1;
  private lastEdit: Promise<unknown> = Promise.resolve();
  private waitingSave?: Promise<void>;

  readonly stops = this.store.attach('stops', new ObjList<Stop>([], 'id'));
  readonly status = new State<'loading' | 'ready' | 'unavailable'>('loading');
  readonly problem = new State('');
  readonly loading = new LoadingEmitter();
  readonly saving = new LoadingEmitter();
  readonly canUndo = this.store.canRollback;
  readonly canRedo = this.store.canRedo;

  constructor() {
    void this.load();
  }

  async load(): Promise<void> {
    try {
      const context = loadingContext(this.loading);
      const saved = await firstValueFrom(this.http.get<SavedTrip>('/api/trip', { context }));
      if (saved.revision === this.revision) return;
      this.revision = saved.revision;
      // What comes from the server is not the user's to undo.
      transaction(() => this.stops.set(saved.stops), { history: false });
      this.status.set('ready');
    } catch {
      this.status.update((status) => (status === 'ready' ? status : 'unavailable'));
    }
  }

  add(city: City): void {
    this.edit(`add ${city.name}`, () => this.stops.add({ city, nights: 2, note: '' }));
  }

  remove({ id, city }: Stop): void {
    this.edit(`remove ${city.name}`, () => this.stops.removeById(id));
  }

  move(from: number, to: number): void {
    if (from === to || !this.stops.get(to)) return;
    this.edit(`move ${this.stops.get(from)?.city.name}`, () => this.stops.move(from, to));
  }

  addNights({ id, city }: Stop, count: number): void {
    // An updater, so that it counts from the right number if an earlier edit goes back.
    const change = (stop: Stop): Stop => ({
      ...stop,
      nights: Math.min(Math.max(stop.nights + count, 1), 99),
    });
    this.edit(`change the nights in ${city.name}`, () => this.stops.updateById(id, change));
  }

  writeNote({ id, city }: Stop, note: string): void {
    this.edit(`write the note for ${city.name}`, () => this.stops.updateById(id, { note }), id);
  }

  undo(): void {
    if (this.canUndo()) this.applyAndSave('undo', () => this.store.rollback());
  }

  redo(): void {
    if (this.canRedo()) this.applyAndSave('redo', () => this.store.redo());
  }

  private edit(label: string, work: () => unknown, coalesce?: string): void {
    this.applyAndSave(label, () => transaction(work, { label, coalesce }));
  }

  private applyAndSave(action: string, change: () => void): void {
    this.lastEdit = optimistic(change, this.saving.track(this.nextSave())).catch((error) =>
      this.problem.set(
        `Could not ${action}. ${error.error?.message ?? 'The server did not answer.'}`,
      ),
    );
  }

  /**
   * One save at a time, so that none overtakes another. Edits made meanwhile share the next, which
   * starts once the earlier edits are saved or taken back: it never carries one that may yet fail.
   */
  private nextSave(): Promise<void> {
    return (this.waitingSave ??= this.lastEdit.then(() => {
      this.waitingSave = undefined;
      return this.save();
    }));
  }

  private async save(): Promise<void> {
    const trip: SavedTrip = { revision: this.revision, stops: this.stops.value() };
    try {
      this.revision = (await firstValueFrom(this.http.put<SavedTrip>('/api/trip', trip))).revision;
    } catch (error) {
      // After a conflict, or with no answer at all, only the server knows what it has.
      const { status } = error as HttpErrorResponse;
      if (status === HttpStatusCode.Conflict || status === 0) await this.load();
      throw error;
    }
  }
}
