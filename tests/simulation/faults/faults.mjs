/**
 * Faults that the simulation has to catch. Each replacement is `[pattern, replacement]`, and its
 * pattern must occur exactly once in the built bundle.
 */
export const FAULTS = [
  {
    name: 'undo and redo do nothing',
    replacements: [['this.#steps.repeat(edit, backward);', '']],
  },
  {
    name: 'a refused edit stays on screen',
    replacements: [
      [
        'ledger.setRow(row, carryRow(row.value, wanted, draft.wanted));\n        }\n        else {',
        '}\nelse {',
      ],
    ],
  },
  {
    name: 'a refused edit stays in the history',
    replacements: [['this.#steps.refuseFields(draft, merge(request, { base }));', '']],
  },
  {
    name: 'a refused removal is not put back',
    replacements: [['ledger.write(() => ledger.rows.insert(draft.findPlace(), [row]));', '']],
  },
  {
    name: 'a stalled row has no timed retry',
    replacements: [['if (pause && !draft.mayBeCreated)', 'if (false)']],
  },
  {
    name: 'edits of a pushed copy are dropped',
    replacements: [
      [
        'carryRow(merge(saved, twin.wanted), sent, wanted)',
        'carryRow(draft.stored ?? saved, sent, wanted)',
      ],
    ],
  },
  {
    name: 'a seventh request is sent',
    replacements: [['MAX_OPEN_REQUESTS = 6', 'MAX_OPEN_REQUESTS = 7']],
  },
  {
    name: 'a create that may have arrived is repeated',
    replacements: [['return this.hasTemporaryId && this.doubts.length > 0;', 'return false;']],
  },
  {
    name: 'a refusal is not reported',
    replacements: [['this.report({ action, row, error: failure.error });', ';']],
  },
  {
    name: 'a load takes back what was saved after it began',
    replacements: [['since.patches.size ? loaded.flatMap(freshen) : loaded', 'loaded']],
  },
  {
    name: 'an update that may have arrived is forgotten',
    replacements: [
      [
        '[{ base: this.stored, sent: this.wanted }, ...this.doubts]',
        '[{ base: this.stored, sent: this.wanted }]',
      ],
    ],
  },
  {
    name: 'requests are sent while offline',
    replacements: [['globalThis.navigator?.onLine === false', 'false']],
  },
];
