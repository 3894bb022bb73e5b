import { assertInInjectionContext, DestroyRef, ErrorHandler, inject } from '@angular/core';
import { Target } from '../../change/edits';
import { KeelError } from '../../change/errors';
import { onAbort, outsideTransaction } from '../../change/journal';
import { batch, report } from '../../change/notifications';
import { CONTENT } from '../../holders/content';
import { ListContent } from '../../holders/list/list-content';
import { ObjList } from '../../holders/obj-list';
import { carryRow } from '../../values/carry';
import { Fields } from '../../values/objects';
import { Backend } from '../backend';
import { receivers } from '../receive/receive';
import { Refusal, Sync, SyncOptions } from './api';
import { Controls } from './controls';
import { followUp } from './follow-up';
import { Inbox } from './inbox';
import { Ledger } from './ledger';
import { Loader } from './loader';
import { Outcomes } from './outcomes';
import { Scheduler } from './scheduler';
import { Sender } from './sender';
import { Statuses } from './statuses';
import { Steps } from './steps';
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
  const content = list[CONTENT] as ListContent<Fields> & Target;
  assertCanSync(content, delay);

  // The way out: the tracker turns each edit into a change of its row's draft, in the ledger. The
  // scheduler says when a draft is due, the sender makes its request, and the outcome is applied to
  // the draft, the list and its steps. The way in: the loader and `receive` feed the inbox.
  const surroundings = new Surroundings();
  const ledger = new Ledger(content, clientIds);
  const steps = new Steps(ledger);
  const tracker = new Tracker(ledger, steps, backend);
  const inbox = new Inbox(ledger, steps);
  const loader = new Loader(content.rows, inbox, backend);
  const scheduler = new Scheduler(ledger, surroundings, delay);
  const outcomes = new Outcomes(ledger, inbox, steps);
  const sender = new Sender(ledger, inbox, outcomes, backend, scheduler, reporter(onRefused));
  const controls = new Controls(ledger, scheduler, surroundings);
  const askToStay = (event: Event): void => event.preventDefault();
  // Only while it is needed, since such a listener may keep a page out of the back-forward cache.
  const statuses = new Statuses(list, ledger, (isAnyUnsaved) =>
    surroundings.listen('beforeunload', askToStay, confirmLeave && isAnyUnsaved),
  );
  ledger.onChange = (draft) => followUp(draft, ledger, scheduler, statuses);
  scheduler.send = (draft, action) => sender.send(draft, action);

  // Undoing the write that filled the list would empty the server.
  content.historyStart = content.writeCount;
  batch(() => content.owner?.recorder.review());
  receivers.set(content, inbox.receive);
  content.carry = carryRow;
  content.canRepeat = steps.canRepeat;
  content.refuseOptimistic = refuseOptimistic;
  content.server = {
    repeat: (edit, backward) => tracker.repeat(edit, backward),
    willSet: () => tracker.willSet(),
    flushed: () => {
      controls.dropAll();
      let stands = true;
      onAbort(() => (stands = false));
      outsideTransaction(() => {
        if (!stands) return;
        loader.reset();
        sender.saving.off();
      });
    },
  };

  const stop = (): void =>
    outsideTransaction(() => {
      if (ledger.isStopped) return;
      ledger.isStopped = true;
      content.refuseOptimistic = undefined;
      receivers.delete(content);
      loader.stop();
      controls.stop();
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
  if (list.server) {
    throw new KeelError('ALREADY_SYNCED', 'This list was synced before. Sync it where it is made.');
  }
  if (!(delay >= 0 && delay < 2 ** 31)) {
    throw new KeelError('BAD_DELAY', `The delay is ${delay}. Give milliseconds, from 0 up.`);
  }
  if (list.log.length) refuseOptimistic();
  for (const row of list.rows.order.rows) assertUnique(list, row);
}

function refuseOptimistic(): never {
  throw new KeelError(
    'OPTIMISTIC_SYNC',
    'Every write to a synced list is optimistic already. Make it outside optimistic().',
  );
}

/** Makes the function that tells the application of a refusal. It never throws. */
function reporter(onRefused: SyncOptions<Fields>['onRefused']): (refusal: Refusal<Fields>) => void {
  const handler = inject(ErrorHandler, { optional: true }) ?? { handleError: report };
  return (refusal) => {
    try {
      if (onRefused) onRefused(refusal);
      else handler.handleError(refusal.error);
    } catch (error) {
      report(error);
    }
  };
}
