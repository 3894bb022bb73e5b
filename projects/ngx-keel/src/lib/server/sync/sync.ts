import { assertInInjectionContext, DestroyRef, inject } from '@angular/core';
import { KeelError } from '../../change/errors';
import { unlessAborted, outsideTransaction } from '../../change/journal';
import { batch } from '../../change/notifications';
import { CONTENT } from '../../holders/content';
import { ListContent } from '../../holders/list/list-content';
import { ObjList } from '../../holders/obj-list';
import { mergeRow } from '../../values/three-way-merge';
import { Fields } from '../../values/objects';
import { Backend, QueryBackend } from '../backend';
import { ListSync, SyncOptions } from './api';
import { assertCanSync, refuseOptimistic } from './checks';
import { Controls } from './controls';
import { createEffects } from './effects';
import { syncedLists } from './extension';
import { createFollowUp } from './follow-up';
import { Causes } from './history/causes';
import { UndoSteps } from './history/undo-steps';
import { UnsentValues } from './history/unsent-values';
import { Arrivals } from './ids/arrivals';
import { FormerIds } from './ids/former-ids';
import { NewIds } from './ids/new-ids';
import { TemporaryIds } from './ids/temporary-ids';
import { Inbox } from './inbox/inbox';
import { LoadRunner } from './inbox/load-runner';
import { Loader } from './inbox/loader';
import { OpenLoads } from './inbox/open-loads';
import { Ledger } from './ledger';
import { Places } from './places';
import { Reporter } from './reporter';
import { Responses } from './requests/responses';
import { Runs } from './requests/runs';
import { Scheduler } from './requests/scheduler';
import { Sender } from './requests/sender';
import { Screen } from './screen';
import { Statuses } from './statuses';
import { Surroundings } from './surroundings';
import { Tracker } from './tracker';

/**
 * Loads a list from a server, and sends it every change, undo and redo too. A change shows at once,
 * and is rolled back if it is refused, unless `keep` keeps it. Call it in an injection context,
 * once for a list.
 *
 * ```ts
 * const orders = new ObjList<Order>([], 'id');
 * const server = sync(orders, rest('/api/orders'), { keep: true, removeDelay: 8000 });
 * ```
 */
