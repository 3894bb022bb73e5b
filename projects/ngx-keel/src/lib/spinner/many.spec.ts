import { get, indicators, nextFrame, rect, render, useFakeClock } from './testing/render';
import { stable } from '../../testing/wait';

describe('spinners on many table rows', () => {
  useFakeClock();
  const ROWS = 200;

  function renderRows() {
    const page = render(`<main><table><tbody>@for (row of value(); track $index) {
      <tr [keelSpinner]="$first ? other : busy"><td>Row</td></tr> }</tbody></table></main>`);
    page.bind(Array(ROWS));
    return page;
  }

  /** Counts the measurements that follow a change to the page, as each forces a layout. */
  async function countLayouts(work: () => void) {
    let layouts = 0;
    const changes = new MutationObserver(() => {});
    changes.observe(document.body, { subtree: true, childList: true, attributes: true });
    const { getBoundingClientRect } = Element.prototype;
    Element.prototype.getBoundingClientRect = function () {
      if (changes.takeRecords().length) layouts++;
      return getBoundingClientRect.call(this);
    };
    work();
    await nextFrame();
    Element.prototype.getBoundingClientRect = getBoundingClientRect;
    changes.disconnect();
    return layouts;
  }

  function expectCovered() {
    const places = (elements: NodeListOf<Element>) => Array.from(elements, rect).sort();
    expect(places(indicators())).toEqual(places(document.querySelectorAll('[aria-busy]')));
  }

  it('appear and move with far fewer layouts than rows', async () => {
    const page = renderRows();
    expect(await countLayouts(() => page.show())).toBeLessThan(ROWS / 4);
    expect(indicators().length).toBe(ROWS - 1);
    expectCovered();
    expect(await countLayouts(() => (get('main').style.paddingTop = '30px'))).toBeLessThan(10);
    expectCovered();
  }, 60_000);

  it('are followed until the last has gone, and no longer', async () => {
    const page = renderRows();
    page.show();
    page.show(page.other);
    page.hide();
    get('main').style.paddingTop = '30px';
    await nextFrame();
    expect(indicators().length).toBe(1);
    expectCovered();

    page.hide(page.other);
    await stable(page.fixture);
    const frames = spyOn(window, 'requestAnimationFrame').and.callThrough();
    await nextFrame();
    expect(frames).toHaveBeenCalledTimes(1);
  }, 60_000);
});
