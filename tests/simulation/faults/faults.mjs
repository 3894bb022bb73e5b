/**
 * Faults that the simulation has to catch. Each replacement is `[pattern, replacement]`, and its
 * pattern must occur exactly once in the built bundle. `world` is one of `simulations.mjs`, by default
 * `single`.
 */
export const FAULTS = [
  {
    name: 'undo and redo do nothing',
    replacements: [['tracker.replay(edit, backward),', '{},']],
  },
  {
    name: 'a refused edit stays on screen',
    replacements: [
      [
        "{ type: 'forgetChange', base, sent },\n        { type: 'show', from: draft.wanted },",
        "{ type: 'forgetChange', base, sent },",
      ],
    ],
  },
  {
    name: 'a refused edit stays in the history',
    replacements: [["{ type: 'forgetChange', base, sent },", '']],
  },
  {
    name: 'a refused removal is not put back',
    replacements: [['screen.insert(places.positionFor(row), row);', '']],
  },
  {
    name: 'a stalled row has no timed retry',
    replacements: [['if (!mayBeCreated(tracked.draft))', 'if (false)']],
  },
  {
    name: 'edits of a pushed copy are dropped',
    replacements: [
      [
        'wanted: mergeRow(withOwnEdits, { from: sent, to: newerInCopy }),',
        'wanted: mergeRow(saved, { from: sent, to: draft.wanted }),',
      ],
    ],
  },
  {
    name: 'a seventh request is sent',
    replacements: [['MAX_IN_FLIGHT = 6', 'MAX_IN_FLIGHT = 7']],
  },
  {
    name: 'a create that may have arrived is retried',
    replacements: [['return hasTemporaryId(draft) && draft.inDoubt.length > 0;', 'return false;']],
  },
  {
    name: 'a refusal is not reported',
    replacements: [['reporter.add(notes.refusal);', ';']],
  },
  {
    name: 'a load takes back what was saved after it began',
    replacements: [['withNewerData(load, loaded, idField), staying', 'loaded, staying']],
  },
  {
    name: 'an update that may have arrived is forgotten',
    replacements: [['if (!inDoubt.length)', 'if (true)']],
  },
  {
    name: 'requests are sent while offline',
    replacements: [['globalThis.navigator?.onLine === false', 'false']],
  },
  {
    name: 'a refused change is never kept',
    replacements: [['const isKept = mayKeep &&', 'const isKept = false &&']],
  },
  {
    name: '`keep: true` keeps an update of a row that is gone',
    replacements: [
      ["(action === 'update' && kindOfFailure(failure) !== 'missing')", "action === 'update'"],
    ],
  },
  {
    name: 'the answer of a `keep` function is ignored',
    replacements: [
      ['return keep({ action, row: row.value, error: failure.error });', 'return true;'],
    ],
  },
  {
    name: 'a kept refusal is reported as rolled back',
    replacements: [['refusal.kept = true;', ';']],
  },
  {
    name: 'a load takes out a kept row',
    replacements: [['if (this.places.isPinned(tracked))', 'if (false)']],
  },
  {
    name: 'coming online sends a kept change',
    replacements: [
      [
        '(tracked) => this.#endStall(tracked));\n    }',
        '(tracked) => this.resume(tracked));\n    }',
      ],
    ],
  },
  {
    name: 'hiding the page sends a kept change',
    replacements: [
      [
        'scheduler.endDelays();',
        'scheduler.endDelays(), [...ledger.byId.values()].forEach((one) => one.draft.isKept && scheduler.hurry([one], false));',
      ],
    ],
  },
  {
    name: 'an edit during a refused request does not send it again',
    replacements: [["isKept: since === 'nothing'", 'isKept: true']],
  },
  {
    name: 'a kept 5xx counts as not saved',
    replacements: [['mayHaveArrived: isServerError(failure)', 'mayHaveArrived: false']],
  },
  {
    name: '`stalled` misses a row that stops stalling',
    replacements: [
      ["status === 'stalled' || before?.status === 'stalled'", "status === 'stalled'"],
    ],
  },
  {
    name: '`errorOf` is empty while the row is sent again',
    replacements: [
      [
        "'saving', scheduler.failureOf(tracked));",
        "'saving', isStalled ? scheduler.failureOf(tracked) : undefined);",
      ],
    ],
  },
  {
    name: 'discarded changes stay in the history',
    replacements: [['return causes.forgetUnsent(tracked);', 'return;']],
  },
  {
    name: 'a discarded request is reported',
    replacements: [["return since === 'discarded' ? outcome :", 'return false ? outcome :']],
  },
  {
    name: 'a discard does not send the old values',
    replacements: [['withoutRemovals(draft.inDoubt)).map(mark)', '[]).map(mark)']],
  },
  {
    name: 'a removal waits only for `delay`',
    replacements: [['remove: removeDelay }', 'remove: delay }']],
  },
  {
    name: '`retry` ends a `removeDelay`',
    replacements: [["[tracked], tracked.draft.intent !== 'remove');", '[tracked]);']],
  },
  {
    name: 'a run overtakes the waiting changes',
    replacements: [["fieldsToSend(draft, row).length ? 'update' : 'run'", "'run'"]],
  },
  {
    name: 'a run gets the temporary id',
    replacements: [
      ['request,\n                end:', 'request: () => request(id),\n                end:'],
    ],
  },
  {
    name: 'a run outlasts a flush',
    replacements: [['runs.abandonInFlight({ error });', '']],
  },
  {
    name: 'a background load replaces the load in flight',
    replacements: [['if (!this.isOpen)', 'if (true)']],
  },
  {
    name: 'a background load raises `loading`',
    replacements: [['of isInBackground() ? [] : this.#runners', 'of this.#runners']],
  },
  {
    name: 'a hidden page loads in the background',
    replacements: [['&& !isHidden && !isOffline', '&& !isOffline']],
  },
  {
    name: 'hiding the page ends no delay',
    replacements: [['scheduler.endDelays();', ';']],
  },
  {
    name: 'hiding the page ends a pause',
    replacements: [['scheduler.endDelays();', 'scheduler.endDelays(), scheduler.endStalls();']],
  },
  {
    name: 'a 429 holds back only its row',
    replacements: [['if (listPause)', 'if (false)']],
  },
  {
    name: 'a 503 holds back the list',
    replacements: [['httpStatusOf(error) === 429 ? retryAfter(error) : 0', 'retryAfter(error)']],
  },
  {
    name: "a line does not wait for its order's create",
    world: 'related',
    replacements: [['? this.#after(parent, true)', '? undefined']],
  },
  {
    name: 'undo gives a line to whichever order has the id',
    world: 'related',
    replacements: [
      [
        'isReplaying ? this.#linkInHistory(row, id) : this.links.forUsersId(id)',
        'this.links.forUsersId(id)',
      ],
    ],
  },
  {
    name: "an order's removal does not wait for its lines",
    world: 'related',
    replacements: [['rows: () => this.#rowsAhead(parent, new Set()),', 'rows: () => [],']],
  },
  {
    name: 'a line that the cascade will delete gets its own removal',
    world: 'related',
    replacements: [['this.#after(this.#parentThatDeletes(child) ?? (', 'this.#after((']],
  },
  {
    name: 'the old page stays when the load of a new one fails',
    world: 'related',
    replacements: [['// The rows of other params must not stand for these.', 'return;']],
  },
  {
    name: 'load more does not fetch again after a removal',
    world: 'related',
    replacements: [['hasGaps ||= !isShown || row.key !== id;', '']],
  },
];
