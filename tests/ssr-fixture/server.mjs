import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { render } from '../../dist/ssr-fixture/server.mjs';
import { listen } from '../../projects/demo/server/listen.mjs';
import { sendNotes } from './notes-api.mjs';

const BROWSER = new URL('../../dist/ssr-fixture/browser/', import.meta.url);

async function sendPage(url, response) {
  const nonce = randomBytes(16).toString('base64');
  const html = await render(
    url.href,
    `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Fixture</title>
    <base href="/"><link rel="icon" href="/api/echo"></head><body>
    <app-root ngCspNonce="${nonce}"></app-root>
    <script type="module" nonce="${nonce}" src="polyfills.js"></script>
    <script type="module" nonce="${nonce}" src="main.js"></script></body></html>`,
  );
  response.setHeader('Content-Type', 'text/html');
  response.setHeader(
    'Content-Security-Policy',
    `default-src 'none'; connect-src 'self'; img-src 'self'; script-src 'nonce-${nonce}'; ` +
      `style-src 'nonce-${nonce}'; require-trusted-types-for 'script'; trusted-types angular`,
  );
  response.end(html);
}

function sendScript(url, response) {
  const file = new URL(basename(url.pathname), BROWSER);
  if (!existsSync(file)) return response.writeHead(404).end();
  response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(readFileSync(file));
}

/** `/api/echo?text=a&delay=50` answers with `"a"` after 50 ms. */
function sendEcho({ searchParams }, response) {
  response.setHeader('Content-Type', 'application/json');
  const body = JSON.stringify(searchParams.get('text'));
  setTimeout(() => response.end(body), Number(searchParams.get('delay')));
}

const server = await listen(async (request, response) => {
  const url = new URL(server.url + request.url);
  try {
    if (url.pathname === '/api/echo') sendEcho(url, response);
    else if (url.pathname.startsWith('/api/notes')) sendNotes(url, request.method, response);
    else if (url.pathname.endsWith('.js')) sendScript(url, response);
    else await sendPage(url, response);
  } catch (error) {
    console.error(error);
    response.writeHead(500).end();
  }
});
console.log(server.url);
