import { Controls } from './controls';
import { isUnsaved } from './draft/draft';
import { changedFields } from './draft/fields';
import { Causes } from './history/causes';
import { Ledger, TrackedRow } from './ledger';
import { Places } from './places';
import { Reporter } from './reporter';
import { Runs } from './requests/runs';
import { Scheduler } from './requests/scheduler';
import { Statuses } from './statuses';

/**
 * Makes the function that is called for each changed row after its transaction. It settles
 * promises, updates the row's status, and then plans the next request or stops tracking the row.
 */
export function createFollowUp(
  ledger: Ledger,
  places: Places,
  causes: Causes,
  scheduler: Scheduler,
  statuses: Statuses,
  controls: Controls,
  runs: Runs,
  reporter: Reporter,
): Ledger['onChange'] {
  /** A row with nothing to send stays tracked only while the list differs from the server. */
  const differsOnScreen = (tracked: TrackedRow): boolean => {
    const { row, draft } = tracked;
    if (ledger.byId.get(draft.id) !== tracked) return false;
    if (!ledger.rows.has(row))
      return draft.intent === 'save' && places.absenceOf(tracked) === 'hidden';
    // The row was removed, and a write with `history: false` has added it again.
    if (draft.intent === 'remove') ledger.apply(tracked, { type: 'addedLocally', row: row.value });
    return draft.intent !== 'save' || changedFields(row.value, draft.wanted).length > 0;
  };

  return (tracked, notes) => {
    const owner = notes.joinedTo ?? tracked;
    if (notes.joinedTo) scheduler.passOn(tracked, owner);
    const isStalled = scheduler.isStalled(owner);
    const failure = notes.failure ?? (isStalled ? scheduler.failureOf(owner) : undefined);
    // A failed change that was undone meanwhile does not reject `save()`. It does reject a run,
    // which was to follow that change.
    controls.notify(tracked, owner, isUnsaved(owner.draft) ? failure : notes.failure);
    runs.notify(tracked, owner, failure);
    if (notes.refusal) reporter.add(notes.refusal);

    if (isUnsaved(tracked.draft)) {
      statuses.set(tracked, isStalled ? 'stalled' : 'saving', scheduler.failureOf(tracked));
      return scheduler.plan(tracked, notes.isEdited);
    }
    statuses.set(tracked, 'saved');
    places.unpin(tracked);
    scheduler.forget(tracked);
    if (runs.has(tracked)) return scheduler.plan(tracked);
    causes.clear(tracked);
    if (differsOnScreen(tracked)) return;
    ledger.retire(tracked);
    places.forget(tracked);
  };
}
