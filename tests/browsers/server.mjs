import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { listen } from '../../projects/demo/server/listen.mjs';
import { bundle } from '../shared/bundle.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const theme = readFileSync(`${root}node_modules/@angular/material/prebuilt-themes/azure-blue.css`);
const html = `<!doctype html><html lang="en"><title>Spinner</title><style>${theme}</style>
  <script type="module" src="/main.js"></script>`;

/** A second of silence: a WAV header for 8,000 samples of 8 bits, and the samples. */
const silence = Buffer.concat([
  Buffer.from('UklGRmQfAABXQVZFZm10IBAAAAABAAEAQB8AAEAfAAABAAgAZGF0YUAfAAA=', 'base64'),
  Buffer.alloc(8000, 128),
]);

/** Serves the test application. Its requests to /work stay open until `answer` is called. */
export async function startServer() {
  const script = await bundle(`${root}tests/browsers/app/main.ts`);
  const open = new Set();
  const server = await listen((request, response) => {
    if (request.url === '/work') open.add(response.on('close', () => open.delete(response)));
    else if (request.url === '/main.js')
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(script);
    else if (request.url === '/silence.wav')
      response.writeHead(200, { 'Content-Type': 'audio/wav' }).end(silence);
    else response.writeHead(200, { 'Content-Type': 'text/html' }).end(html);
  });
  return {
    ...server,
    open,
    answer(status) {
      for (const response of open) response.writeHead(status).end('{}');
      open.clear();
    },
  };
}
