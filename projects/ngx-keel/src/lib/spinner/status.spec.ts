import { get, indicator, rect, render, tick, useFakeClock } from './testing/render';

describe("a spinner's text and progress", () => {
  useFakeClock();

  function show(attributes: string, first: unknown) {
    const page = render(`<p [keelSpinner]="busy" style="width: 200px" ${attributes}>Text</p>
      <ng-template #own>@if (value()) { <button>Cancel</button> }</ng-template>`);
    page.bind(first);
    page.show();
    return page;
  }

  for (const mode of ['overlay', 'inline', 'fullscreen', 'bar']) {
    it(`has a text that can change, stays text and is the label in ${mode} mode`, () => {
      const page = show(`keelSpinnerMode="${mode}" [keelSpinnerText]="value()"`, '<img src=x>');
      const text = get('.keel-spinner-text');
      tick(200);
      expect([text.innerText, get('[aria-live]').textContent, get('img')]).toEqual([
        '<img src=x>',
        '<img src=x>',
        null as any,
      ]);
      page.bind('2 of 3');
      expect([text.innerText, indicator().ariaLabel]).toEqual(['2 of 3', '2 of 3']);
      expect(text.clientWidth).toBeGreaterThan(20);
      page.bind(null);
      expect([text.clientWidth, indicator().ariaLabel]).toEqual([0, 'Loading']);
    });

    it(`fills the drawing and stands still while progress is known in ${mode} mode`, () => {
      const page = show(`keelSpinnerMode="${mode}" [keelSpinnerProgress]="value()"`, 0.25);
      const figure = get('.keel-spinner-ring, .keel-spinner-track');
      const isMoving = () => figure.getAnimations({ subtree: true }).length > 0;
      if (mode === 'bar') expect(getComputedStyle(figure, '::before').width).toBe('50px');
      else expect(getComputedStyle(figure).backgroundImage).toMatch(/^conic-gradient.* 25%/);
      expect([indicator().ariaValueNow, isMoving()]).toEqual(['25', false]);
      page.bind(null);
      expect([indicator().ariaValueNow, isMoving()]).toEqual([null, true]);
    });
  }

  it('keeps progress within 0 and 100, and takes what is no number as unknown', () => {
    const page = show('[keelSpinnerProgress]="value()"', 0);
    const values = [0, 0.333, '0.5', 1, 1.2, -1, NaN, undefined];
    const told = values.map((value) => (page.bind(value), indicator().ariaValueNow));
    expect(told).toEqual(['0', '33', '50', '100', '100', '0', null, null]);
  });

  it('wraps a long text within the host, and prefers a given label', () => {
    show('keelSpinnerLabel="Saving" [keelSpinnerText]="value()"', 'This takes a while. '.repeat(5));
    const text = get('.keel-spinner-text');
    expect([text.scrollWidth, indicator().ariaLabel]).toEqual([200, 'Saving']);
    expect(text.clientHeight).toBeGreaterThan(30);
  });

  it("tells them beside a template's controls, which a progressbar would hide", () => {
    const page = show(
      '[keelSpinnerTemplate]="own" keelSpinnerText="Sending" keelSpinnerProgress="0.5"',
      false,
    );
    expect(get('[role=progressbar]')).toBe(indicator());
    page.bind(true);
    const meter = get('[role=progressbar]');
    expect(get('button').closest('[role=progressbar]')).toBeNull();
    expect([meter.ariaLabel, meter.ariaValueNow]).toEqual(['Sending', '50']);
    expect(rect(meter)).toEqual(rect(indicator()));
  });
});
