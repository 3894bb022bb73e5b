import { expect, openHydrated, test } from './fixtures';

test('hydrates with the server’s value, its types whole and its markup as text', async ({
  page,
}) => {
  const text = '</script><script>document.title = "ran"</script><!-- &amp; \u2028 Zoë';
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await openHydrated(page, `/transfer?${new URLSearchParams({ text })}`);

  expect(await page.locator('#name').textContent()).toBe(text);
  await expect(page.locator('#types')).toHaveText('2024 18446744073709551616');
  await expect(page.locator('#steps')).toHaveText('false');
  await expect(page).toHaveTitle('Fixture');
  expect(requests.filter((url) => url.includes('/api/echo?'))).toEqual([]);
});

test('keeps requests that are rendered at once apart', async ({ request }) => {
  const names = ['guest-one', 'guest-two', 'guest-three'];
  // The first to start is the last to end.
  const pages = await Promise.all(
    names.map(async (text, i) => {
      const response = await request.get('/transfer', { params: { text, delay: 600 - 300 * i } });
      return response.text();
    }),
  );

  // Once in the markup, and once in the transferred state.
  expect(pages.map((html) => html.match(/guest-\w+/g))).toEqual(names.map((name) => [name, name]));
});

test('prefers what the user stored to the server’s value, and follows another tab', async ({
  page,
  context,
}) => {
  await openHydrated(page, '/transfer?text=a');
  await page.getByRole('button').click();
  await openHydrated(page, '/transfer?text=b');
  await expect(page.locator('#clicks')).toHaveText('1');

  const other = await context.newPage();
  await openHydrated(other, '/transfer?text=c');
  await other.getByRole('button').click();
  await expect(page.locator('#clicks')).toHaveText('2');
});
