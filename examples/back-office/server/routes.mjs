import { foreignKey, HttpError, required, textUpTo, validate, wholeNumber } from './validation.mjs';

const EVENTS_PER_PAGE = 15;

/** The REST API. A route takes `{ id, query, body }` and gives `{ status, headers, body }`. */
export function createRoutes({ orders, lines, events, settings }) {
  const orderRules = {
    customer: required('Enter a customer.'),
    city: textUpTo(30),
    note: textUpTo(200),
  };
  const lineRules = {
    orderId: foreignKey(orders),
    item: required('Enter an item.'),
    quantity: wholeNumber(1, 999),
  };
  const settingsRules = { shopName: required('Enter a name.'), pageSize: wholeNumber(5, 50) };

  const linesOf = (orderId) => lines.rows.filter((line) => line.orderId === orderId);
  const log = (id, what) => events.insert({ text: `Order ${id} was ${what}.` });

  function openOrder(id) {
    const order = existing(orders, id);
    if (order.status !== 'open') throw new HttpError(409, 'The order is shipped already.');
    return order;
  }

  return {
    'GET /api/orders': ({ query: { status, page = 1, limit = 10 } }) => {
      const rows = orders.rows.filter((order) => !status || order.status === status).reverse();
      const body = rows.slice((page - 1) * limit, page * limit);
      return { headers: { 'x-total-count': rows.length }, body };
    },
    'GET /api/orders/:id': ({ id }) => ({ body: existing(orders, id) }),
    'POST /api/orders': ({ body }) => {
      const order = orders.insert({ ...validate(body, orderRules), status: 'open' });
      log(order.id, 'placed');
      return { status: 201, body: order };
    },
    'PATCH /api/orders/:id': ({ id, body }) => update(existing(orders, id), body, orderRules),
    'DELETE /api/orders/:id': ({ id }) => {
      const order = openOrder(id);
      lines.deleteWhere((line) => line.orderId === id);
      orders.deleteWhere((row) => row === order);
      log(id, 'deleted');
      return { status: 204 };
    },
    'POST /api/orders/:id/ship': ({ id }) => {
      const order = openOrder(id);
      if (linesOf(id).length === 0) throw new HttpError(409, 'The order has no lines.');
      order.status = 'shipped';
      log(id, 'shipped');
      return { body: order };
    },

    'GET /api/lines': ({ query }) => ({ body: linesOf(Number(query.orderId)) }),
    'POST /api/lines': ({ body }) => ({
      status: 201,
      body: lines.insert(validate(body, lineRules)),
    }),
    'PATCH /api/lines/:id': ({ id, body }) => update(existing(lines, id), body, lineRules),
    'DELETE /api/lines/:id': ({ id }) => {
      const line = existing(lines, id);
      lines.deleteWhere((row) => row === line);
      return { status: 204 };
    },

    'GET /api/events': ({ query: { before = Infinity } }) => {
      const older = events.rows.filter(({ id }) => id < Number(before)).reverse();
      const body = older.slice(0, EVENTS_PER_PAGE);
      if (body.length === older.length) return { body };
      return { headers: { link: `</api/events?before=${body.at(-1).id}>; rel="next"` }, body };
    },

    'GET /api/settings': () => ({ body: settings }),
    'PATCH /api/settings': ({ body }) => update(settings, body, settingsRules),
  };
}

function existing(table, id) {
  const row = table.find(id);
  if (!row) throw new HttpError(404, 'It does not exist.');
  return row;
}

function update(row, patch, rules) {
  return { body: Object.assign(row, validate({ ...row, ...patch }, rules)) };
}
