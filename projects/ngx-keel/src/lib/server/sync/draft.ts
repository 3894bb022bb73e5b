import { ListEdit, Row } from '../../holders/list/row';
import { carryRow } from '../../values/carry';
import { Fields, merge } from '../../values/objects';
import { Refusal } from './api';
import { changedFields } from './fields';

export type Action = Refusal<unknown>['action'];

/** Wraps an error, since anything can be one, `undefined` too. */
export interface Failure {
  readonly error: unknown;
}

/** An edit in the history that led to an unconfirmed change. */
export interface Cause {
  readonly edit: ListEdit<Fields>;
  /** For the edit of a row, its `before` at the time. Coalescing may later give it an older one. */
  before?: Fields;
}

export interface Request {
  readonly action: Action;
  /** The server's row when the request left: empty for a create. */
  readonly base: Fields;
  /** The row that it asks for. */
  readonly sent: Fields;
  /** How many of the draft's causes it carries. */
  causeCount: number;
  failure?: Failure;
  /** For a removal: a push has since said that the row is gone. */
  isEchoed?: boolean;
}

/**
 * One row that differs between the list and the server. There is no queue of operations: what to
 * send follows from the difference, so edits add up, and one that is taken back sends nothing.
 */
export class Draft {
  /** The row that the server is known to have. */
  stored: Fields | undefined;
  /** The row that the server should have. The list may show more: what `history: false` wrote. */
  wanted: Fields;
  /** The server should not have it. */
  isRemoved: boolean;
  /** Set if `history: false` added it, so that it is not sent: the value that it was added with. */
  localValue: Fields | undefined;
  /** `history: false` has taken it out of the list, and may put it back. The server still has it. */
  isHidden = false;
  /** The latest load did not have it, perhaps because that was of another page. */
  isLeftOut = false;
  /** The server has deleted it once, so it can only come back as a new row. */
  wasDeleted = false;

  request: Request | undefined;
  /** Failed requests that may have reached the server all the same. */
  doubts: readonly Request[] = [];
  causes: Cause[] = [];
  /** Of a row that the user removed: finds where to put it back. */
  findPlace: (() => number) | undefined;
  /** The user has changed it since it was last scheduled. */
  isEdited = false;

  /** Why it is not being sent. */
  stall: Failure | undefined;
  /** Why its change has just been given up, until the waiters have been told. */
  loss: Failure | undefined;
  attempts = 0;
  /** Runs for the delay, or until the next attempt. */
  timer: ReturnType<typeof setTimeout> | undefined;
  isQueued = false;
  /** Each is called when the draft has changed, until it returns true. */
  waiters: ((draft: Draft, failure?: Failure) => boolean)[] = [];

  constructor(
    public id: unknown,
    public row: Row<Fields>,
    stored: Fields | undefined,
    /** The server keeps the id that the list made. */
    readonly hasClientId: boolean,
  ) {
    this.stored = stored;
    this.wanted = stored ?? row.value;
    // A draft starts with nothing to send. The write that adds the row then changes that.
    this.isRemoved = !stored;
  }

  get isUnsaved(): boolean {
    return !!(this.request ?? this.nextAction());
  }

  /** Whether its id means nothing to the server: the list made it up, or the row was deleted. */
  get hasTemporaryId(): boolean {
    return !this.hasClientId && !this.stored && !this.localValue;
  }

  /** A create may have arrived, and nothing would keep the server from making the row twice. */
  get mayBeCreated(): boolean {
    return this.hasTemporaryId && this.doubts.length > 0;
  }

  /** The server may have deleted it, or may yet. */
  get isBeingDeleted(): boolean {
    return (this.request ?? this.doubts.at(-1))?.action === 'remove';
  }

  /** The top-level fields to send: also those that a doubtful request may have changed. */
  get fieldsToSend(): Set<string> {
    const changes = [{ base: this.stored!, sent: this.wanted }, ...this.doubts];
    return new Set(changes.flatMap(({ base, sent }) => changedFields(base, sent)));
  }

  /** What to ask of the server next, given that no request is open. */
  nextAction(): Action | undefined {
    if (this.localValue) return undefined;
    if (this.isBeingDeleted) return 'remove';
    if (this.isRemoved)
      return this.stored || (this.hasClientId && this.doubts[0]) ? 'remove' : undefined;
    if (!this.stored) return 'create';
    return this.fieldsToSend.size ? 'update' : undefined;
  }

  /** Gives a row from the server the values of the fields that are not confirmed yet. */
  cover(received: Fields): Fields {
    const changes = [
      { base: this.stored ?? this.localValue ?? {}, sent: this.wanted },
      ...this.doubts,
    ];
    if (this.request) changes.push(this.request);
    return changes.reduce(
      (row, { base, sent }) => carryRow(row, base, sent, this.wanted),
      received,
    );
  }

  /** The server has said what it has. */
  learn(stored: Fields): void {
    if (!this.stored && !this.request && this.doubts.length) this.markCreated(this.wanted);
    this.wanted = this.cover(stored);
    this.stored = stored;
    this.localValue = undefined;
  }

  /** The server has the row. Any of the doubtful creates may have made it, with its own values. */
  markCreated(stored: Fields): void {
    this.stored = stored;
    this.doubts = this.doubts
      .map((doubt) =>
        doubt.action === 'create'
          ? merge(doubt, { action: 'update', base: doubt.sent, sent: stored })
          : doubt,
      )
      .filter(({ action, base, sent }) => action === 'remove' || changedFields(base, sent).length);
  }

  /** The server has said that it does not have the row. Nothing is left to send or to wait for. */
  markGone(): void {
    this.stored = this.request = this.localValue = undefined;
    this.doubts = [];
    this.isRemoved = this.wasDeleted = true;
    this.isHidden = false;
  }
}
