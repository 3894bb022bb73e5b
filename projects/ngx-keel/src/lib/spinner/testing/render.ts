import { Component, CUSTOM_ELEMENTS_SCHEMA, signal, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { KeelConfig, LoadingEmitter, provideKeel, SpinnerDirective } from 'ngx-keel';
import { zoneless } from '../../loading/testing/zoneless';

export const DELAY = 150;
export const MIN_DURATION = 400;
export const GRACE = 50;

@Component({ imports: [SpinnerDirective], schemas: [CUSTOM_ELEMENTS_SCHEMA], template: '' })
class Page {
  readonly busy = new LoadingEmitter();
  readonly other = new LoadingEmitter();
  readonly value = signal<any>(undefined);
  readonly spinner = viewChild(SpinnerDirective);
  readonly log: string[] = [];
}

/** Gives the specs of a `describe` a clock that only `tick` moves. Frames stay real. */
export function useFakeClock() {
  beforeEach(() => jasmine.clock().install());
  afterEach(() => {
    TestBed.resetTestingModule();
    jasmine.clock().uninstall();
  });
}

export const tick = (ms: number) => jasmine.clock().tick(ms);
export { nextFrame } from '../../../testing/wait';
export const get = <E extends HTMLElement>(selector: string) =>
  document.querySelector<E>(selector)!;
export const indicator = () => get('.keel-spinner');
export const indicators = () => document.querySelectorAll<HTMLElement>('.keel-spinner');

/** Renders a template in a zoneless application. It can use the members of `Page`. */
export function render(template: string, { css = '', config = {} as KeelConfig } = {}) {
  TestBed.configureTestingModule({
    providers: [zoneless(), provideKeel(config)],
  });
  TestBed.overrideComponent(Page, { set: { template, styles: [css] } });
  const fixture = TestBed.createComponent(Page);
  fixture.detectChanges();
  const page = fixture.componentInstance;

  return Object.assign(page, {
    fixture,
    /** Sets `value` and updates the view. */
    bind(value: unknown) {
      page.value.set(value);
      fixture.detectChanges();
    },
    /** Switches an emitter on and waits until its spinner shows. */
    show(emitter = page.busy) {
      emitter.on();
      tick(DELAY);
    },
    /** Switches an emitter off and waits until its spinner has gone. */
    hide(emitter = page.busy) {
      emitter.off();
      tick(MIN_DURATION);
    },
  });
}

/** An element's place on the screen, to the nearest pixel. */
export function rect(element: Element) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return [left, top, right, bottom].map((edge) => Math.round(edge) + 0);
}

/** What a click in the middle of an element would hit. */
export function hitAt(element: Element) {
  const [left, top, right, bottom] = rect(element);
  const hit = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
  return hit?.closest('.keel-spinner') ?? hit;
}
