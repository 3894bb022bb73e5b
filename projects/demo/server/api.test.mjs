import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { createApi } from './api.mjs';
import { listen } from './listen.mjs';

const LISBON = 2267057;
const stop = (fields) => ({ city: { id: LISBON }, rank: 1, nights: 2, note: '', ...fields });

describe('the demo API', () => {
  let server;
  beforeEach(async () => (server = await listen(createApi())));
  afterEach(() => server.close());

  async function call(path, options) {
    const response = await fetch(`${server.url}/api/${path}`, options);
    const text = await response.text();
    return { status: response.status, body: text && JSON.parse(text) };
  }
  const send = (method, path, body, headers) =>
    call(path, { method, headers, body: typeof body === 'string' ? body : JSON.stringify(body) });
  const stops = async () => (await call('stops')).body;
  const search = async (query) =>
    (await call(`search?q=${encodeURIComponent(query)}`)).body.map((city) => city.name);

  it('serves every city, largest first', async () => {
    const { body } = await call('cities');
    assert.equal(body.length, 135_233);
    assert.ok(body.every((city, i) => i === 0 || city.population <= body[i - 1].population));
  });

  it('finds a city by the start of any word, whatever the case and accents', async () => {
    assert.equal((await search('SAO pau'))[0], 'São Paulo');
    assert.equal((await search('janeiro'))[0], 'Rio de Janeiro');
    assert.equal((await search('aix en'))[0], 'Aix-en-Provence');
  });

  it('puts an exact name before larger cities that start with it', async () => {
    assert.equal((await search('Porto'))[0], 'Porto');
    assert.ok((await search('Porto')).includes('Porto Alegre'));
  });

  it('finds nothing for a query without letters', async () => {
    for (const query of ['', '  ', '.*']) assert.deepEqual(await search(query), []);
  });

  it('maps land and leaves the sea empty', async () => {
    const land = await call('map?west=-10&south=36&east=-6&north=42');
    const sea = await call('map?west=-45&south=20&east=-40&north=25');
    assert.ok(land.body.length > 100);
    assert.deepEqual(sea.body, []);
  });

  it('refuses an area that is incomplete or inside out', async () => {
    for (const query of ['west=-1&east=1&north=1', 'west=1&south=0&east=0&north=1']) {
      assert.equal((await call(`map?${query}`)).status, 400);
    }
  });

  it('creates a stop, with its own id and its own facts about the city', async () => {
    const sent = stop({ id: 7, city: { id: LISBON, name: 'Elsewhere' }, extra: true });
    const { status, body } = await send('POST', 'stops', sent);
    assert.equal(status, 201);
    assert.deepEqual({ ...body, city: body.city.name }, stop({ id: 1, city: 'Lisbon' }));
    assert.deepEqual(await stops(), [body]);
    assert.deepEqual((await call('stops/1')).body, body);
  });

  it('changes only the fields of a patch, and never the id', async () => {
    const { body: before } = await send('POST', 'stops', stop({ note: 'Tram 28' }));
    const after = { ...before, rank: -0.5 };
    const answer = await send('PATCH', 'stops/1', { id: 7, rank: -0.5 });
    assert.deepEqual(answer, { status: 200, body: after });
    assert.deepEqual(await stops(), [after]);
  });

  it('removes a stop, and never uses its id again', async () => {
    await send('POST', 'stops', stop());
    assert.deepEqual(await send('DELETE', 'stops/1'), { status: 204, body: '' });
    assert.deepEqual(await stops(), []);
    assert.equal((await send('POST', 'stops', stop())).body.id, 2);
    assert.equal((await send('PATCH', 'stops/1', {})).status, 404);
    assert.equal((await send('DELETE', 'stops/1')).status, 404);
  });

  it('refuses a stop that lacks a field', async () => {
    for (const field of Object.keys(stop())) {
      assert.equal((await send('POST', 'stops', stop({ [field]: undefined }))).status, 400);
    }
  });

  it('refuses the 101st stop', async () => {
    for (let i = 0; i < 100; i++) await send('POST', 'stops', stop());
    assert.equal((await send('POST', 'stops', stop())).status, 409);
    assert.equal((await stops()).length, 100);
  });

  const edited = stop({ nights: 3 });
  for (const [what, body, status, message, headers] of [
    ['text that is not JSON', '{', 400, /not JSON/],
    ['null', null, 400, /an object/],
    ['a list', [edited], 400, /an object/],
    ['an unknown city', stop({ city: { id: -1 } }), 400, /known city/],
    ['a rank that is no number', stop({ rank: null }), 400, /rank/],
    ['no nights', stop({ nights: 0 }), 400, /nights/],
    ['nights as text', stop({ nights: '2' }), 400, /nights/],
    ['a long note', stop({ note: 'x'.repeat(81) }), 400, /note/],
    ['a huge body', ' '.repeat(1_000_001), 413, /1 MB/],
    ['a latency that is no number', edited, 400, /X-Latency/, { 'X-Latency': 'slow' }],
    ['a request that asks to fail', edited, 503, /failing/, { 'X-Fail': 'true' }],
    ['a write that asks to be refused', edited, 403, /refuses/, { 'X-Refuse': 'true' }],
    ['a write of an expired session', edited, 401, /expired/, { 'X-Session-Expired': 'true' }],
  ]) {
    it(`refuses ${what} and keeps the stops`, async () => {
      const { body: kept } = await send('POST', 'stops', stop());
      for (const answer of [
        await send('POST', 'stops', body, headers),
        await send('PATCH', 'stops/1', body, headers),
      ]) {
        assert.equal(answer.status, status);
        assert.match(answer.body.message, message);
      }
      assert.deepEqual(await stops(), [kept]);
    });
  }

  it('names the field that is not valid', async () => {
    const { body } = await send('POST', 'stops', stop({ note: 'x'.repeat(81) }));
    assert.deepEqual(body.errors, { note: ['A note is text of 80 characters at most.'] });
    assert.equal((await send('POST', 'stops', stop({ note: 'x'.repeat(80) }))).status, 201);
  });

  it('says when to retry a request that asks to fail', async () => {
    const { headers } = await fetch(`${server.url}/api/stops`, { headers: { 'X-Fail': 'true' } });
    assert.equal(headers.get('Retry-After'), '1');
  });

  it('needs a session for the trip, and none for the cities', async () => {
    const headers = { 'X-Session-Expired': 'true' };
    assert.equal((await call('stops', { headers })).status, 401);
    assert.equal((await call('search?q=Porto', { headers })).status, 200);
  });

  it('still answers a read while it refuses writes', async () => {
    assert.equal((await call('stops', { headers: { 'X-Refuse': 'true' } })).status, 200);
  });

  it('answers 404 to an unknown path, method or id', async () => {
    await send('POST', 'stops', stop());
    for (const path of ['nowhere', 'stops', 'stops/', 'stops/-1', 'stops/01', 'stops/1/note']) {
      assert.equal((await send('DELETE', path)).status, 404);
    }
    assert.equal((await stops()).length, 1);
  });
});
