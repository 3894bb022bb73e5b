import { Injectable } from '@angular/core';
import type { Release } from './dom';

/** Work on the page that yields wherever it turns from reading to writing, or back. */
export type Steps = Generator<void, void>;

/** Up to this many jobs also run as they are added. More would force too many layouts. */
const FEW = 10;

declare const Zone: { root: { run<R>(work: () => R): R } } | undefined;

/** Runs jobs on every frame and in step, so that any number of them share a few layouts. */
@Injectable({ providedIn: 'root' })
export class Frames {
  readonly #jobs = new Set<() => Steps>();
  #frame = 0;

  add(job: () => Steps): Release {
    // A simulated DOM, such as jsdom, has no timeline and no layout to follow. Endless frames would
    // only keep its fake timers from running out.
    if (!document.timeline) return () => undefined;
    if (!this.#jobs.size) this.#requestFrame();
    this.#jobs.add(job);
    if (this.#jobs.size <= FEW) runInStep([job]);
    return () => {
      this.#jobs.delete(job);
      if (!this.#jobs.size) cancelAnimationFrame(this.#frame);
    };
  }

  #requestFrame(): void {
    const request = (): number =>
      requestAnimationFrame(() => {
        this.#requestFrame();
        runInStep([...this.#jobs]);
      });
    // In the zone of a fakeAsync test, endless frames would make `flush()` give up.
    this.#frame = typeof Zone === 'undefined' ? request() : Zone.root.run(request);
  }
}

function runInStep(jobs: (() => Steps)[]): void {
  let running = jobs.map((job) => job());
  while (running.length) running = running.filter((steps) => !steps.next().done);
}
