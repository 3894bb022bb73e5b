const TOWNS = ['Bergen', 'Lima', 'Porto', 'Osaka', 'Quito', 'Turin', 'Perth', 'Dakar', 'Riga'];
const TRADES = ['Bakery', 'Books', 'Cycles', 'Flowers', 'Tools'];

/** Rows in memory, oldest first. An id is never used twice. */
class Table {
  rows = [];
  #lastId = 0;

  find(id) {
    return this.rows.find((row) => row.id === id);
  }

  insert(fields) {
    const row = { ...fields, id: ++this.#lastId };
    this.rows.push(row);
    return row;
  }

  deleteWhere(matches) {
    this.rows = this.rows.filter((row) => !matches(row));
  }
}

/** 45 orders with two lines each. Every fourth order is shipped. */
export function createDatabase() {
  const [orders, lines, events] = [new Table(), new Table(), new Table()];
  for (const trade of TRADES) {
    for (const town of TOWNS) {
      const status = orders.rows.length % 4 === 3 ? 'shipped' : 'open';
      const { id } = orders.insert({ customer: `${town} ${trade}`, city: town, note: '', status });
      lines.insert({ orderId: id, item: 'Paper bags', quantity: 100 });
      lines.insert({ orderId: id, item: 'Labels', quantity: 20 });
      events.insert({ text: `Order ${id} was placed.` });
    }
  }
  return { orders, lines, events, settings: { shopName: 'Packing Supplies', pageSize: 10 } };
}
