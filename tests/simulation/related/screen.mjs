// Compares the lists, the server and the model, by name and never by id.
import { TABLES } from './client.mjs';
import { valuesOf } from './model.mjs';

/** By name, the values of each of these rows, with the name of a line's parent. */
function byName({ server }, rowsOf) {
  const orders = new Map(rowsOf('orders').map((row) => [row.id, server.nameOf(row)]));
  return TABLES.flatMap(rowsOf).map((row) => {
    const parent = orders.get(row.orderId);
    return { name: server.nameOf(row), row, parent, values: valuesOf({ ...row, parent }) };
  });
}

/** A line whose order no query has loaded is under the order that the server gave that id to. */
function onScreen(world) {
  const { server, model, client } = world;
  return byName(world, (table) => world.rowsOf(table)).map((shown) => {
    const { name, row, parent } = shown;
    if (parent || row.color) return shown;
    const listed = server.nameOf(client.orders.value().find(({ id }) => id === row.orderId));
    const unlisted = server.births.findLast(
      (one) => one.id === row.orderId && model.parentsOf(name).includes(server.nameOf(one)),
    );
    const other = listed ?? server.nameOf(unlisted);
    return { name, row, parent: other, values: valuesOf({ ...row, parent: other }) };
  });
}

const onServer = (world) => byName(world, (table) => [...world.server[table].values()]);

/** After each move. A line whose order was rolled back may stay until the task ends, where nobody sees it. */
export function checkScreen(world, isTaskOver) {
  const { model, watch } = world;
  const shown = onScreen(world);
  const names = new Set();
  for (const { name, parent, values } of shown) {
    if (names.has(name)) watch.fail('a list has each row once', name, [name]);
    names.add(name);
    if (isTaskOver && parent && !model.parentsOf(name).includes(parent)) {
      watch.fail('no row shows under another parent', `${name} is ${values}`, [name, parent]);
    }
    if (model.isExact && values !== model.valuesOf(name)) {
      const detail = `${name} is ${values}, and not ${model.valuesOf(name)}`;
      watch.fail("the screen shows the user's actions", detail, [name]);
    }
  }
  if (!model.isExact) return;
  for (const name of watch.seen.keys()) {
    if (model.has(name) && !names.has(name) && !mayBeLost(world, name)) {
      watch.fail("the screen shows the user's actions", `${name} is missing`, [name]);
    }
  }
}

/** "An undo after that creates again the rows that were loaded." */
const mayBeLost = ({ setup, watch }, name) => setup.cascade && watch.unloaded.has(name);

/** At rest, with nothing unsaved. A row that was never loaded need not show. */
export function checkAgainstServer(world) {
  const { model, watch } = world;
  const [shown, saved] = [onScreen(world), onServer(world)].map(
    (rows) => new Map(rows.map(({ name, values }) => [name, values])),
  );
  const names = onServer(world).map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice) watch.fail('the server has each row once', twice, [twice]);
  for (const name of new Set([...model.rows.keys(), ...names])) {
    const differs = (check, values) =>
      values !== saved.get(name) &&
      watch.fail(check, `${name} is ${saved.get(name)} there, and not ${values}`, [name]);
    if (watch.seen.has(name)) differs('the server ends as the screen', shown.get(name));
    if (model.isExact && (saved.has(name) || !mayBeLost(world, name))) {
      differs('the server ends as the model', model.valuesOf(name));
    }
  }
}
