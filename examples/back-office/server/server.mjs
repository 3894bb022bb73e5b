import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { createDatabase } from './database.mjs';
import { createRoutes } from './routes.mjs';
import { HttpError } from './validation.mjs';

const PASSWORD = 'demo';
const SESSION_MS = 5 * 60_000;
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves the API, and the built application in `folder`, on loopback. */
export async function startServer(folder, port = 0) {
  const database = createDatabase();
  const routes = createRoutes(database);
  /** The time at which each session expires, by its cookie. */
  const sessions = new Map();

  function signIn({ password }) {
    if (password !== PASSWORD) throw new HttpError(403, 'The password is wrong.');
    const cookie = `session=${randomUUID()}`;
    sessions.set(cookie, Date.now() + SESSION_MS);
    return { status: 204, headers: { 'set-cookie': `${cookie}; HttpOnly; SameSite=Strict` } };
  }

  async function callApi(request, { pathname, searchParams }) {
    const body = await bodyOf(request);
    if (request.method === 'POST' && pathname === '/api/session') return signIn(body);
    const cookies = request.headers.cookie?.split('; ') ?? [];
    if (!cookies.some((cookie) => sessions.get(cookie) > Date.now()))
      throw new HttpError(401, 'You are signed out.');

    const id = /\/(\d+)(?=\/|$)/.exec(pathname)?.[1];
    const route = routes[`${request.method} ${id ? pathname.replace(id, ':id') : pathname}`];
    if (!route) throw new HttpError(404, 'It does not exist.');
    return route({ id: Number(id), query: Object.fromEntries(searchParams), body });
  }

  const server = createServer(async (request, response) => {
    const url = new URL(`http://localhost${request.url}`);
    if (!url.pathname.startsWith('/api/')) return sendFile(folder, url.pathname, response);
    const { status = 200, headers, body } = await callApi(request, url).catch(toResponse);
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(JSON.stringify(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const address = `http://127.0.0.1:${server.address().port}`;
  return { address, database, sessions, stop: () => server.close().closeAllConnections() };
}

async function bodyOf(request) {
  if (!['POST', 'PATCH'].includes(request.method)) return undefined;
  const body = await json(request).catch(() => undefined);
  if (!body) throw new HttpError(400, 'The body must be a JSON object.');
  return body;
}

function toResponse(error) {
  if (error instanceof HttpError) return error;
  console.error(error);
  return { status: 500 };
}

/** A path without an extension is a route of the application, and gets index.html. */
async function sendFile(folder, path, response) {
  const file = join(folder, extname(path) ? path : 'index.html');
  const body = await readFile(file).catch(() => undefined);
  const type = TYPES[extname(file)] ?? 'application/octet-stream';
  response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
}
