import { APIRequestContext, Page } from '@playwright/test';

/** The requests that the API of notes has had since the last call. */
export const takeLog = async (api: APIRequestContext) => (await api.get('/api/notes/log')).json();

export const rowsIn = (html: string) =>
  Array.from(html.matchAll(/<li>(.*?)<\/li>/g), ([, text]) => text);

/** Call it before the page opens. The result gives the text of each row that has left the DOM. */
export async function watchRemovedRows(page: Page) {
  await page.addInitScript(() => {
    const removed: unknown[] = ((window as any).removedRows = []);
    new MutationObserver((changes) => {
      const nodes = changes.flatMap((change) => Array.from(change.removedNodes));
      removed.push(...nodes.filter((node) => node.nodeName === 'LI').map((li) => li.textContent));
    }).observe(document, { childList: true, subtree: true });
  });
  return () => page.evaluate('removedRows');
}
