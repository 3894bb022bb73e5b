/**
 * Faults that the simulation has to catch. Each replacement is `[pattern, replacement]`, and its
 * pattern must occur exactly once in the built bundle.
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
        'wanted: carryRow(withOwnEdits, sent, newerInCopy),',
        'wanted: carryRow(saved, sent, draft.wanted),',
      ],
    ],
  },
  {
    name: 'a seventh request is sent',
    replacements: [['MAX_IN_FLIGHT = 6', 'MAX_IN_FLIGHT = 7']],
  },
  {
    name: 'a create that may have arrived is repeated',
    replacements: [['return hasTemporaryId(draft) && draft.inDoubt.length > 0;', 'return false;']],
  },
  {
    name: 'a refusal is not reported',
    replacements: [['reporter.add(notes.refusal);', ';']],
  },
  {
    name: 'a load takes back what was saved after it began',
    replacements: [['withNews(load, loaded, idField)', 'loaded']],
  },
  {
    name: 'an update that may have arrived is forgotten',
    replacements: [['if (!inDoubt.length)', 'if (true)']],
  },
  {
    name: 'requests are sent while offline',
    replacements: [['globalThis.navigator?.onLine === false', 'false']],
  },
];
