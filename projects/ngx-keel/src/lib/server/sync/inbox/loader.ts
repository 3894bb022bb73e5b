import { effect, EffectRef, signal, untracked } from '@angular/core';
import { throwError } from 'rxjs';
import { whenIdle } from '../../../change/notifications';
import { Fields } from '../../../values/objects';
import { Answer, Backend } from '../../backend';
import { Extension } from '../extension';
import { Inbox } from './inbox';
import { LoadRunner } from './load-runner';

/**
 * Loads a whole list, again whenever a signal that `load` read changes. Make it in an injection context.
 */
export class Loader implements Extension {
  readonly #reloads = signal(0);
  #effect: EffectRef | undefined;
  /**
   * Once `load` has given the effect an answer, the effect follows its signals, and `reload` can
   * call it directly. Until then, `reload` has to go through the effect.
   */
  #followsSignals = false;

  constructor(
    private readonly runner: LoadRunner,
    private readonly inbox: Inbox,
    private readonly backend: Backend<Fields, unknown>,
  ) {
    runner.start = () => this.#start();
    this.#effect = effect(() => {
      this.#reloads();
      this.#followsSignals = this.#start();
    });
  }

  reload(): Promise<void> {
    return new Promise((resolve) =>
      whenIdle(() => {
        if (!this.#effect) return resolve();
        this.runner.whenEnded(resolve);
        if (this.#followsSignals) this.#start();
        else this.#reloads.update((count) => count + 1);
      }),
    );
  }

  pageChanged(): void {
    this.runner.refresher.check();
  }

  stopped(): void {
    this.#effect?.destroy();
    this.#effect = undefined;
    this.runner.finish();
  }

  /** Returns whether there was anything to load. */
  #start(): boolean {
    const { runner, inbox } = this;
    let answer: Answer<readonly Fields[]> | undefined;
    try {
      answer = this.backend.load!();
    } catch (error) {
      answer = throwError(() => error);
    }
    untracked(() =>
      answer
        ? runner.follow(answer, (rows, load) => inbox.receiveLoad(load, rows))
        : runner.finish(),
    );
    return !!answer;
  }
}
