// The parts share one file in the package, so they are told apart by words that minifying keeps.
const WORDS = {
  State: ['NO_VALUE', 'hasValue', 'undoable'],
  ObjList: ['NO_ID_FIELD', 'ID_TAKEN', 'findById$'],
  Store: ['UNKNOWN_NAME', 'canRollback', 'historyLimit'],
  coalescing: ['.controller?.willCoalesce('],
  receive: ['Unwrap an envelope'],
  sync: ['NOT_SENDABLE', 'Retry-After'],
  fieldErrors: ['non_field_errors'],
  queries: ['NOT_QUERYABLE'],
  refer: ['NO_PARENT'],
  views: ['Collator'],
  modelOf: ['A model cannot change'],
  historyOf: ['undoLabel'],
  LoadingEmitter: ['NOT_TRACKABLE'],
  spinner: ['keelSpinner', 'keel-spinner', 'aria-busy', 'aria-live'],
};
const NEVER_ASKED_FOR = /ngx-keel-(persist|devtools|router)\.mjs$|node_modules\/devalue\//;

export const PARTS = Object.keys(WORDS);

/** What a bundle holds though it should not, and the words that no longer show a part that it has. */
export function contentProblems({ code, files }, parts) {
  const problems = files.filter((file) => NEVER_ASKED_FOR.test(file)).map((f) => `ships ${f}`);
  for (const [part, words] of Object.entries(WORDS)) {
    const isUsed = parts.includes(part);
    for (const word of words.filter((word) => code.includes(word) !== isUsed)) {
      problems.push(
        isUsed
          ? `uses ${part} but lacks "${word}": choose another word in bench/size/contents.mjs`
          : `ships ${part} code ("${word}")`,
      );
    }
  }
  return problems;
}
