import { Injectable, OnDestroy } from '@angular/core';
import { moveIntoTopModal } from './dialogs';
import { setAttribute } from './dom';

/** Screen readers miss text that arrives together with its live region. */
const SETTLE = 100;
const LINGER = 3000;

/** The one polite live region, which tells when a wait starts and when the last one ends. */
@Injectable({ providedIn: 'root' })
export class Announcer implements OnDestroy {
  #region?: HTMLElement;
  #timer?: ReturnType<typeof setTimeout>;
  #waits = 0;
  #destroyed = false;

  start(label: string): void {
    this.#waits++;
    this.#say(label);
  }

  end(doneLabel: string): void {
    if (!--this.#waits) this.#say(doneLabel);
  }

  ngOnDestroy(): void {
    this.#destroyed = true;
    clearTimeout(this.#timer);
    this.#region?.remove();
  }

  #say(text: string): void {
    if (this.#destroyed) return;
    const region = (this.#region ??= createRegion());
    const speak = (): void => {
      if (moveIntoTopModal(region)) return this.#after(SETTLE, speak);
      region.textContent = text;
      if (!this.#waits) this.#after(LINGER, () => region.remove());
    };
    region.textContent = '';
    // It takes a search of the page, which the spinners of many rows must not each repeat.
    if (this.#waits < 2) moveIntoTopModal(region);
    this.#after(SETTLE, speak);
  }

  #after(delay: number, task: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(task, delay);
  }
}

function createRegion(): HTMLElement {
  const region = document.createElement('keel-announcer');
  region.className = 'keel-announcer';
  setAttribute(region, 'aria-live', 'polite');
  setAttribute(region, 'aria-atomic', 'true');
  // Not in the indicator's stylesheet, which has gone by the time that the end is announced.
  region.style.cssText =
    'position:fixed;inset:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';
  return region;
}
