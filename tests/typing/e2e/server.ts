import { json } from 'node:stream/consumers';
import { listen } from '../../../projects/demo/server/listen.mjs';

const PAGE = `<!doctype html><html lang="en"><title>Order</title><link rel="icon" href="data:,">
  <app-root></app-root><script type="module" src="/main.js"></script>`;

/** Serves the application, and an API that treats values as Django and Rails do. */
export async function serve(script: string) {
  const order = (id: number, name: string) => ({
    id,
    name,
    price: '',
    size: 'S',
    paid: false,
    lines: [],
  });
  const orders: any[] = [order(1, 'Ann'), order(2, 'Ben')];
  const saves: object[] = [];
  let lastLineId = 0;
  let gate: Promise<void> | undefined;

  function save(id: number, fields: any): [status: number, body: object] {
    const row = { ...orders[id - 1], ...fields, id };
    row.name = row.name.trim();
    if (!row.name || row.paid || row.size === 'XL') return [422, { base: ['is invalid'] }];
    if (row.price) row.price = Number(row.price).toFixed(1);
    row.lines = row.lines.map((line) => ({ id: line.id ?? ++lastLineId, text: line.text.trim() }));
    return [200, (orders[id - 1] = row)];
  }

  const server = await listen(async (request, response) => {
    const send = (status: number, type: string, body: string) =>
      response.writeHead(status, { 'content-type': type }).end(body);
    if (request.url === '/main.js') return send(200, 'text/javascript; charset=utf-8', script);
    if (!request.url.startsWith('/api/')) return send(200, 'text/html', PAGE);
    if (request.method === 'GET') return send(200, 'application/json', JSON.stringify(orders));
    const fields = (await json(request)) as object;
    saves.push(fields);
    await gate;
    const [status, body] = save(Number(request.url.split('/')[3] ?? orders.length + 1), fields);
    return send(status, 'application/json', JSON.stringify(body));
  });

  return {
    ...server,
    orders,
    /** The body of each create and update, as it arrived. */
    saves,
    /** Keeps saves waiting until the result is called. */
    holdSaves() {
      let release!: () => void;
      gate = new Promise((resolve) => (release = resolve));
      return release;
    },
  };
}
