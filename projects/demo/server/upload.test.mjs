import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { after, before, describe, it } from 'node:test';
import { createApi } from './api.mjs';
import { listen } from './listen.mjs';

describe("the demo API's upload", () => {
  let server;
  before(async () => (server = await listen(createApi())));
  after(() => server.close());

  function start(headers) {
    const upload = request(`${server.url}/api/upload`, { method: 'POST', headers, agent: false });
    upload.flushHeaders();
    return upload;
  }

  async function answerTo(upload) {
    const [response] = await once(upload, 'response');
    const answer = [response.statusCode, await json(response)];
    upload.destroy();
    return answer;
  }

  it('counts the bytes, also after an upload that was cancelled', async () => {
    const cancelled = start({ 'Content-Length': 1000 });
    cancelled.write('a part', () => cancelled.destroy());
    await once(cancelled, 'error');

    const whole = start({ 'Content-Length': 200_000 }).end(Buffer.alloc(200_000));
    assert.deepEqual(await answerTo(whole), [200, { bytes: 200_000 }]);
  });

  for (const [what, headers, status, message] of [
    ['a file that is too large', { 'Content-Length': 100_000_001 }, 413, /100 MB/],
    ['a body of unknown length', {}, 411, /Content-Length/],
  ]) {
    it(`refuses ${what}`, async () => {
      const [actual, body] = await answerTo(start(headers));
      assert.equal(actual, status);
      assert.match(body.message, message);
    });
  }
});
