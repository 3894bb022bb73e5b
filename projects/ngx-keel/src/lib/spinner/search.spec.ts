import { get, indicator, nextFrame, render, useFakeClock } from './testing/render';
import { isConcealed } from './testing/user';

describe('the search of the page under a spinner', () => {
  useFakeClock();

  for (const mode of ['overlay', 'fullscreen']) {
    const show = () =>
      render(`<main [keelSpinner]="busy" keelSpinnerMode="${mode}">Orders <p></p></main>`).show();

    it(`${mode}: is not repeated while the page is only restyled`, async () => {
      show();
      await nextFrame();
      await nextFrame();
      const walk = spyOn(document, 'createTreeWalker').and.callThrough();
      const query = spyOn(Element.prototype, 'querySelectorAll').and.callThrough();
      get('p').style.width = '50px';
      get('p').className = 'narrow';
      await nextFrame();
      expect([!!indicator(), walk.calls.count(), query.calls.count()]).toEqual([true, 0, 0]);
    });

    it(`${mode}: finds what an attribute has made a control`, async () => {
      show();
      await nextFrame();
      get('p').tabIndex = 0;
      await nextFrame();
      expect(get('p').tabIndex).toBe(-1);
    });

    it(`${mode}: hides content that has no control, while nothing has focus`, () => {
      show();
      expect(isConcealed('p')).toBeTrue();
    });

    it(`${mode}: finds shadow roots that are added later, also inside another`, async () => {
      show();
      let parent: ParentNode = get('p');
      for (let depth = 0; depth < 2; depth++) {
        await nextFrame();
        parent = parent.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
        const button = parent.appendChild(document.createElement('button'));
        await nextFrame();
        expect(button.tabIndex).toBe(-1);
      }
    });
  }
});
