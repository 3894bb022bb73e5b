import { test as base, expect, holdSaves, PlannerPage } from './planner-page';

/** Both tabs start with Lisbon and Porto. */
const test = base.extend<{ other: PlannerPage }>({
  other: async ({ context, planner }, use) => {
    await planner.add('Lisbon', 'Porto');
    await planner.saved();
    const other = new PlannerPage(await context.newPage());
    await other.open();
    await use(other);
  },
});

test("Reload brings another tab's changes, under an unsaved edit", async ({
  page,
  planner,
  other,
}) => {
  await other.add('Madrid');
  await other.button('One more night in Porto').click();
  await other.button('Move Porto earlier').click();
  await other.saved();

  const saves = await holdSaves(page);
  await planner.note('Porto').fill('Ribeira');
  await planner.button('Reload').click();
  await planner.expectStops('Porto 3 Ribeira', 'Lisbon 2', 'Madrid 2');
  await saves.pass();
  await planner.saved();

  await other.button('Reload').click();
  await other.expectStops('Porto 3 Ribeira', 'Lisbon 2', 'Madrid 2');
});

test('a stale tab does not overwrite what another saved', async ({ planner, other }) => {
  await other.add('Madrid');
  await other.note('Porto').fill('Ribeira');
  await other.saved();

  await planner.remove('Lisbon');
  await planner.button('One more night in Porto').click();
  await planner.saved();
  await planner.button('Reload').click();
  await planner.expectStops('Porto 3 Ribeira', 'Madrid 2');
});

test('an edit of a stop that another tab removed is refused', async ({ page, planner, other }) => {
  await other.remove('Porto');
  await other.saved();

  await planner.button('One more night in Porto').click();
  await expect(page.getByRole('alert')).toContainText('The stop is not in the trip any more.');
  await planner.expectStops('Lisbon 2');
});

test('a stop moves between two that the tabs gave the same rank', async ({ planner, other }) => {
  await other.add('Rome');
  await other.saved();
  await planner.add('Madrid');
  await planner.saved();
  await planner.button('Reload').click();
  await planner.expectStops('Lisbon 2', 'Porto 2', 'Madrid 2', 'Rome 2');

  await planner.button('Move Porto later').click();
  await planner.expectSaved('Lisbon 2', 'Madrid 2', 'Porto 2', 'Rome 2');
});
