/** A pause in the work that is shorter than this many milliseconds does not end the wait. */
const GRACE = 50;

type Timer = ReturnType<typeof setTimeout>;

export interface Timing {
  /** Whether no wait is under way. */
  readonly isIdle: () => boolean;
  readonly setBusy: (busy: boolean) => void;
  /** Hides at once and leaves no timer. */
  readonly stop: () => void;
}

/** Turns "busy" into "visible": late enough to skip short waits, long enough not to flicker. */
export function createTiming(
  delay: () => number,
  minDuration: () => number,
  setVisible: (visible: boolean) => void,
): Timing {
  let isBusy = false;
  // 'delayed': the delay is running. 'due': the delay ended during a pause in the work.
  // 'held': visible, for the minimum duration. 'shown': visible after that.
  let phase: 'idle' | 'delayed' | 'due' | 'held' | 'shown' = 'idle';
  let phaseTimer: Timer | undefined;
  let isInGrace = false;
  let graceTimer: Timer | undefined;

  const enter = (next: 'delayed' | 'held', duration: number, then: () => void): void => {
    phase = next;
    if (duration) phaseTimer = setTimeout(then, duration);
    else then();
  };
  const stop = (): void => {
    clearTimeout(phaseTimer);
    clearTimeout(graceTimer);
    phase = 'idle';
    setVisible(false);
  };
  const showIfBusy = (): void => {
    phase = 'due';
    if (!isBusy) return;
    enter('held', minDuration(), () => {
      phase = 'shown';
      if (!isBusy && !isInGrace) stop();
    });
    setVisible(true);
  };
  const setBusy = (busy: boolean): void => {
    if (busy === isBusy) return;
    isBusy = busy;
    isInGrace = !busy;
    clearTimeout(graceTimer);
    if (!busy) {
      graceTimer = setTimeout(() => {
        isInGrace = false;
        if (phase !== 'held') stop();
      }, GRACE);
    } else if (phase === 'idle') enter('delayed', delay(), showIfBusy);
    else if (phase === 'due') showIfBusy();
  };
  return { isIdle: () => phase === 'idle', setBusy, stop };
}
