import { inject, Injectable, signal } from '@angular/core';
import { ObjList, Refusal, rest, Store, sync, transaction, viewOf } from 'ngx-keel';
import { City, Stop } from '../model';
import { NETWORK } from '../shared/network';
import { isGone, isSignedOut, reasonOf } from './failures';
import { ranksAfterMove } from './ranks';

const VERBS = { create: 'add', update: 'change', remove: 'remove' };

/** The trip. Each edit shows at once, is an undo step, and is sent to the server. */
@Injectable({ providedIn: 'root' })
export class Trip {
  private readonly network = inject(NETWORK);
  private temporaryId = 0;

  readonly stops = new ObjList<Stop, number>([], 'id', () => --this.temporaryId);
  readonly server = sync(this.stops, rest('/api/stops'), {
    // As `keep: true`, but a removal is kept too if it only needs a sign-in.
    keep: ({ action, error }) => (action === 'remove' ? isSignedOut(error) : !isGone(error)),
    removeDelay: 5000,
    onRefused: (refusal) => this.explain(refusal),
  });
  /** The stops in order. Two tabs can give out the same rank, and the name then decides. */
  readonly route = viewOf(this.stops, { sortBy: (stop) => [stop.rank, stop.city.name] }).value;
  /** Why a change was rolled back. */
  readonly problem = signal('');

  constructor() {
    inject(Store).attach('stops', this.stops);
  }

  add(city: City): void {
    const rank = (this.route().at(-1)?.rank ?? 0) + 1;
    transaction(() => this.stops.add({ city, rank, nights: 2, note: '' }), {
      label: `add ${city.name}`,
    });
  }

  remove({ id, city }: Stop): void {
    transaction(() => this.stops.removeById(id), { label: `remove ${city.name}` });
  }

  move(from: number, to: number): void {
    const route = this.route();
    if (from === to || !route[from] || !route[to]) return;
    const ranks = ranksAfterMove(route, from, to);
    transaction(() => ranks.forEach(({ id, rank }) => this.stops.updateById(id, { rank })), {
      label: `move ${route[from].city.name}`,
    });
  }

  /** Stands in for a sign-in form, and does what an application does after one. */
  signIn(): void {
    this.network.update((conditions) => ({ ...conditions, sessionExpired: false }));
    // What fails again shows through `errorOf`.
    this.server.save().catch(() => undefined);
    if (this.server.loadError()) void this.server.reload();
  }

  private explain({ action, row, error, kept }: Refusal<Stop>): void {
    if (kept) return;
    this.problem.set(`Could not ${VERBS[action]} ${row.city.name}. ${reasonOf(error)}`);
    // Another tab has removed the stop.
    if (isGone(error)) void this.server.reload();
  }
}
