import { get, hitAt, indicator, nextFrame, rect, render, useFakeClock } from './testing/render';

const HOST = 'id="host" [keelSpinner]="busy"';
const table = (body: string, row: string, cell: string) => `<table>
  <tbody ${body}><tr><td>a<td>b<tr ${row}><td ${cell}>c<td>d<tr><td>e<td>f</tbody></table>`;
const lines = '<p>line</p>'.repeat(30);

describe('where a spinner is drawn', () => {
  useFakeClock();

  /** Shows the spinner, and checks that nothing moved and that the markup is valid. */
  function show(template: string, css = '', prepare = () => {}) {
    const page = render(`<main>${template}<p>After</p></main>`, {
      css: `main { position: fixed; inset: 0; padding: 20px; background: white } ${css}`,
    });
    prepare();
    const elements = Array.from(document.querySelectorAll('main *'));
    const look = () => elements.map((each) => [rect(each), getComputedStyle(each).background]);
    const before = look();
    page.show();
    expect(look()).toEqual(before);
    expect(indicator().parentElement!.matches('table,tbody,tr,ul,dl,svg,[role=list]')).toBeFalse();
    return page;
  }

  const hosts: Record<string, [template: string, css?: string]> = {
    block: [`<div ${HOST}>Text</div>`],
    tbody: [table(HOST, '', '')],
    tr: [table('', HOST, ''), 'tr:nth-child(odd) { background: gray }'],
    td: [table('', '', HOST)],
    li: [`<ul><li>a<li ${HOST}>b</ul>`],
    'item of an ARIA list': [`<div role="list"><div role="listitem" ${HOST}>a</div></div>`],
    input: [`<label>Name <input ${HOST}></label>`],
    img: [`<img ${HOST} alt="" width="80" height="60">`],
    'shape in an svg': [`<svg><rect ${HOST} x="9" width="80" height="60" /></svg>`],
    'flex container': [`<div ${HOST}><b>a</b><b>b</b></div>`, '#host { display: flex; gap: 9px }'],
    'grid item': [
      `<div><b ${HOST}>a</b><b>b</b></div>`,
      'div { display: grid; grid: auto / 1fr 1fr; gap: 9px; position: relative }',
    ],
    'static parent of an absolute child': [
      `<div ${HOST}>a<b>b</b></div>`,
      'b { position: absolute; top: 0 }',
    ],
    'last child': [
      `<div><b>a</b><b ${HOST}>b</b></div>`,
      'b:not(:last-child) { margin-right: 9px }',
    ],
    'adjacent sibling': [`<div><b ${HOST}>a</b><b>b</b></div>`, 'b + b { margin-left: 9px }'],
    'row with stripes': [
      `<div><b ${HOST}>a</b><b>b</b></div>`,
      'b:nth-child(even) { background: gray }',
    ],
    'scaled ancestor': [`<div><p ${HOST}>a</p></div>`, 'div { transform: scale(0.5, 2) }'],
    'right-to-left parent': [`<div dir="rtl"><input ${HOST}></div>`],
    'raised host': [`<div ${HOST}>a</div>`, '#host { position: relative; z-index: 7 }'],
    'raised content': [`<div ${HOST}><p>a</p></div>`, '#host p { position: relative; z-index: 7 }'],
    'fixed host': [`<div ${HOST}>a</div>`, '#host { position: fixed; top: 90px; left: 90px }'],
  };
  for (const [name, [template, css]] of Object.entries(hosts)) {
    it(`covers exactly its host: ${name}`, () => {
      show(template, css);
      expect(rect(indicator())).toEqual(rect(get('#host')));
      expect(hitAt(get('#host'))).toBe(indicator());
    });
  }

  it('covers the content of a host with display: contents', () => {
    show(`<div ${HOST} style="display: contents"><p>a</p></div>`);
    expect(rect(indicator())).toEqual(rect(get('#host p')));
  });

  it('covers a host in a named slot', () => {
    show(`<div><p slot="a" ${HOST}>a</p></div>`, '', () => {
      get('main > div').attachShadow({ mode: 'open' }).innerHTML = '<slot name="a"></slot>';
    });
    expect(rect(indicator())).toEqual(rect(get('#host')));
  });

  it('covers the visible area of a host that is scrolled to its bottom', () => {
    show(`<div ${HOST}>${lines}</div>`, '#host { height: 100px; overflow: auto }', () =>
      get('#host').scrollTo(0, 1e4),
    );
    expect(get('#host').scrollTop).toBeGreaterThan(0);
    expect(rect(indicator())).toEqual(rect(get('#host')));
  });

  for (const position of ['static', 'relative']) {
    it(`stays within a ${position} scrolling ancestor, with its ring in sight`, async () => {
      show(
        `<section><div ${HOST}>${lines}</div>${lines}</section>`,
        `section { position: ${position}; height: 100px; overflow: auto }`,
        () => get('section').scrollTo(0, 200),
      );
      expect(hitAt(get('section'))).toBe(indicator());
      expect(hitAt(get('main > p'))).toBe(get('main > p'));
      const [, top, , bottom] = rect(get('.keel-spinner-ring'));
      expect((top + bottom) / 2).toBeCloseTo(rect(get('section'))[1] + 50, -0.5);

      get('section').scrollTo(0, 1e4);
      await nextFrame();
      expect(hitAt(get('section'))).not.toBe(indicator());
    });
  }

  it('is not cut by an ancestor that its absolute host escapes', () => {
    show(
      `<div><p ${HOST}>a</p></div>`,
      'div { overflow: hidden } #host { position: absolute; top: 90px }',
    );
    expect(rect(indicator())).toEqual(rect(get('#host')));
  });

  const above: Record<string, [template: string, css: string]> = {
    'a sticky header': [
      `<section><header id="top">a</header><div ${HOST}>${lines}</div></section>`,
      'header { position: sticky; top: 0; z-index: 1 }',
    ],
    'a sticky table head with no z-index': [
      `<section><table><thead><tr><th id="top">a</thead><tbody ${HOST}><tr><td>${lines}</table></section>`,
      'th { position: sticky; top: 0 }',
    ],
    'a sticky thead with no z-index': [
      `<section><table><thead><tr><th id="top">a</thead><tbody ${HOST}><tr><td>${lines}</table></section>`,
      'thead { position: sticky; top: 0 }',
    ],
    'a later dialog with no z-index': [
      `<section><div ${HOST}>${lines}</div></section><dialog id="top" open>a</dialog>`,
      'dialog { top: 30px }',
    ],
  };
  for (const [name, [template, css]] of Object.entries(above)) {
    it(`stays under ${name}`, () => {
      show(template, `section { position: relative; height: 150px; overflow: auto } ${css}`, () =>
        get('section').scrollTo(0, 200),
      );
      expect(hitAt(get('#top'))).toBe(get('#top'));
      expect(rect(indicator())[3]).toBe(rect(get('#host'))[3]);
    });
  }

  const dialogs = {
    'is in': `<dialog><p ${HOST}>a</p></dialog>`,
    is: `<dialog ${HOST}>a</dialog>`,
  };
  for (const [relation, template] of Object.entries(dialogs)) {
    it(`is on top of a host that ${relation} a modal dialog`, () => {
      show(template, '', () => get<HTMLDialogElement>('dialog').showModal());
      expect(hitAt(get('#host'))).toBe(indicator());
    });
  }

  it('follows a host that grows, moves, hides and comes back', async () => {
    show(`<div ${HOST}>a</div>`);
    const host = get('#host');
    for (const style of ['height: 90px', 'margin-left: 50px', 'display: none', '']) {
      host.style.cssText = style;
      await nextFrame();
      expect(rect(indicator())).withContext(style).toEqual(rect(host));
    }
    host.remove();
    await nextFrame();
    expect(indicator()).toBeNull();
    get('main > p').after(host);
    await nextFrame();
    expect(rect(indicator())).toEqual(rect(host));
  });

  it('follows a row that @for moves', async () => {
    const page = render(`@for (row of value(); track row) {
      <p [id]="row" [keelSpinner]="row === 'a' ? busy : false">{{ row }}</p> }`);
    page.bind(['a', 'b', 'c']);
    page.show();
    page.bind(['b', 'c', 'a']);
    await nextFrame();
    expect(get('#a').compareDocumentPosition(indicator())).toBe(Node.DOCUMENT_POSITION_FOLLOWING);
    expect(rect(indicator())).toEqual(rect(get('#a')));
  });
});

