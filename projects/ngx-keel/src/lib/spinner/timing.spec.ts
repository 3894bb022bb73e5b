import { transaction } from 'ngx-keel';
import {
  DELAY,
  get,
  GRACE,
  indicator,
  MIN_DURATION,
  render,
  tick,
  useFakeClock,
} from './testing/render';

describe('spinner timing', () => {
  useFakeClock();
  const template = '<p [keelSpinner]="busy">Text</p>';

  it('is busy at once and shows after the delay', () => {
    const page = render(template);
    page.busy.on();
    expect(get('p').getAttribute('aria-busy')).toBe('true');
    tick(DELAY - 1);
    expect([!!indicator(), page.spinner()!.visible()]).toEqual([false, false]);
    tick(1);
    expect(indicator()).not.toBeNull();
    expect(page.spinner()!.visible()).toBeTrue();
  });

  it('never shows for on, on, off within the delay', () => {
    const page = render(template);
    page.busy.on();
    tick(50);
    page.busy.on();
    tick(DELAY - 51);
    page.busy.off();
    for (let ms = 0; ms < 1000; ms++) {
      tick(1);
      expect(indicator()).toBeNull();
    }
  });

  it('stays for the minimum duration, though no longer busy', () => {
    const page = render(template);
    page.show();
    page.busy.off();
    expect(get('p').hasAttribute('aria-busy')).toBeFalse();
    tick(MIN_DURATION - 1);
    expect(indicator()).not.toBeNull();
    tick(1);
    expect([!!indicator(), page.spinner()!.visible()]).toEqual([false, false]);
  });

  for (const shownFor of [10, MIN_DURATION - 2, 1000]) {
    it(`shows unbroken when B starts 5 ms after A, which showed for ${shownFor} ms`, () => {
      const page = render(template);
      const endA = page.busy.begin();
      tick(DELAY + shownFor);
      const first = indicator();
      endA();
      tick(5);
      const endB = page.busy.begin();
      tick(1000);
      expect(first.isConnected).toBeTrue();
      endB();
      tick(GRACE);
      expect(indicator()).toBeNull();
    });
  }

  it('counts a chain of short requests as one wait', () => {
    const page = render(template);
    page.busy.on();
    tick(DELAY - 2);
    page.busy.off();
    tick(5);
    expect(indicator()).toBeNull();
    page.busy.on();
    expect(indicator()).not.toBeNull();
  });

  it('gives a later wait the whole delay again', () => {
    const page = render(template);
    page.busy.on();
    tick(20);
    page.busy.off();
    tick(GRACE);
    page.busy.on();
    tick(DELAY - 1);
    expect(indicator()).toBeNull();
    tick(1);
    expect(indicator()).not.toBeNull();
  });

  it('takes its times from the configuration', () => {
    const page = render(template, { config: { spinner: { delay: 10, minDuration: 2000 } } });
    page.busy.on();
    tick(10);
    page.busy.off();
    tick(1999);
    expect(indicator()).not.toBeNull();
    tick(1);
    expect(indicator()).toBeNull();
  });

  it('prefers its inputs to the configuration, 0 included', () => {
    const page = render(
      '<p [keelSpinner]="busy" keelSpinnerDelay="0" [keelSpinnerMinDuration]="0"></p>',
      {
        config: { spinner: { delay: 999, minDuration: 999 } },
      },
    );
    page.busy.on();
    expect(indicator()).not.toBeNull();
    page.busy.off();
    tick(GRACE);
    expect(indicator()).toBeNull();
  });

  it('does not show after it was destroyed within the delay', () => {
    const page = render(template);
    page.busy.on();
    page.fixture.destroy();
    tick(DELAY);
    expect([!!indicator(), page.spinner()!.visible()]).toEqual([false, false]);
    expect(page.busy.observed).toBeFalse();
  });

  it('does not show when it is switched on while being destroyed', () => {
    const page = render(template);
    transaction(() => {
      page.busy.on();
      page.fixture.destroy();
    });
    tick(DELAY);
    expect(indicator()).toBeNull();
  });

  it('adds no node, timer or frame for 1,000 idle directives', () => {
    const rows = '<p [keelSpinner]="busy"></p><button keelSpinner></button>'.repeat(5);
    const page = render(`@for (row of value(); track $index) { ${rows} }`);
    const countNodes = () => {
      const walker = document.createTreeWalker(document);
      let count = 0;
      while (walker.nextNode()) count++;
      return count;
    };
    page.value.set(Array(100));
    const before = countNodes();
    const timers = (['setTimeout', 'setInterval', 'requestAnimationFrame'] as const).map((name) => {
      const original = window[name];
      return { name, original, spy: ((window as any)[name] = jasmine.createSpy(name)) };
    });
    page.fixture.changeDetectorRef.detectChanges();
    for (const { name, original } of timers) (window as any)[name] = original;

    expect(countNodes() - before).toBe(1000);
    for (const { spy } of timers) expect(spy).not.toHaveBeenCalled();
  });
});
