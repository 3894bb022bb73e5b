import { assertInInjectionContext, DestroyRef, inject } from '@angular/core';
import { KeelError } from '../../change/errors';
import { onceItStands, outsideTransaction } from '../../change/journal';
import { batch } from '../../change/notifications';
import { CONTENT } from '../../holders/content';
import { ListContent } from '../../holders/list/list-content';
import { ObjList } from '../../holders/obj-list';
import { carryRow } from '../../values/carry';
import { Fields } from '../../values/objects';
import { Backend } from '../backend';
import { Sync, SyncOptions } from './api';
import { Controls } from './controls';
import { createEffects } from './effects';
import { createFollowUp } from './follow-up';
import { Causes } from './history/causes';
import { UndoSteps } from './history/undo-steps';
import { UnsentValues } from './history/unsent-values';
import { Arrivals } from './ids/arrivals';
import { FormerIds } from './ids/former-ids';
import { NewIds } from './ids/new-ids';
import { TemporaryIds } from './ids/temporary-ids';
import { Inbox } from './inbox/inbox';
import { Loader } from './inbox/loader';
import { OpenLoads } from './inbox/open-loads';
import { Ledger } from './ledger';
import { Places } from './places';
import { Reporter } from './reporter';
import { Responses } from './requests/responses';
import { Scheduler } from './requests/scheduler';
import { Sender } from './requests/sender';
import { Screen } from './screen';
import { Statuses } from './statuses';
import { Surroundings } from './surroundings';
import { assertUnique, Tracker } from './tracker';

/**
 * Loads a list from a server, and sends it every change, undo and redo too. A change shows at once,
 * and goes back if it is refused. Call it in an injection context, once for a list.
 *
 * ```ts
 * const orders = new ObjList<Order>([], 'id');
 * const server = sync(orders, rest('/api/orders'), { onRefused: ({ error }) => toast(error) });
 * ```
 */
export function sync<T, ID>(
  list: ObjList<T, ID>,
  backend: Backend<NoInfer<T>, NoInfer<ID>>,
  options?: SyncOptions<NoInfer<T>>,
): Sync<ID>;
export function sync(
  list: ObjList<Fields, unknown>,
  backend: Backend<Fields, unknown>,
  { delay = 0, clientIds = false, confirmLeave = true, onRefused }: SyncOptions<Fields> = {},
): Sync<unknown> {
  assertInInjectionContext(sync);
  const content = list[CONTENT] as ListContent<Fields>;
  assertCanSync(content, delay);

  // The drafts, and the list and history that their effects work on.
  const { rows } = content;
  const ledger = new Ledger(rows, clientIds);
  const screen = new Screen(content);
  const places = new Places(rows);
  const formerIds = new FormerIds(rows);
  const ids = new TemporaryIds(ledger, screen, formerIds);
  const steps = new UndoSteps(content, ledger, ids);
  const unsent = new UnsentValues();
  const causes = new Causes(steps, unsent);
  const loads = new OpenLoads();
  ledger.onEffect = createEffects(ledger, screen, places, causes, steps, loads);

  // Where events come from: the application's writes, then loads and pushes, then requests.
  const arrivals = new Arrivals();
  const tracker = new Tracker(ledger, places, causes, steps, unsent, arrivals, backend);
  const inbox = new Inbox(ledger, screen, places, ids, arrivals, loads);
  const loader = new Loader(rows, inbox, loads, backend);
  const surroundings = new Surroundings();
  const scheduler = new Scheduler(ledger, surroundings, delay);
  const reporter = new Reporter(onRefused);
  const newIds = new NewIds(ledger, screen, places, causes, steps, ids, arrivals);
  const responses = new Responses(ledger, screen, inbox, newIds, scheduler, reporter);
  const sender = new Sender(ledger, causes, arrivals, scheduler, responses, backend);
  scheduler.send = (tracked) => sender.send(tracked);

  // What the application sees.
  const controls = new Controls(ledger, scheduler);
  const askToStay = (event: Event): void => event.preventDefault();
  // Only while it is needed, since such a listener may keep a page out of the back-forward cache.
  const statuses = new Statuses(list, ledger, (isAnyUnsaved) =>
    surroundings.listen('beforeunload', askToStay, confirmLeave && isAnyUnsaved),
  );
  ledger.onChange = createFollowUp(ledger, places, causes, scheduler, statuses, controls, reporter);

  // Undoing the write that filled the list would empty the server.
  content.historyStart = content.writeCount;
  batch(() => steps.history?.review());
  content.carry = carryRow;
  content.controller = {
    edited: (edit) => {
      formerIds.follow(edit);
      tracker.follow(edit);
    },
    replay: (edit, backward) => tracker.replay(edit, backward),
    canReplay: (edit) => steps.canReplay(edit),
    willMerge: (earlier, later) => tracker.willMerge(earlier, later),
    receive: (data) => {
      if (!ledger.isStopped) inbox.receive(data);
      return !ledger.isStopped;
    },
    successorOf: (id) => formerIds.successorOf(id),
    checkOptimistic: () => ledger.isStopped || refuseOptimistic(),
    willSet: () => (tracker.serialOfSet = content.writeCount),
    flushed: () => {
      controls.abandonAll();
      onceItStands(() => {
        ids.clear();
        loader.reset();
        sender.saving.off();
      });
    },
  };

  const resume = (): void => outsideTransaction(() => scheduler.endStalls());
  // A phone may end a hidden page without another event.
  const sendIfHidden = (): void =>
    outsideTransaction(() => surroundings.isHidden && scheduler.endDelays());
  const followPage = (isOn: boolean): void => {
    surroundings.listen('online', resume, isOn);
    surroundings.listen('visibilitychange', sendIfHidden, isOn);
  };
  followPage(true);

  const stop = (): void =>
    outsideTransaction(() => {
      if (ledger.isStopped) return;
      ledger.isStopped = true;
      followPage(false);
      loader.stop();
      // Rendering on the server sends nothing, and has nobody to tell.
      if (!surroundings.isServer) scheduler.hurry(ledger.byId.values());
    });
  inject(DestroyRef).onDestroy(stop);
  list.length$.subscribe({ complete: stop });

  return {
    loading: loader.loading,
    saving: sender.saving,
    loaded: loader.loaded.asReadonly(),
    loadError: loader.error.asReadonly(),
    unsaved: statuses.unsaved.asReadonly(),
    statusOf: (id) => statuses.statusOf(id),
    keyOf: (id) => statuses.keyOf(id),
    serverId: (id) => controls.serverId(id),
    reload: () => loader.reload(),
    save: () => controls.save(),
    retry: (id) => controls.retry(id),
    stop,
  };
}

function assertCanSync(list: ListContent<Fields>, delay: number): void {
  if (!list.rows?.idField) {
    throw new KeelError('NO_ID_FIELD', "sync needs ids. Make the list with new ObjList([], 'id').");
  }
  if (list.controller) {
    throw new KeelError('ALREADY_SYNCED', 'This list was synced before. Sync it where it is made.');
  }
  if (!(delay >= 0 && delay < 2 ** 31)) {
    throw new KeelError('BAD_DELAY', `The delay is ${delay}. Give milliseconds, from 0 up.`);
  }
  if (list.log.length) refuseOptimistic();
  for (const row of list.rows.order.rows) assertUnique(list.rows, row);
}

function refuseOptimistic(): never {
  throw new KeelError(
    'OPTIMISTIC_SYNC',
    'Every write to a synced list is optimistic already. Make it outside optimistic().',
  );
}
