import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { append, EMPTY } from './append';
import { KeelError } from './errors';
import { Followed, followIfComputing } from './writing-computed';

/** A notification, which is delivered once the current write, transaction or delivery is over. */
export interface Notice {
  /** Set by the queue, which holds a notice once at most. */
  queued?: boolean;
  /** Reads the value to deliver. All notices of a round do so before any subscriber can write. */
  prepare?(): void;
  deliver(): void;
}

const MAX_ROUNDS = 1000;

// These are back to empty whenever the outermost call returns.
let queue: Notice[] = EMPTY;
const changedHolders: Followed[] = [];
let openBatches = 0;
/** Set by `noteChange`, so that an application without holders does not ship it. */
let follow: typeof followIfComputing;

/** Queues a notice. Call it inside `batch`, which delivers it. */
export function enqueue(notice: Notice): void {
  if (notice.queued) return;
  notice.queued = true;
  queue = append(queue, notice);
}

/** Says that a holder has changed in the open batch. */
export function noteChange(holder: Followed): void {
  follow = followIfComputing;
  if (openBatches) changedHolders.push(holder);
}

/** Runs `work` outside any reactive context. The outermost batch then delivers the queue. */
export function batch<R>(work: () => R): R {
  const firstChange = changedHolders.length;
  openBatches++;
  try {
    return untracked(work);
  } finally {
    try {
      if (openBatches === 1 && queue.length) untracked(drain);
    } finally {
      openBatches--;
      if (changedHolders.length > firstChange) follow(changedHolders, firstChange);
      while (!openBatches && changedHolders.length) changedHolders.pop();
    }
  }
}

/** Runs `task` in its turn: now, unless a write, transaction or delivery is under way. */
export function whenIdle(task: () => void): void {
  batch(() => enqueue({ deliver: task }));
}

function drain(): void {
  for (let round = 0; queue.length; round++) {
    const notices = queue;
    queue = EMPTY;
    for (const notice of notices) notice.queued = false;
    if (round > MAX_ROUNDS) {
      throw new KeelError(
        'WRITE_LOOP',
        'Subscribers wrote back for over 1,000 rounds. Write only when the value has to change.',
      );
    }
    for (const notice of notices) notice.prepare?.();
    for (const notice of notices) {
      try {
        notice.deliver();
      } catch (error) {
        report(error);
      }
    }
  }
}

/** Reports an error the way RxJS does one that a subscriber threw: later, and not to the writer. */
export function report(error: unknown): void {
  new Observable((subscriber) => subscriber.error(error)).subscribe();
}
