import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError } from './input.mjs';

const MAX_BYTES = 100_000_000;
const BYTES_PER_MILLISECOND = 10_000;

/**
 * Counts the bytes of an upload and keeps none of them. It reads at the pace of a real network,
 * because on loopback there would be no progress to watch.
 * @param {import('node:http').IncomingMessage} request
 */
export async function readUpload(request) {
  const length = Number(request.headers['content-length']);
  if (Number.isNaN(length)) throw new HttpError(411, 'An upload needs a Content-Length.');
  if (length > MAX_BYTES) throw new HttpError(413, 'The file is over 100 MB.');

  const start = performance.now();
  let bytes = 0;
  for await (const chunk of request) {
    bytes += chunk.length;
    const ahead = bytes / BYTES_PER_MILLISECOND - (performance.now() - start);
    if (ahead > 0) await sleep(ahead);
  }
  return { bytes };
}
