export const isLoad = ({ action }) => action === 'query' || action === 'get';

/** Holds requests until a move lets them through, and tells the watch what passes. */
export class Network {
  /** Requests in flight. One with a `response` has reached the server. */
  requests = [];

  constructor(world) {
    this.world = world;
  }

  /** Takes a request from the library. Gives the function that cancels it. */
  send(request) {
    this.world.log(() => `    sends ${describeRequest(request)}`);
    this.requests.push(request);
    this.world.watch.sent(request);
    return () => {
      if (isLoad(request) && this.#forget(request)) {
        this.world.log(() => `    cancels ${describeRequest(request)}`);
      }
    };
  }

  /** The server acts on the request, if it has not yet. Gives its response. */
  arrive(request) {
    const { world } = this;
    if (request.response) return request.response;
    world.log(() => `  the server gets ${describeRequest(request)}`);
    world.watch.arriving(request);
    return (request.response = world.server[request.action](request));
  }

  /** Ends a request with this response, which need not be the server's. */
  respond(request, response = this.arrive(request)) {
    const { subscriber } = request;
    this.world.log(() => `  ${describeRequest(request)} ends with ${describeResponse(response)}`);
    this.#forget(request);
    this.world.watch.responded(request, response);
    if ('status' in response) return subscriber.error(response);
    subscriber.next(structuredClone(response.body));
    subscriber.complete();
  }

  #forget(request) {
    const { length } = this.requests;
    this.requests = this.requests.filter((other) => other !== request);
    return this.requests.length < length;
  }
}

/** As `tag#id(color)` or `tag#id(note >orderId)`. */
export function describeRow({ tag = '', id = '', color, note, orderId }) {
  const values = [color, note, orderId && `>${orderId}`].filter(Boolean).join(' ');
  return `${tag}#${id}${values && `(${values})`}`;
}

export function describeRequest({ table, action, params, id, tag, body }) {
  if (params) return `query ${table}?${new URLSearchParams(params)}`;
  return `${action} ${describeRow({ ...body, id, tag })}`;
}

function describeResponse({ status, body }) {
  return status ?? (body ? `[${(body.rows ?? [body]).map(describeRow).join(', ')}]` : 204);
}
