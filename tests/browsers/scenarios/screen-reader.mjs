import assert from 'node:assert/strict';
import { it } from 'node:test';
import { eventually } from '../eventually.mjs';

const S = '[keelSpinner]="busy()" keelSpinnerText="Saving"';
const ROLES = ['button', 'heading', 'progressbar', 'textbox'];

/** What the browser's accessibility tree holds while a spinner shows. */
export function screenReader(page) {
  const listed = ({ role, name, children = [] }) => [
    ...(ROLES.includes(role) ? [`${role} ${name}`] : []),
    ...children.flatMap(listed),
  ];
  const expectHeard = (expected) =>
    eventually(async () => assert.deepEqual(listed(await page.accessibilityTree()), expected));

  it('tells a screen reader of nothing covered but the field with focus', async () => {
    await page.mount(`<h1>Shop</h1><form ${S}><h2>Order</h2>
      <label for="city">City</label><input id="city"><button>Save</button></form>`);
    await page.click('#city');
    await page.setBusy(true);
    await expectHeard(['heading Shop', 'textbox City', 'progressbar Saving']);
    await page.run(`$('button').focus()`);
    await expectHeard(['heading Shop', 'button Save', 'progressbar Saving']);
    await page.setBusy(false);
    await expectHeard(['heading Shop', 'heading Order', 'textbox City', 'button Save']);
  });

  it('lets a screen reader reach a Cancel button in the template', async () => {
    await page.mount(`<h1 ${S} keelSpinnerBlock="false" [keelSpinnerTemplate]="own">Shop</h1>
      <ng-template #own><button>Cancel</button></ng-template>`);
    await page.setBusy(true);
    await expectHeard(['heading Shop', 'button Cancel', 'progressbar Saving']);
  });

  it('is heard, full screen, over an earlier modal dialog', async () => {
    await page.mount(`<h1 ${S} keelSpinnerMode="fullscreen">Shop</h1>
      <dialog><h2>Ticket</h2><button>Pay</button><button>Close</button></dialog>`);
    await page.run(`$('dialog').showModal()`);
    await page.settle();
    await page.setBusy(true);
    await expectHeard(['button Pay', 'progressbar Saving']);
  });
}