describe('room for a spinner', () => {
  useFakeClock();
  const height = (selector: string) => get(selector).offsetHeight;

  it('is made in an empty host, grows with the text, and goes when content comes', async () => {
    const page = render(`<div ${HOST} style="width: 90px" keelSpinnerText="${'word '.repeat(9)}">
      @if (value()) { <p style="height: 9px; margin: 0"></p> }</div>`);
    page.show();
    await nextFrame();
    await nextFrame();
    expect(height('.keel-spinner-content')).toBeGreaterThan(99);
    expect(height('#host')).toBe(height('.keel-spinner-content'));
    page.bind(true);
    await nextFrame();
    expect([height('#host'), get('#host').children.length]).toEqual([9, 1]);
  });

  it('is made within the line in inline mode', async () => {
    render(
      `<p>Saved <span ${HOST} keelSpinnerMode="inline" keelSpinnerText="Wait"></span></p>`,
    ).show();
    await nextFrame();
    const text = get('.keel-spinner-text');
    expect(text.scrollWidth).toBe(text.clientWidth);
    expect(text.clientWidth).toBeGreaterThan(20);
    expect(height('p')).toBeLessThan(24);
  });

  for (const host of [
    `<div ${HOST} style="height: 50px"></div>`,
    `<div ${HOST} keelSpinnerMode="bar"></div>`,
    `<button ${HOST}></button>`,
    `<div ${HOST}><b style="float: left">Text</b></div>`,
  ]) {
    it(`is not made in ${host}`, async () => {
      const page = render(host);
      const before = [rect(get('#host')), get('#host').innerHTML];
      page.show();
      await nextFrame();
      expect([rect(get('#host')), get('#host').innerHTML]).toEqual(before);
    });
  }
});
