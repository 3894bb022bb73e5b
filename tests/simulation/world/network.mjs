import { loaded, pushed } from '../oracle/news.mjs';
import { sent } from '../oracle/requests.mjs';
import { responded } from '../oracle/responses.mjs';
import { copyOf, describe, valuesOf } from '../rows.mjs';

/** Holds requests and pushes until a move lets them through, and tells the oracles what passes. */
export class Network {
  /** Requests in flight. One with a `response` has reached the server. */
  requests = [];

  constructor(world) {
    this.world = world;
    if (!world.setup.pushes) return;
    world.server.onChange = (news) => world.clients.forEach(({ pushes }) => pushes.push(news));
  }

  /** Takes a request from the library. Gives the function that cancels it. */
  send(request) {
    const { client, action } = request;
    this.world.log(() => `    sends ${nameOf(request)}`);
    const others = this.writesOf(client);
    this.requests.push(request);
    this.world.fromLibrary(() => sent(client.oracle, request, others, this.world.server));
    // A write that is cancelled may arrive all the same.
    return () => action === 'load' && this.#forget(request);
  }

  writesOf(client) {
    return this.requests.filter((one) => one.client === client && one.action !== 'load');
  }

  /** The server acts on the request, if it has not yet. Gives its response. */
  arrive(request) {
    if (request.response) return request.response;
    const { server } = this.world;
    const { client, action, id, tag } = request;
    this.world.log(() => `  the server gets ${nameOf(request)}`);
    const target = server.rows.get(id);
    if (target && target.tag !== tag) client.oracle.excuseTags('reusedId', tag, target.tag);
    request.arrivedAt = client.oracle.tick();
    request.response = server[action](request);
    request.rowAfterwards = server.rows.get(request.response.body?.id);
    // A client knows news of its own id for its own row, whatever tag the server has given the row.
    const savedTag =
      action === 'create' && id !== undefined && !target && request.rowAfterwards.tag;
    if (savedTag && savedTag !== tag) client.oracle.bind(savedTag, request.row);
    return request.response;
  }

  /** Ends a request with this response, which need not be the server's. */
  respond(request, response) {
    const { client, action, subscriber } = request;
    const { oracle } = client;
    this.world.log(() => `  ${nameOf(request)} ends with ${describeResponse(response)}`);
    this.#forget(request);
    if (action !== 'load') {
      this.#noteWhatIsHidden(request, response);
      responded(oracle, request, response);
    } else {
      oracle.loads.responded(response);
      if (response.body) loaded(oracle, request, response.body);
    }
    if ('status' in response) return subscriber.error(response);
    subscriber.next(response.body);
    subscriber.complete();
  }

  push(client) {
    const news = client.pushes.shift();
    if (!news || client.oracle.isStopped) return;
    const { row, isRemoved } = news;
    this.world.log(() => `  push to ${client.name}: ${isRemoved ? 'remove ' : ''}${describe(row)}`);
    pushed(client.oracle, news);
    client.keel.receive(client.list, isRemoved ? { remove: [row.id] } : { upsert: [copyOf(row)] });
  }

  dropPush(client) {
    const news = client.pushes.shift();
    if (!news) return;
    this.world.log(() => `  a push to ${client.name} is lost: ${describe(news.row)}`);
    client.oracle.mayBeStale(news.row.tag, 'missedPush');
  }

  /** Notes what the client cannot learn from this response, and so may show wrongly until a load. */
  #noteWhatIsHidden(request, response) {
    const { client, action, id, rowAfterwards: row } = request;
    const { oracle } = client;
    if (request.isSignedOut) oracle.mayBeStale(row?.tag ?? request.tag, 'signedOut');
    const saysDeleted = action === 'remove' && response === request.response && oracle.clientIds;
    if (saysDeleted && this.world.server.rows.has(id))
      oracle.mayBeStale(request.tag, 'lateDeletion');
    if (!row || action === 'run') return;
    if (action === 'create' && id === undefined && !response.body) {
      oracle.mayBeStale(row.tag, 'lostCreate');
    } else if (!('status' in response) && this.world.server.rows.get(row.id) !== row) {
      oracle.mayBeStale(row.tag, 'lateResponse');
    }
  }

  #forget(request) {
    this.requests = this.requests.filter((other) => other !== request);
  }
}

function nameOf({ client, action, tag, id, body, page }) {
  if (action === 'load') return `${client.name}'s load${page ? ` of page ${page}` : ''}`;
  return `${client.name}'s ${action} ${tag}#${id ?? ''}${body ? `(${valuesOf(body)})` : ''}`;
}

function describeResponse({ status, headers, body }) {
  if (status !== undefined) return `${status}${headers ? ' and Retry-After' : ''}`;
  return body ? `[${[body].flat().map(describe).join(', ')}]` : '204';
}
