import { mergeRow } from '../../values/three-way-merge';
import { Fields } from '../../values/objects';
import { share } from '../../values/share';
import { Refusal } from './api';
import { Effect } from './draft/events';
import { Causes } from './history/causes';
import { UndoSteps } from './history/undo-steps';
import { OpenLoads } from './inbox/open-loads';
import { Ledger, TrackedRow } from './ledger';
import { Places } from './places';
import { Screen } from './screen';

/** Makes the function that performs the effects of transitions. `events.ts` describes each. */
export function createEffects(
  ledger: Ledger,
  screen: Screen,
  places: Places,
  causes: Causes,
  steps: UndoSteps,
  loads: OpenLoads,
): Ledger['onEffect'] {
  return (tracked: TrackedRow, effect: Effect) => {
    const { row, draft } = tracked;
    switch (effect.type) {
      case 'show':
        // `share` keeps the identity of unchanged array items, by which a form tracks them.
        return screen.setValue(
          row,
          share(row.value, mergeRow(row.value, { from: effect.from, to: draft.wanted })),
        );
      case 'takeOut':
        screen.takeOut(row);
        return steps.dropRow(row);
      case 'putBack':
        causes.forgetRemoval(tracked);
        // A pin holds against loads, and not against a write with `history: false`.
        if (ledger.rows.index.first(row.key) || places.absenceOf(tracked) === 'hidden') return;
        if (places.absenceOf(tracked) === 'removed' || places.isPinned(tracked)) {
          screen.insert(places.positionFor(row), row);
        }
        return;
      case 'forgetChange':
        return causes.forgetChange(tracked, effect.base, effect.sent);
      case 'forgetUnsent':
        return causes.forgetUnsent(tracked);
      case 'pin':
        places.pin(tracked);
        if (draft.intent === 'remove') return;
        if (places.absenceOf(tracked) === 'unlisted' && !ledger.rows.index.first(row.key)) {
          // It returns as a new `Row`, since the history has dropped the one that the load took out.
          screen.insert(ledger.rows.order.length, ledger.rows.create(row.value));
        }
        return;
      case 'forgetAdd':
        return causes.forgetAdd(tracked);
      case 'saved':
        causes.settle(tracked);
        return loads.learn(draft.id, effect.fields, effect.isNew);
      case 'report': {
        const { action, error, isKept } = effect;
        const refusal: Refusal<Fields> = { action, row: row.value, error };
        if (isKept) refusal.kept = true;
        return ledger.touch(tracked, { failure: { error }, refusal });
      }
    }
  };
}
