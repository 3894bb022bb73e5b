// Serves the production build in the working directory on loopback, and prints the address.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

async function sendFile(request, response) {
  const { pathname } = new URL(request.url, 'http://localhost');
  const file = `dist/shop/browser${pathname === '/' ? '/index.html' : pathname}`;
  const body = await readFile(file).catch(() => undefined);
  const type = TYPES[extname(file)] ?? 'application/octet-stream';
  response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
}

const renderer = resolve('dist/shop/server/server.mjs');
const handler = existsSync(renderer)
  ? (await import(pathToFileURL(renderer))).reqHandler
  : sendFile;
const server = createServer(handler).listen(0, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}`);
});
