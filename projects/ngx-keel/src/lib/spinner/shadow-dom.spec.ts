import { get, indicator, nextFrame, render, useFakeClock } from './testing/render';

describe('the search for shadow roots under a spinner', () => {
  useFakeClock();

  for (const mode of ['overlay', 'fullscreen']) {
    const show = () =>
      render(`<main [keelSpinner]="busy" keelSpinnerMode="${mode}">Orders <p></p></main>`).show();

    it(`${mode}: is not repeated while the page stays the same`, async () => {
      show();
      await nextFrame();
      const search = spyOn(document, 'createTreeWalker').and.callThrough();
      await nextFrame();
      await nextFrame();
      expect([!!indicator(), search.calls.count()]).toEqual([true, 0]);
    });

    it(`${mode}: finds those that are added later, also inside another`, async () => {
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
