import {
  get,
  indicator,
  indicators,
  nextFrame,
  rect,
  render,
  useFakeClock,
} from './testing/render';
import { isConcealed } from './testing/user';

describe('spinner modes', () => {
  useFakeClock();

  it('is inline on a button, which keeps its size and label and lends its colour', () => {
    const page = render('<button [keelSpinner]="busy" >Save</button>', {
      css: 'button { color: rgb(1, 2, 3); --keel-spinner-color: red }',
    });
    const before = rect(get('button'));
    page.show();
    expect(indicator()).toHaveClass('keel-spinner-inline');
    expect([rect(get('button')), rect(indicator())]).toEqual([before, before]);
    expect(get('button').textContent).toBe('Save');
    expect(getComputedStyle(get('button')).webkitTextFillColor).toBe('rgba(0, 0, 0, 0)');
    expect(getComputedStyle(get('.keel-spinner-ring')).borderTopColor).toBe('rgb(1, 2, 3)');
  });

  for (const [background, size] of [
    ['url(data:,), linear-gradient(red, blue)', '0px, auto'],
    ['linear-gradient(red, blue)', 'auto'],
  ]) {
    it(`hides the icons of a button, and keeps the gradient of ${background}`, () => {
      render('<button [keelSpinner]="busy"></button>', {
        css: `button { background: ${background} } button::after { content: url(data:,) }`,
      }).show();
      expect(getComputedStyle(get('button')).backgroundSize.replace('0px auto', '0px')).toBe(size);
      expect(getComputedStyle(get('button'), '::after').opacity).toBe('0');
    });
  }

  for (const [name, mode, content, warnings] of [
    ['with no box', 'overlay', '', 1],
    ['that is only hidden', 'overlay', 'Orders', 0],
    ['under a full screen', 'fullscreen', '', 0],
  ] as const) {
    it(`gives ${warnings} warning for a component ${name}`, () => {
      const page = render(
        `<app-tab hidden [keelSpinner]="busy" keelSpinnerMode="${mode}">${content}</app-tab>`,
      );
      const warn = spyOn(console, 'warn');
      page.show();
      page.hide();
      page.show();
      expect(warn.calls.allArgs()).toEqual(
        Array(warnings).fill([jasmine.stringContaining('<app-tab>')]),
      );
    });
  }

  it('draws a bar along the top, also on an empty host, and blocks nothing', () => {
    const page = render(
      '<p [keelSpinner]="busy" keelSpinnerMode="bar" style="position: fixed; inset: 9px 9px auto"></p>',
    );
    page.show();
    const [left, top, right] = rect(get('p'));
    expect(rect(indicator())).toEqual([left, top, right, top + 3]);
    expect(isConcealed('p')).toBeFalse();
  });

  it("keeps a bar off its host's round corners", () => {
    const page = render('<p [keelSpinner]="busy" keelSpinnerMode="bar">Text</p>', {
      css: 'p { border-radius: 12px; height: 50px }',
    });
    page.show();
    const [left, top, right] = rect(get('p'));
    expect(rect(get('.keel-spinner-track'))).toEqual([left + 9, top, right - 9, top + 3]);
  });

  it('takes custom properties that are set on the host', () => {
    const page = render('<p [keelSpinner]="busy">Text</p>', {
      css: `p { --keel-spinner-color: rgb(1, 2, 3); --keel-spinner-backdrop: rgb(4, 5, 6);
        --keel-spinner-size: 50px; --keel-spinner-thickness: 7px }`,
    });
    page.show();
    const { borderTop, width } = getComputedStyle(get('.keel-spinner-ring'));
    expect([borderTop, width]).toEqual(['7px solid rgb(1, 2, 3)', '50px']);
    expect(getComputedStyle(indicator()).backgroundColor).toBe('rgb(4, 5, 6)');
  });

  it('changes mode and blocking while it shows', () => {
    const page = render('<p [keelSpinner]="busy" [keelSpinnerMode]="value()">Text</p>');
    page.show();
    expect(isConcealed('p')).toBeTrue();
    page.bind('bar');
    expect(indicators().length).toBe(1);
    expect(indicator()).toHaveClass('keel-spinner-bar');
    expect(isConcealed('p')).toBeFalse();
  });

  for (const mode of ['overlay', 'inline', 'fullscreen', 'bar']) {
    it(`draws a live template in place of its own in ${mode} mode`, () => {
      const page = render(`
        <ng-template #own>@if (value()) { <b>{{ value() }}</b> } <i>{{ log.length }}</i></ng-template>
        <p [keelSpinner]="busy" keelSpinnerMode="${mode}" [keelSpinnerTemplate]="own">Text</p>`);
      page.show();
      expect(indicator().textContent).toBe('0');
      expect(get('.keel-spinner-ring, .keel-spinner-track')).toBeNull();
      page.log.push('a plain field');
      page.bind('Step ');
      expect(indicator().textContent).toBe('Step 1');
      page.hide();
      expect(get('b, i')).toBeNull();
    });
  }

  const veils = {
    'pale text on the page': ['color: #aaa', '', 'light'],
    'dim text on a dark card': ['color: #777', 'background: #111', 'dark'],
    'light text on a translucent tint': [
      'color: white; background: #fff2',
      'background: #111',
      'dark',
    ],
    'light text on an image': ['color: white', 'background: linear-gradient(navy, black)', 'dark'],
  };
  for (const [name, [host, card, shade]] of Object.entries(veils)) {
    it(`has a ${shade} veil, and a ring that stands out, for ${name}`, () => {
      render(`<div style="${card}"><p [keelSpinner]="busy" style="${host}">Text</p></div>`).show();
      const { backgroundColor, color } = getComputedStyle(indicator());
      const shadeOf = (srgb: string) => (parseFloat(srgb.split(' ')[1]) > 0.5 ? 'light' : 'dark');
      expect(shadeOf(backgroundColor)).toBe(shade);
      expect(shadeOf(color)).not.toBe(shade);
    });
  }

  describe('afterwards', () => {
    const attributes = (element: Element) =>
      Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value]));

    for (const tag of ['div', 'button']) {
      for (const end of ['it ends', 'it is destroyed while busy']) {
        it(`leaves a ${tag} as it was when ${end}`, async () => {
          const page = render(`<${tag} id="host" [keelSpinner]="busy" style="top: 1px"
            aria-busy="false" aria-disabled="false">Text</${tag}>`);
          const host = get('#host');
          const before = attributes(host);
          page.show();
          expect(attributes(host)).not.toEqual(before);
          if (end === 'it ends') page.hide();
          else page.fixture.destroy();
          await nextFrame();
          expect(attributes(host)).toEqual(before);
          expect(indicator()).toBeNull();
        });
      }
    }

    it('keeps an element blocked until the last of two spinners on it ends', () => {
      const page = render(
        '<dialog open [keelSpinner]="busy"><p [keelSpinner]="other">a</p></dialog>',
      );
      page.show(page.busy);
      page.show(page.other);
      page.hide(page.busy);
      expect(isConcealed('p')).toBeTrue();
      page.hide(page.other);
      expect(isConcealed('p')).toBeFalse();
    });

    for (const [before, meanwhile] of [
      [null, 'true'],
      ['true', null],
      ['true', 'false'],
    ]) {
      for (const settled of [true, false]) {
        it(`keeps a binding that went from ${before} to ${meanwhile} ${settled ? 'long' : 'just'} before`, async () => {
          const page = render(
            '<button [keelSpinner]="busy" [attr.aria-disabled]="value()"></button>',
          );
          page.bind(before);
          page.show();
          page.bind(meanwhile);
          if (settled) {
            await nextFrame();
            expect(get('button').ariaDisabled).toBe('true');
          }
          page.hide();
          expect(get('button').ariaDisabled).toBe(meanwhile);
        });
      }
    }
  });
});