export function sync<T, ID>(
  list: ObjList<T, ID>,
  backend: Backend<NoInfer<T>, NoInfer<ID>> | QueryBackend<NoInfer<T>, NoInfer<ID>>,
  options?: SyncOptions<NoInfer<T>>,
): ListSync<ID>;
export function sync(
  list: ObjList<Fields, unknown>,
  backend: Backend<Fields, unknown>,
  options: SyncOptions<Fields> = {},
): ListSync<unknown> {
  const { delay = 0, removeDelay = delay, clientIds = false, confirmLeave = true } = options;
  const { keep, refresh, onRefused } = options;
  assertInInjectionContext(sync);
  const content = list[CONTENT] as ListContent<Fields>;
  assertCanSync(content, options);

  // The drafts, and the list and history that their effects work on.
  const { rows } = content;
  const formerIds = new FormerIds(rows);
  const ledger = new Ledger(rows, clientIds, formerIds);
  const { extensions } = ledger;
  const screen = new Screen(content);
  const places = new Places(rows);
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
  const surroundings = new Surroundings();
  const loadRunner = new LoadRunner(loads, surroundings, refresh);
  if (backend.load && options.load !== false)
    extensions.add(new Loader(loadRunner, inbox, backend));
  const scheduler = new Scheduler(ledger, surroundings, { save: delay, remove: removeDelay });
  const reporter = new Reporter(onRefused);
  const newIds = new NewIds(ledger, screen, places, causes, steps, ids, arrivals);
  const runs = new Runs(ledger, causes, scheduler);
  const responses = new Responses(ledger, screen, inbox, newIds, scheduler, runs, reporter, keep);
  const sender = new Sender(ledger, causes, arrivals, scheduler, responses, runs, backend);
  scheduler.send = (tracked) => sender.send(tracked);
  scheduler.hasRun = (tracked) => runs.has(tracked);

  // What the application sees.
  const controls = new Controls(ledger, screen, scheduler);
  const askToStay = (event: Event): void => event.preventDefault();
  // Listen only while a row is unsaved, since a `beforeunload` listener may keep a page out of the
  // back-forward cache.
  const statuses = new Statuses(list, ledger, (isAnyUnsaved) =>
    surroundings.listen('beforeunload', askToStay, confirmLeave && isAnyUnsaved),
  );
  ledger.onChange = createFollowUp(
    ledger,
    places,
    causes,
    scheduler,
    statuses,
    controls,
    runs,
    reporter,
  );

  // Undoing the write that filled the list would empty the server.
  content.historyStart = content.writeCount;
  batch(() => steps.history?.review());
  content.merge = mergeRow;
  content.controller = {
    edited: (edit) => {
      formerIds.follow(edit);
      tracker.follow(edit);
      for (const extension of extensions) extension.edited?.(edit);
    },
    replay: (edit, backward) => tracker.replay(edit, backward),
    canReplay: (edit) => steps.canReplay(edit),
    willCoalesce: (earlier, later) => tracker.willCoalesce(earlier, later),
    receive: (data) => {
      if (!ledger.isStopped) inbox.receive(data);
      return !ledger.isStopped;
    },
    successorOf: (id) => formerIds.successorOf(id),
    checkOptimistic: () => ledger.isStopped || refuseOptimistic(),
    willSet: () => (tracker.serialOfSet = content.writeCount),
    flushed: () => {
      const error = new KeelError('FLUSHED', 'The store was flushed before a row was saved.');
      controls.abandonAll({ error });
      unlessAborted(() => {
        runs.abandonInFlight({ error });
        ids.clear();
        loadRunner.reset();
        for (const extension of extensions) extension.flushed?.();
        sender.saving.off();
      });
    },
  };

  // prettier-ignore
  syncedLists.set(content, {
    content, backend, options, ledger, screen, tracker, inbox, loads, loadRunner, scheduler, runs, surroundings,
  });

  const onPageEvent = ({ type }: Event): void =>
    outsideTransaction(() => {
      if (type === 'online') scheduler.endStalls();
      // A phone may end a hidden page without another event.
      else if (surroundings.isHidden) scheduler.endDelays();
      for (const extension of extensions) extension.pageChanged?.();
    });
  const followPage = (isOn: boolean): void => {
    surroundings.listen('online', onPageEvent, isOn);
    surroundings.listen('visibilitychange', onPageEvent, isOn);
  };
  followPage(true);

  const stop = (): void =>
    outsideTransaction(() => {
      if (ledger.isStopped) return;
      ledger.isStopped = true;
      followPage(false);
      for (const extension of extensions) extension.stopped?.();
      // Rendering on the server sends nothing, and has no user to report a failure to.
      if (!surroundings.isServer) scheduler.hurry(ledger.byId.values());
    });
  inject(DestroyRef).onDestroy(stop);
  list.length$.subscribe({ complete: stop });

  return {
    loading: loadRunner.loading,
    saving: sender.saving,
    loaded: loadRunner.loaded.asReadonly(),
    loadError: loadRunner.error.asReadonly(),
    unsaved: statuses.unsaved.asReadonly(),
    stalled: statuses.stalled,
    errorOf: (id) => statuses.errorOf(id),
    statusOf: (id) => statuses.statusOf(id),
    keyOf: (id) => statuses.keyOf(id),
    serverId: (id) => controls.serverId(id),
    reload: async () => void (await Promise.all(Array.from(extensions, (one) => one.reload?.()))),
    save: () => controls.save(),
    retry: (id) => controls.retry(id),
    discard: (id) => controls.discard(id),
    run: (id, request) => runs.add(id, request),
    stop,
  };
}
